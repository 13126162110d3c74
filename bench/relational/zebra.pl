pick(X, [X|T], T).
pick(X, [H|T], [H|R]) :- pick(X, T, R).
houses(A, B, C, D, E) :- pick(A, [1, 2, 3, 4, 5], P), pick(B, P, Q), pick(C, Q, R), pick(D, R, S), pick(E, S, _).
beside(A, B) :- A =:= B + 1.
beside(A, B) :- A =:= B - 1.
zebra(Zebra, Water) :-
    houses(Red, Green, Ivory, Yellow, Blue), Green =:= Ivory + 1,
    houses(Red, Spaniard, Ukrainian, 1, Japanese), beside(1, Blue),
    houses(Green, Ukrainian, 3, Juice, Water),
    houses(Gold, Yellow, Chester, Juice, Japanese),
    houses(Spaniard, Gold, Fox, Horse, Zebra), beside(Chester, Fox), beside(Yellow, Horse).
main :- forall((between(1, 1500, _), zebra(_, _)), true),
    forall(zebra(Zebra, Water), format("~d ~d~n", [Zebra, Water])).
