rule_for(plus(zero, N, N), []).
rule_for(plus(s(M), N, s(Sum)), [plus(M, N, Sum)]).
rule_for(times(zero, _, zero), []).
rule_for(times(s(M), N, Product), [times(M, N, Part), plus(N, Part, Product)]).
proved([], []).
proved([G|Goals], [by(G, Reasons)|Proofs]) :- rule_for(G, Body), proved(Body, Reasons), proved(Goals, Proofs).
numeral(0, zero) :- !.
numeral(N, s(T)) :- M is N - 1, numeral(M, T).
main :- aggregate_all(count, (between(1, 20, _), between(1, 25, A), between(1, 25, B), numeral(A, X), numeral(B, Y),
    proved([times(X, Y, Z)], _), C is A * B, numeral(C, Z)), N), writeln(N).
