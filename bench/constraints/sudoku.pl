:- use_module(library(clpfd)).
puzzle('000000010400000000020000000000050407008000300001090000300400200050100000000806000').
puzzle('000000012000035000000600070700000300000400800100000000000120000080000040050000600').
puzzle('800000000003600000070090200050007000000045700000100030001000068008500010090000400').
puzzle('100007090030020008009600500005300900010080002600004000300000010040000007007000300').
clue('0', _) :- !.
clue(Char, N) :- atom_number(Char, N).
cell(Cells, P, X) :- nth0(P, Cells, X).
differ(Cells, I, Position) :- findall(P, (between(0, 8, I), P is Position), Ps), maplist(cell(Cells), Ps, Xs), all_distinct(Xs).
groups_differ(Cells, K) :-
    differ(Cells, I, 9 * K + I),
    differ(Cells, I, 9 * I + K),
    differ(Cells, I, 27 * (K div 3) + 3 * (K mod 3) + 9 * (I div 3) + I mod 3).
solve(Puzzle) :-
    atom_chars(Puzzle, Chars), maplist(clue, Chars, Cells), Cells ins 1..9,
    numlist(0, 8, Ks), maplist(groups_differ(Cells), Ks),
    forall(labeling([ff], Cells), (atomic_list_concat(Cells, Line), writeln(Line))).
main :- forall(puzzle(P), solve(P)).
