// @ts-check
// The extension's entry point, which connects VS Code's events to the language server.

const vscode = require('vscode');

const { contributes } = require('./package.json');
const { Server } = require('./server.js');
const { SECTION } = require('./settings.js');

const SELECTOR = contributes.grammars.flatMap(({ language }) => ['file', 'untitled'].map(scheme => ({ language, scheme })));

/** @type {Server | undefined} */
let server;

/**
 * VS Code calls this when the first file of one of the languages opens.
 * @param {vscode.ExtensionContext} context
 */
function activate(context) {
  const log = vscode.window.createOutputChannel('humanconf', { log: true });
  server = new Server(SELECTOR, log);
  context.subscriptions.push(
    log,
    vscode.commands.registerCommand('humanconf.restartServer', () => server?.restart()),
    vscode.workspace.onDidChangeConfiguration(event => {
      // The client tells the server of every change. Stopping at once would log that as a failure.
      if (event.affectsConfiguration(`${SECTION}.path`)) setTimeout(() => server?.restart());
    }),
  );
  void server.restart();
}

module.exports = { activate, deactivate: () => server?.stop() };
