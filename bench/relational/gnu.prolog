% What the twins use of SWI-Prolog's library, for GNU Prolog.
:- initialization((main, halt)).
writeln(X) :- write(X), nl.
numlist(Low, High, Items) :- findall(N, between(Low, High, N), Items).
foldl(Goal, Items, Start, End) :- fold_items(Items, Goal, Start, End).
fold_items([], _, End, End).
fold_items([X|Xs], Goal, Start, End) :- call(Goal, X, Start, Next), fold_items(Xs, Goal, Next, End).
