:- dynamic edge/2.
:- table path/2.
path(X, Y) :- edge(X, Y).
path(X, Y) :- path(X, Z), edge(Z, Y).
main :- forall(between(1, 1000, I), (J is I mod 1000 + 1, assertz(edge(I, J)))),
    aggregate_all(count, path(_, _), Count), writeln(Count).
