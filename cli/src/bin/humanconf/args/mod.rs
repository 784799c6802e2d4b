//! The commands and their options. Both `--help` and the man pages are made from these.

mod examples;
mod values;

use std::{ffi::OsString, path::PathBuf};

use clap::{Args, ColorChoice, Parser, Subcommand, ValueHint};
use humanconf::{
    Code, HumlVersion, Language,
    check::{ProjectChoice, Settings},
    convert::Target,
};

pub use self::values::{CheckFormat, OutputFormat, SourceFormat};
use self::values::{Version, code_parser, language_parser, source_parser, target_parser, variable};

/// Highlight, check, format, convert and search UCL, HUML, UP, UDL and ÜBER files.
#[derive(Parser)]
#[command(name = "humanconf", version, after_help = examples::MAIN)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,

    /// Read the input as this format, whatever its file name
    #[arg(long, global = true, ignore_case = true, value_parser = language_parser())]
    pub lang: Option<Language>,

    /// Use this project file instead of the nearest humanconf.ucl
    #[arg(long, global = true, value_name = "FILE")]
    pub config: Option<PathBuf>,

    /// Ignore any project file
    #[arg(long, global = true)]
    pub no_config: bool,

    /// When to use colour; `auto` uses it on a terminal, unless NO_COLOR is set
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    pub color: ColorChoice,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print files with syntax highlighting
    #[command(after_help = examples::HIGHLIGHT)]
    Highlight {
        /// Files, or `-` for standard input
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
        /// Print a self-contained HTML page
        #[arg(long)]
        html: bool,
    },
    /// Print a file's syntax tree
    #[command(after_help = examples::PARSE)]
    Parse {
        /// A file, or `-` for standard input
        file: PathBuf,
        /// Show where each node starts and ends, as zero-based rows and byte columns
        #[arg(long)]
        ranges: bool,
    },
    /// Check files, and report errors and warnings
    #[command(after_help = examples::CHECK)]
    Check(Check),
    /// Print a file's data as JSON
    #[command(after_help = examples::JSON)]
    Json(Json),
    /// Format files in place
    #[command(after_help = examples::FMT)]
    Fmt(Fmt),
    /// Print a file's data in another format
    #[command(after_help = examples::CONVERT)]
    Convert(Convert),
    /// Print one value: a scalar as plain text, and anything else as JSON
    #[command(after_help = examples::GET)]
    Get(Get),
    /// Change or add one entry in place, leaving the rest of the file as it is
    #[command(after_help = examples::SET)]
    Set(Set),
    /// Remove one entry, and the comments that belong to it, in place
    #[command(after_help = examples::UNSET)]
    Unset(Unset),
    /// Show a key's final value, and every file and line that sets it
    #[command(after_help = examples::EXPLAIN)]
    Explain(Explain),
    /// Search files with a tree-sitter query, or for a key
    #[command(override_usage = "humanconf search [OPTIONS] <QUERY> <PATH>...\n       \
                                humanconf search [OPTIONS] --key <KEY> <PATH>...")]
    #[command(after_help = examples::SEARCH)]
    Search(Search),
    /// Run the language server on standard input and output
    #[command(after_help = examples::LSP)]
    Lsp {
        /// Accepted, since some editors pass it
        #[arg(long, hide = true)]
        stdio: bool,
        /// Accepted likewise; the server takes the editor's process from its first request
        #[arg(long = "clientProcessId", hide = true, value_name = "ID")]
        client_process_id: Option<u64>,
    },
    /// Print a shell completion script
    #[command(after_help = examples::COMPLETIONS)]
    Completions {
        /// The shell that the script is for
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct Check {
    /// Files, folders, or `-` for standard input
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// Apply the safe fixes in place; with `-`, print the fixed text
    #[arg(long)]
    pub fix: bool,
    /// Suppress the warnings with this code; can be repeated
    #[arg(long, value_name = "CODE", value_delimiter = ',', value_parser = code_parser(), hide_possible_values = true)]
    pub allow: Vec<Code>,
    /// Exit with 1 if there are any warnings
    #[arg(long)]
    pub deny_warnings: bool,
    /// Validate against this JSON Schema, instead of any that a file names
    #[arg(long, value_name = "FILE")]
    pub schema: Option<PathBuf>,
    /// The output format; `github` prints annotations for GitHub Actions
    #[arg(long, default_value = "text")]
    pub format: CheckFormat,
    #[command(flatten)]
    pub selecting: Selecting,
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub expanding: Expanding,
}

#[derive(Args)]
pub struct Json {
    /// A file, or `-` for standard input
    pub file: PathBuf,
    /// Print the JSON on one line
    #[arg(long)]
    pub compact: bool,
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub expanding: Expanding,
}

#[derive(Args)]
pub struct Fmt {
    /// Files, folders, or `-` to read standard input and print the result
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// Print a diff instead of changing files, and exit with 1 if any would change
    #[arg(long)]
    pub check: bool,
    #[command(flatten)]
    pub selecting: Selecting,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Convert {
    /// A file, or `-` for standard input
    pub file: PathBuf,
    /// The format to write
    #[arg(long, value_name = "FORMAT", ignore_case = true, value_parser = target_parser())]
    pub to: Target,
    /// The format to read, if the file's extension does not show it
    #[arg(long, value_name = "FORMAT", ignore_case = true, value_parser = source_parser())]
    pub from: Option<SourceFormat>,
    /// Leave out the comments and blank lines of the input
    #[arg(long)]
    pub no_comments: bool,
    /// Write ÜBER with root braces, separators and commas, as its specification advises for interchange
    #[arg(long)]
    pub explicit: bool,
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub expanding: Expanding,
}

#[derive(Args)]
pub struct Get {
    /// A path of keys, such as server.ports[0]; `.` is the whole file
    pub key: String,
    /// A file, or `-` for standard input
    pub file: PathBuf,
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub expanding: Expanding,
}

#[derive(Args)]
pub struct Set {
    /// A path of keys, such as server.ports[0]; server.ports[] appends to a list
    pub key: String,
    /// A value as the file's format writes it, such as 5min; other text becomes a string
    #[arg(allow_hyphen_values = true)]
    pub value: String,
    /// A file, or `-` to read standard input and print the result
    pub file: PathBuf,
    /// Treat the value as a string, even if it looks like a number or a list
    #[arg(long, conflicts_with = "json")]
    pub string: bool,
    /// Read the value as JSON
    #[arg(long)]
    pub json: bool,
    /// Create the file if it does not exist
    #[arg(long)]
    pub create: bool,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Unset {
    /// A path of keys, such as server.ports[0]
    pub key: String,
    /// A file, or `-` to read standard input and print the result
    pub file: PathBuf,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Explain {
    /// A path of keys, such as greylist.timeout; `.` is the whole file
    pub key: String,
    /// A file, whose includes are followed, or `-` for standard input
    pub file: PathBuf,
    /// The output format
    #[arg(long, default_value = "text")]
    pub format: OutputFormat,
    /// Set a UCL variable; can be repeated
    #[arg(long = "var", value_name = "NAME=VALUE", value_parser = variable)]
    pub variables: Vec<(String, String)>,
    /// Accepted for symmetry: `explain` always expands
    #[arg(long, hide = true)]
    expand: bool,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Selecting {
    /// Skip the named files that are excluded or of no known format, as in a folder; for commit hooks
    #[arg(long)]
    pub force_exclude: bool,
}

#[derive(Args)]
pub struct Expanding {
    /// Follow UCL includes, and expand other macros, variables and templates
    #[arg(long)]
    pub expand: bool,
    /// Set a UCL variable; can be repeated
    #[arg(long = "var", value_name = "NAME=VALUE", value_parser = variable, requires = "expand")]
    pub variables: Vec<(String, String)>,
}

#[derive(Args)]
pub struct Search {
    /// The query, unless --key is given; then files, folders, or `-` for standard input
    #[arg(required = true, value_name = "QUERY|PATH", value_hint = ValueHint::AnyPath)]
    pub operands: Vec<OsString>,
    /// Find the entries at a path of keys, such as server.port
    #[arg(long)]
    pub key: Option<String>,
    /// The output format
    #[arg(long, default_value = "text")]
    pub format: OutputFormat,
}

#[derive(Args)]
pub struct Reading {
    /// Read repeated named UCL sections as an array, as libucl does, instead of merging them
    #[arg(long)]
    libucl: bool,
    /// The HUML version to assume for files without a %HUML line
    #[arg(long, value_name = "VERSION")]
    huml_version: Option<Version>,
}

impl Cli {
    pub fn project(&self) -> ProjectChoice {
        match &self.config {
            _ if self.no_config => ProjectChoice::None,
            Some(path) => ProjectChoice::File(path.clone()),
            None => ProjectChoice::Nearest,
        }
    }

    /// What the flags set.
    pub fn settings(&self) -> Settings {
        let mut settings = Settings::default();
        let (reading, variables) = match &self.command {
            Command::Check(args) => {
                (settings.allow, settings.schema) = (args.allow.clone(), args.schema.clone());
                (&args.reading, &args.expanding.variables[..])
            }
            Command::Json(Json { reading, expanding, .. })
            | Command::Get(Get { reading, expanding, .. })
            | Command::Convert(Convert { reading, expanding, .. }) => {
                (reading, &expanding.variables[..])
            }
            Command::Explain(args) => (&args.reading, &args.variables[..]),
            Command::Fmt(Fmt { reading, .. })
            | Command::Set(Set { reading, .. })
            | Command::Unset(Unset { reading, .. }) => (reading, &[][..]),
            _ => return settings,
        };
        settings.variables = variables.into();
        settings.libucl = reading.libucl.then_some(true);
        settings.huml_version = reading.huml_version.map(|version| match version {
            Version::One => HumlVersion::V0_1,
            Version::Two => HumlVersion::V0_2,
        });
        settings
    }
}
