article(the). article(a).
noun(man). noun(dog). noun(park). noun(hill).
verb(saw). verb(liked).
preposition(near). preposition(with).
sentence(pair(S, P), [A|S0], S3) :- noun_phrase(S, [A|S0], [V|S1]), verb(V),
    noun_phrase(O, S1, S2), modified(pair(leaf(V), O), P, S2, S3).
noun_phrase(T, [A, N|S0], S1) :- article(A), noun(N), modified(pair(leaf(A), leaf(N)), T, S0, S1).
modified(T, T, S, S).
modified(Head, T, [P|S0], S2) :- preposition(P), noun_phrase(O, S0, S1), modified(pair(Head, O), T, S1, S2).
main :- Text = [the, man, saw, a, dog, near, the, park, with, a, hill, near, a, man, with, the, dog, near, the, hill,
        with, a, park, near, the, dog, with, a, man],
    forall((between(1, 80, _), sentence(_, Text, [])), true),
    findall(T, sentence(T, Text, []), All), length(All, N), writeln(N).
