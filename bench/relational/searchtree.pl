added(leaf, K, node(leaf, K, leaf)).
added(node(L, X, R), K, node(M, X, R)) :- K < X, added(L, K, M).
added(node(L, X, R), K, node(L, X, M)) :- K > X, added(R, K, M).
added(node(L, K, R), K, node(L, K, R)).
grown(0, _, T, T) :- !.
grown(N, Seed, T0, T) :- K is Seed mod 5000, added(T0, K, T1), !,
    M is N - 1, Next is Seed * 48271 mod 2147483647, grown(M, Next, T1, T).
height(leaf, 0).
height(node(L, _, R), H) :- height(L, A), height(R, B), H is max(A, B) + 1.
main :- grown(100000, 1, leaf, T), height(T, H), writeln(H).
