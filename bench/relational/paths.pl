road(a, b). road(a, c). road(a, d). road(b, c). road(b, e). road(b, f). road(c, d). road(c, f). road(c, g).
road(d, g). road(d, h). road(e, f). road(e, i). road(f, g). road(f, i). road(f, j). road(g, h). road(g, j).
road(g, k). road(h, k). road(i, j). road(i, l). road(j, k). road(j, l). road(k, l).
linked(X, Y) :- road(X, Y) ; road(Y, X).
path(X, X, Route, Route).
path(X, Y, Seen, Route) :- linked(X, Z), \+ member(Z, Seen), path(Z, Y, [Z|Seen], Route).
main :- forall((between(1, 20, _), path(a, l, [a], _)), true),
    findall(Route, path(a, l, [a], Route), All), length(All, N), writeln(N).
