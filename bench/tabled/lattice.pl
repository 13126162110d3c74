:- table ways/3.
ways(0, _, 1).
ways(X, 0, 1) :- X > 0.
ways(X, Y, N) :- X > 0, Y > 0, X1 is X - 1, Y1 is Y - 1, ways(X1, Y, A), ways(X, Y1, B), N is (A + B) mod 1000003.
main :- forall(ways(500, 500, N), writeln(N)).
