hanoi(0, _, _, _, Moves, Moves).
hanoi(N, A, B, C, Later, Moves) :-
    N > 0, M is N - 1, hanoi(M, C, B, A, Later, Second), hanoi(M, A, C, B, [shift(A, B)|Second], Moves).
main :- forall((between(1, 80, _), hanoi(14, left, right, middle, [], _)), true),
    hanoi(14, left, right, middle, [], Moves), length(Moves, N), writeln(N).
