//! What `--help` prints after the options.

pub const MAIN: &str = "\
Examples:
  # Check every supported file below this folder
  humanconf check .

  # See the options of one command, with examples
  humanconf help convert

Exit codes:
  0  success, even if there are warnings
  1  the input has errors, or nothing was found
  2  wrong usage, an unreadable file, an invalid project file, or a limit was exceeded";

pub const HIGHLIGHT: &str = "\
Examples:
  # Show a file in the terminal
  humanconf highlight server.ucl

  # Make a web page of two files
  humanconf highlight --html server.ucl deploy.huml > files.html";

pub const PARSE: &str = "\
Examples:
  # See which nodes a query can match, and where they are
  humanconf parse --ranges server.ucl";

pub const CHECK: &str = "\
Examples:
  # Check every supported file in a folder, and apply the safe fixes
  humanconf check --fix config

  # Check a file together with all that it includes
  humanconf check --expand main.ucl";

pub const JSON: &str = "\
Examples:
  # Print a file's data
  humanconf json deploy.huml

  # Follow includes, with a value for $DOMAIN
  humanconf json --expand --var DOMAIN=example.org main.ucl";

pub const FMT: &str = "\
Examples:
  # Format every supported file in a folder
  humanconf fmt config

  # Show what would change, as in CI
  humanconf fmt --check config";

pub const CONVERT: &str = "\
Examples:
  # Convert HUML to YAML
  humanconf convert deploy.huml --to yaml

  # Convert TOML to UCL, and save the result
  humanconf convert settings.toml --to ucl > settings.ucl";

pub const GET: &str = "\
Examples:
  # Print one setting
  humanconf get server.port server.ucl

  # Print the first item of a list
  humanconf get 'server.hosts[0]' server.ucl";

pub const SET: &str = "\
Examples:
  # Change one setting
  humanconf set server.port 8080 server.ucl

  # Append to a list
  humanconf set 'server.hosts[]' example.org server.ucl";

pub const UNSET: &str = "\
Examples:
  # Remove one setting
  humanconf unset server.port server.ucl";

pub const EXPLAIN: &str = "\
Examples:
  # Find which included file decides a setting
  humanconf explain server.port main.ucl";

pub const SEARCH: &str = "\
Examples:
  # Find a setting in every file of a folder
  humanconf search --key server.port config

  # Find every entry whose value is a boolean
  humanconf search '(pair value: (boolean)) @entry' config";

pub const LSP: &str = "\
Examples:
  # The command to give to an editor's language server client
  humanconf lsp";

pub const COMPLETIONS: &str = "\
Examples:
  # Install completions for fish
  humanconf completions fish > ~/.config/fish/completions/humanconf.fish";
