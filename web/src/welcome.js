/** @type {import("./protocol.js").Work} What a first visit shows. */
export const WELCOME = {
  name: "main.leda",
  input: null,
  query: "",
  program: `// Press Run, or Step to watch the search.
// Or ask a query: child(C, leda, _)
// There are more samples under Files.
type person : (leda, zeus, tyndareus, helen, castor, pollux);

relation child(var Child, Mother, Father : person);
begin
    child(helen, leda, zeus).
    child(castor, leda, tyndareus).
    child(pollux, leda, zeus).
end;

relation sibling(var A, B : person);
begin
    sibling(A, B) :- child(A, M, F), child(B, M, F), A <> B.
end;

begin
    every sibling(X, Y) do
        writeln(X, ' and ', Y)
end.
`,
};
