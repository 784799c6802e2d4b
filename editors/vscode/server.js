// @ts-check
// Starts and stops `humanconf lsp`.

const vscode = require('vscode');
const { LanguageClient } = require('vscode-languageclient/node');

const { showMissing } = require('./notice.js');
const { findProgram } = require('./program.js');
const { SECTION, forServer } = require('./settings.js');

const NAME = 'humanconf';

/** @type {import('vscode-languageclient/node').Middleware} */
const middleware = {
  workspace: {
    async configuration(params, token, next) {
      const sections = await next(params, token);
      return Array.isArray(sections) ? sections.map(forServer) : sections;
    },
  },
};

class Server {
  #selector;
  #log;
  /** @type {LanguageClient | undefined} */
  #client;
  /** @type {vscode.Disposable | undefined} */
  #notice;
  /** The last start or stop. Each waits for the one before, so only one server runs. */
  #queue = Promise.resolve();

  /**
   * @param {{ language: string, scheme: string }[]} selector The documents to serve.
   * @param {vscode.LogOutputChannel} log
   */
  constructor(selector, log) {
    this.#selector = selector;
    this.#log = log;
  }

  /** Looks for the program, and starts it in place of any server that runs. */
  restart() {
    void this.stop();
    return this.#enqueue(() => this.#start());
  }

  stop() {
    return this.#enqueue(async () => {
      const client = this.#client;
      this.#notice?.dispose();
      this.#client = this.#notice = undefined;
      if (client?.needsStop()) await client.dispose();
    });
  }

  async #start() {
    const chosen = String(vscode.workspace.getConfiguration(SECTION).get('path') ?? '');
    const command = findProgram(chosen || NAME);
    if (!command) {
      this.#log.info(`The language server is off, since ${chosen || NAME} was not found.`);
      this.#notice = showMissing(this.#selector, chosen);
      return;
    }
    this.#log.info(`Starting ${command} lsp`);
    const options = { documentSelector: this.#selector, outputChannel: this.#log, middleware };
    this.#client = new LanguageClient(NAME, NAME, { command, args: ['lsp'] }, options);
    await this.#client.start();
  }

  /** @param {() => Promise<void>} step */
  #enqueue(step) {
    this.#queue = this.#queue.then(step).catch(error => this.#log.error(error));
    return this.#queue;
  }
}

module.exports = { Server };
