:- dynamic square/2.

total(I, Sum, Sum) :- I > 1000000, !.
total(I, Sum0, Sum) :- square(I, R), !, Sum1 is Sum0 + R, J is I + 1, total(J, Sum1, Sum).

main :-
    forall(between(1, 1000000, I), (R is I * I mod 1009, assertz(square(I, R)))),
    total(1, 0, Sum),
    writeln(Sum).
