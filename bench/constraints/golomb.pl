:- use_module(library(clpfd)).
from(_, _, [], Ds, Ds).
from(M, Gap, [R|Rs], [D|Ds], Rest) :- Least is Gap * (Gap + 1) // 2, D #= R - M, D #>= Least, Next is Gap + 1, from(M, Next, Rs, Ds, Rest).
distances([], []).
distances([M|Ms], Ds) :- from(M, 1, Ms, Ds, Rest), distances(Ms, Rest).
main :-
    Marks = [0, Second, _, _, _, _, Seventh, Last], Marks ins 0..64,
    distances(Marks, Ds), all_different(Ds), Second #< Last - Seventh,
    once(labeling([min(Last)], Marks)), writeln(Last).
