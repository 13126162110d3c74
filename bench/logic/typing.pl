nth([U|_], Index, Index, T) :- unify_with_occurs_check(T, U).
nth([_|Scope], From, Index, T) :- Next is From + 1, nth(Scope, Next, Index, T).
typed(Scope, bound(I), T, Size, Size) :- nth(Scope, 0, I, T).
typed(Scope, lambda(Body), arrow(A, B), Size, Left) :- Size > 0, Less is Size - 1, typed([A|Scope], Body, B, Less, Left).
typed(Scope, apply(F, X), B, Size, Left) :-
    Size > 0, Less is Size - 1, typed(Scope, F, arrow(A, B), Less, Rest), typed(Scope, X, A, Rest, Left).
main :- aggregate_all(count, (typed([], _, _, 8, Left), Left = 0), N), writeln(N).
