square(X, Y) :- Y is X * X.
add(X, Y, Z) :- Z is X + Y.
main :- numlist(1, 1000, Items),
    forall((between(1, 1500, _), maplist(square, Items, Squares), foldl(add, Squares, 0, _)), true),
    maplist(square, Items, Last), foldl(add, Last, 0, Sum), writeln(Sum).
