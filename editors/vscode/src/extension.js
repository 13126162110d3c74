// Starts "leda lsp" for the editor, and runs programs in a terminal.

import { dirname, resolve } from "node:path";
import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

/** @type {LanguageClient | undefined} */
let client;

/** @param {vscode.ExtensionContext} context */
export async function activate(context) {
  const saved = vscode.workspace.createFileSystemWatcher("**/*.{leda,led}");
  let started = start(saved);
  const restart = () => (started = started.then(deactivate).then(() => start(saved)));
  context.subscriptions.push(
    saved,
    vscode.commands.registerCommand("leda.run", run),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("leda") && restart()),
    vscode.workspace.onDidChangeWorkspaceFolders(restart),
  );
  await started;
}

export async function deactivate() {
  if (client?.isRunning()) await client.stop();
}

/**
 * The program and the arguments for one of LEDA's commands, as the settings have them.
 * @param {string} name
 */
function commandLine(name) {
  const settings = vscode.workspace.getConfiguration("leda");
  const root = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath ?? "";
  const path = settings.get("path", /** @type {string[]} */ ([]));
  return { command: settings.get("command", "leda"), args: [name, ...path.flatMap((folder) => ["--path", resolve(root, folder)])] };
}

/** @param {vscode.FileSystemWatcher} saved Tells the server of files that change outside the editor. */
async function start(saved) {
  const server = commandLine("lsp");
  const documentSelector = ["file", "untitled"].map((scheme) => ({ language: "leda", scheme }));
  client = new LanguageClient("leda", "LEDA", server, { documentSelector, synchronize: { fileEvents: saved } });
  try {
    await client.start();
  } catch {
    void vscode.window.showErrorMessage(`"${server.command} lsp" did not start. Install LEDA, or put its path in the setting leda.command.`);
  }
}

/** Runs the program in the editor. A task needs no shell, so no file's name needs quotes. */
async function run() {
  const document = vscode.window.activeTextEditor?.document;
  if (document?.languageId !== "leda") return;
  const file = document.isUntitled ? await vscode.workspace.save(document.uri) : document.uri;
  if (!file || !(await vscode.workspace.saveAll())) return;
  const { command, args } = commandLine("run");
  const execution = new vscode.ProcessExecution(command, [...args, file.fsPath], { cwd: dirname(file.fsPath) });
  const task = new vscode.Task({ type: "process" }, vscode.TaskScope.Workspace, "Run", "LEDA", execution);
  task.presentationOptions = { focus: true, clear: true }; // the program may read what is typed
  await vscode.tasks.executeTask(task);
}
