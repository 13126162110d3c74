reversed([], []).
reversed([X|Rest], Result) :- reversed(Rest, Back), append(Back, [X], Result).
main :- aggregate_all(count, (length(Items, 100), between(1, 2500, _), reversed(Items, Result), Result = [1|_]), N), writeln(N).
