// Runs the extension with stand-ins for the editor and for its client of the protocol.

import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import { compileFunction } from "node:vm";
import { buildSync } from "esbuild";

const [bundle] = buildSync({ entryPoints: ["src/extension.js"], format: "cjs", write: false }).outputFiles;

/**
 * Activates the extension, and gives what it has asked of the editor.
 * @param {Record<string, unknown>} settings
 */
async function activate(settings) {
  const asked = { servers: /** @type {unknown[]} */ ([]), steps: /** @type {unknown[]} */ ([]), run: async () => {} };
  const ignore = () => {};
  /** @type {Record<string, unknown>} */
  const standIns = {
    "vscode-languageclient/node": {
      LanguageClient: class {
        constructor(/** @type {unknown[]} */ ...args) {
          asked.servers.push(args[2]);
        }
        async start() {
          if (settings.command === "missing") throw new Error("no such file");
        }
      },
    },
    vscode: {
      workspace: {
        workspaceFolders: [{ uri: { fsPath: "/course" } }],
        getConfiguration: () => ({ get: (/** @type {string} */ name, /** @type {unknown} */ usual) => settings[name] ?? usual }),
        saveAll: async () => asked.steps.push("save"),
        createFileSystemWatcher: ignore,
        onDidChangeConfiguration: ignore,
        onDidChangeWorkspaceFolders: ignore,
      },
      window: {
        activeTextEditor: { document: { languageId: "leda", uri: { fsPath: "/course/week 1/it's.leda" } } },
        showErrorMessage: (/** @type {string} */ message) => asked.steps.push(message),
      },
      commands: { registerCommand: (/** @type {string} */ _, /** @type {() => Promise<void>} */ run) => (asked.run = run) },
      tasks: { executeTask: (/** @type {{execution: unknown}} */ task) => asked.steps.push(task.execution) },
      TaskScope: {},
      ProcessExecution: Array,
      Task: class {
        constructor(/** @type {unknown[]} */ ...args) {
          this.execution = args[4];
        }
      },
    },
  };
  const module = { exports: { activate: async (/** @type {object} */ _) => {} } };
  const require = (/** @type {string} */ name) => standIns[name] ?? createRequire(import.meta.url)(name);
  compileFunction(bundle.text, ["module", "require"])(module, require);
  await module.exports.activate({ subscriptions: [] });
  return asked;
}

test("the server and a run get the same path, and a run saves first", async () => {
  const asked = await activate({ path: ["lib"] });
  await asked.run();
  assert.deepEqual(asked.servers, [{ command: "leda", args: ["lsp", "--path", "/course/lib"] }]);
  assert.deepEqual(asked.steps, ["save", ["leda", ["run", "--path", "/course/lib", "/course/week 1/it's.leda"], { cwd: "/course/week 1" }]]);
});

test("a server that does not start names the setting", async () => {
  assert.match(String((await activate({ command: "missing" })).steps[0]), /leda\.command/);
});
