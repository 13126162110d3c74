:- dynamic edge/2.
:- table path/2.
path(X, Y) :- edge(X, Y).
path(X, Y) :- path(X, Z), path(Z, Y).
main :- forall(between(1, 150, I), (J is I mod 150 + 1, assertz(edge(I, J)))),
    aggregate_all(count, path(_, _), Count), writeln(Count).
