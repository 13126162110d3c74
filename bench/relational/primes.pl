strike(_, [], []).
strike(P, [H|T], Kept) :- H mod P =:= 0, !, strike(P, T, Kept).
strike(P, [H|T], [H|Kept]) :- strike(P, T, Kept).
sift([], []).
sift([P|T], [P|Ps]) :- strike(P, T, Kept), !, sift(Kept, Ps).
main :- numlist(2, 22000, Items), sift(Items, Primes), length(Primes, N), writeln(N).
