pick(X, [X|T], T).
pick(X, [H|T], [H|R]) :- pick(X, T, R).
puzzle(Money) :-
    pick(S, [0, 1, 2, 3, 4, 5, 6, 7, 8, 9], R1), S > 0, pick(E, R1, R2), pick(N, R2, R3), pick(D, R3, R4),
    pick(M, R4, R5), M > 0, pick(O, R5, R6), pick(R, R6, R7), pick(Y, R7, _),
    Money is 10000 * M + 1000 * O + 100 * N + 10 * E + Y,
    1000 * S + 100 * E + 10 * N + D + 1000 * M + 100 * O + 10 * R + E =:= Money.
main :- forall(puzzle(Money), writeln(Money)).
