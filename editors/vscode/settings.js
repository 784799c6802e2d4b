// @ts-check
// Picks the settings that are for the server.

const { contributes } = require('./package.json');

const SECTION = 'humanconf';

/** The keys that the project file has too. The server refuses any other, such as `path`. */
const SERVER_KEYS = Object.entries(contributes.configuration.properties)
  .filter(([, setting]) => setting.scope === 'resource')
  .map(([name]) => name.slice(`${SECTION}.`.length));

/**
 * Leaves out what is not set, so that the project file decides it.
 * @param {Record<string, unknown> | null} section
 */
function forServer(section) {
  return Object.fromEntries(
    Object.entries(section ?? {}).filter(([key, value]) => SERVER_KEYS.includes(key) && value !== null),
  );
}

module.exports = { SECTION, forServer };
