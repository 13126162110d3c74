split([], _, [], []).
split([X|Rest], Pivot, [X|Low], High) :- X < Pivot, !, split(Rest, Pivot, Low, High).
split([X|Rest], Pivot, Low, [X|High]) :- split(Rest, Pivot, Low, High).
sorted([], Rest, Rest).
sorted([X|Items], Front, Back) :- split(Items, X, Low, High), sorted(Low, Front, [X|Middle]), sorted(High, Middle, Back).
survivor(1, [Last|_], _, Last) :- !.
survivor(Count, [Kept, _|Front], [Kept|Back], Last) :- Fewer is Count - 1, survivor(Fewer, Front, Back, Last).
main :- aggregate_all(sum(Last), (between(1, 400, Round),
    findall(X, (between(1, 1000, N), X is (N * 7919 + Round) mod 10007), Items),
    sorted(Items, Front, Back), survivor(1000, Front, Back, Last)), Total), writeln(Total).
