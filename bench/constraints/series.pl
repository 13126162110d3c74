:- use_module(library(clpfd)).
is_value(I, X, B) :- B #<==> X #= I.
counts(Xs, I, Count) :- maplist(is_value(I), Xs, Bs), sum(Bs, #=, Count).
main :- length(Xs, 40), Xs ins 0..39, numlist(0, 39, Is), maplist(counts(Xs), Is, Xs), sum(Xs, #=, 40), forall(label(Xs), (Xs = [Zeros|_], writeln(Zeros))).
