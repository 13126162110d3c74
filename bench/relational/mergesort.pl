numbers(0, _, []) :- !.
numbers(N, Seed, [Next|T]) :- Next is Seed * 48271 mod 2147483647, M is N - 1, numbers(M, Next, T).
split([], [], []).
split([H|T], [H|Odds], Evens) :- split(T, Evens, Odds).
combine([], L, L) :- !.
combine(L, [], L) :- !.
combine([X|Xs], [Y|Ys], [X|Zs]) :- X =< Y, !, combine(Xs, [Y|Ys], Zs).
combine(Xs, [Y|Ys], [Y|Zs]) :- combine(Xs, Ys, Zs).
mergesort([], []) :- !.
mergesort([X], [X]) :- !.
mergesort(Items, Sorted) :- split(Items, A, B), mergesort(A, P), mergesort(B, Q), combine(P, Q, Sorted).
main :- forall((between(1, 80, Seed), numbers(2000, Seed, Items), mergesort(Items, _)), true),
    numbers(2000, 1, First), mergesort(First, [A, B|_]), Sum is A + B, writeln(Sum).
