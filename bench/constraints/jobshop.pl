:- use_module(library(clpfd)).
jobs([[1-3, 2-2, 3-2], [1-2, 3-1, 2-4], [2-4, 3-3, 1-2], [3-3, 1-3, 2-1]]).
step(M-D, step(M, D, S)) :- S in 0..30.
in_order([step(_, D, S)], Finish) :- S + D #=< Finish.
in_order([step(_, D, S), step(M, E, T)|Rest], Finish) :- S + D #=< T, in_order([step(M, E, T)|Rest], Finish).
job(Finish, Job, Steps) :- maplist(step, Job, Steps), in_order(Steps, Finish).
apart(step(M, D, S), step(N, E, T)) :- ( M =:= N -> S + D #=< T #\/ T + E #=< S ; true ).
all_apart([]).
all_apart([Step|Steps]) :- maplist(apart(Step), Steps), all_apart(Steps).
start(step(_, _, S), S).
main :-
    jobs(Jobs), Finish in 0..30, maplist(job(Finish), Jobs, Lists), append(Lists, Steps), all_apart(Steps),
    maplist(start, Steps, Starts), once(labeling([min(Finish)], [Finish|Starts])), writeln(Finish).
