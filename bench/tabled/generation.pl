:- dynamic parent/2.
:- table same/2.
same(X, Y) :- parent(X, P), parent(Y, P).
same(X, Y) :- parent(X, P), same(P, Q), parent(Y, Q).
main :- forall(between(2, 2047, I), (P is I // 2, assertz(parent(I, P)))),
    aggregate_all(count, same(_, _), Count), writeln(Count).
