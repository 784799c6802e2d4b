// @ts-check
// Finds a program as a shell would, but never in the working folder, which may be untrusted.

const { accessSync, constants, statSync } = require('node:fs');
const { homedir } = require('node:os');
const { basename, delimiter, isAbsolute, join } = require('node:path');

const ENDINGS = process.platform === 'win32' ? ['.exe', ''] : [''];

/** @param {string} path */
function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/**
 * @param {string} name A name on the PATH, an absolute path, or a path that starts with `~/`.
 * @returns {string | undefined} The program's absolute path.
 */
function findProgram(name) {
  const paths = name === basename(name)
    ? (process.env.PATH ?? '').split(delimiter).map(folder => join(folder, name))
    : [/^~[/\\]/.test(name) ? join(homedir(), name.slice(2)) : name];
  return paths.filter(isAbsolute).flatMap(path => ENDINGS.map(ending => path + ending)).find(isProgram);
}

module.exports = { findProgram };
