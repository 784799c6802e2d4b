// @ts-check
// Tells the user that the program is missing.

const vscode = require('vscode');

const { SECTION } = require('./settings.js');

const OPEN_SETTINGS = {
  title: 'Open Settings',
  command: 'workbench.action.openSettings',
  arguments: [`${SECTION}.path`],
};

/** @param {string} message */
async function interrupt(message) {
  if (await vscode.window.showErrorMessage(message, OPEN_SETTINGS.title)) {
    await vscode.commands.executeCommand(OPEN_SETTINGS.command, ...OPEN_SETTINGS.arguments);
  }
}

/**
 * Puts a notice beside the language's name in the status bar. Only a wrong setting also gets a
 * notification, since the extension is of use without the program.
 * @param {vscode.DocumentSelector} selector
 * @param {string} chosen The setting `humanconf.path`.
 * @returns {vscode.Disposable}
 */
function showMissing(selector, chosen) {
  const item = vscode.languages.createLanguageStatusItem('humanconf.missing', selector);
  item.name = 'humanconf';
  item.severity = vscode.LanguageStatusSeverity.Warning;
  item.text = 'No diagnostics, completion or formatting';
  item.detail = chosen
    ? `The setting ${SECTION}.path is "${chosen}", which is not a program. Give an absolute path, or clear the setting.`
    : `The program humanconf is not on the PATH. Install it, or set ${SECTION}.path.`;
  item.command = OPEN_SETTINGS;
  if (chosen) void interrupt(item.detail);
  return item;
}

module.exports = { showMissing };
