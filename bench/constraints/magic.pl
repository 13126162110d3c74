:- use_module(library(clpfd)).
magic(Line) :- sum(Line, #=, 34).
main :-
    Cells = [A,B,C,D, E,F,G,H, I,J,K,L, M,N,O,P], Cells ins 1..16, all_different(Cells),
    maplist(magic, [[A,B,C,D], [E,F,G,H], [I,J,K,L], [M,N,O,P], [A,E,I,M], [B,F,J,N], [C,G,K,O], [D,H,L,P], [A,F,K,P], [D,G,J,M]]),
    A = 1, B #< E, D #> 13,
    aggregate_all(count, labeling([ff], Cells), Count), writeln(Count).
