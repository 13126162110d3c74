// Runs the grammar in the editor's own engine.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

await oniguruma.loadWASM(readFileSync("node_modules/vscode-oniguruma/release/onig.wasm"));
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => textmate.parseRawGrammar(readFileSync("syntaxes/leda.json", "utf8"), "leda.json"),
});
const grammar = (await registry.loadGrammar("source.leda")) ?? assert.fail("the grammar does not load");

/**
 * Gives the pieces of a text, each with its innermost scope, and how many constructs are left open.
 * @param {string} text
 */
function scan(text) {
  const pieces = [];
  let state = textmate.INITIAL;
  for (const line of text.split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    pieces.push(...tokens.map((token) => ({ text: line.slice(token.startIndex, token.endIndex).trim(), scope: token.scopes.at(-1) ?? "" })));
    state = ruleStack;
  }
  return { pieces, open: state.depth - 1 };
}

/** Each case is a text, a piece of it, and how the scope of that starts. Plain code has "source". */
const cases = [
  ["#!/usr/bin/env leda", "#!/usr/bin/env leda", "comment"],
  ["x { begin\nend } y", "end", "comment"],
  ["(* a } *) begin", "begin", "keyword.control"],
  ["x // it's\nend", "end", "keyword.control"],
  ["'{ // ' end", "end", "keyword.control"],
  ["'it''s' end", "''", "constant.character"],
  ["'' end", "end", "keyword.control"],
  ["'a\\' end", "end", "keyword.control"],
  ['"a\\" end"', "end", "string"],
  ["'unclosed\nend", "end", "keyword.control"],
  ["f'{n div 2:4} left'", "div", "keyword"],
  ["f'{n div 2:4} left'", "left", "string"],
  ["f'{{n}} o''clock' end", "n", "string"],
  ["f\"{stock['}']} in\"", "in", "string"],
  ['f"\\u{e9}"', "\\u{e9}", "constant.character"],
  ["if'{a}'", "{a}", "string"],
  ["1..5", "1", "constant.numeric"],
  ["2.5e-1 + 0xFF", "2.5e-1", "constant.numeric"],
  ["row2", "row2", "source"],
  ["größeend", "größeend", "source"],
  ["myTotal", "myTotal", "source"],
  ["p(Ä, _) :- q", "Ä", "variable.other.capital"],
  ["s --> [a], !.", "-->", "keyword.control.search"],
  ["every suspend", "suspend", "keyword.control.search"],
  ["tabled relation path(var A : logic town);", "path", "entity.name.function"],
  ["tabled relation path(var A : logic town);", "tabled", "keyword"],
  ["tabled relation path(var A : logic town);", "logic", "keyword"],
  ["class Circle of Shape;", "Circle", "entity.name.type"],
  ["begin insert stock(1) end", "insert", "keyword"],
  ["insert(1)", "insert", "entity.name.function"],
  ["if table in", "table", "source"],
  ["import gauge (fill as more);", "as", "keyword"],
];

for (const [text, piece, scope] of cases) {
  test(`${piece} in ${JSON.stringify(text)}`, () => {
    const found = scan(text).pieces.find((other) => other.text === piece);
    assert.ok(found?.scope.startsWith(scope), `its scope is ${found?.scope}`);
  });
}

test("no sample ends inside a comment or a string", () => {
  const samples = readdirSync("../../samples", { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".leda"));
  assert.ok(samples.length > 0);
  for (const name of samples) assert.equal(scan(readFileSync(`../../samples/${name}`, "utf8")).open, 0, name);
});
