//! The command line.

use std::{ffi::OsString, path::PathBuf};

use clap::{
    Args, ColorChoice, Parser, Subcommand, ValueEnum, ValueHint,
    builder::{PossibleValue, PossibleValuesParser, TypedValueParser},
};
use humanconf::{
    Code, HumlVersion, Language,
    check::{ProjectChoice, Settings},
    convert::{Foreign, Target},
};

const EXIT_CODES: &str = "\
Exit codes:
  0  fine, warnings included
  1  the input has errors, or nothing was found
  2  bad usage, an unreadable file, a broken project file, or a limit";

/// Highlight, check, format, convert and search UCL, HUML, UP, UDL and ÜBER files.
#[derive(Parser)]
#[command(name = "humanconf", version, after_help = EXIT_CODES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,

    /// The format, where a file's name does not tell it
    #[arg(long, global = true, ignore_case = true, value_parser = language_parser())]
    pub lang: Option<Language>,

    /// The project file to use, in place of the nearest humanconf.ucl
    #[arg(long, global = true, value_name = "FILE")]
    pub config: Option<PathBuf>,

    /// Use no project file
    #[arg(long, global = true)]
    pub no_config: bool,

    /// When to use colour; `auto` goes by the terminal and NO_COLOR
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    pub color: ColorChoice,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print files in colour
    Highlight {
        /// Files, or `-` for standard input
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
        /// Write an HTML page that stands alone
        #[arg(long)]
        html: bool,
    },
    /// Print a file's syntax tree
    Parse {
        /// A file, or `-` for standard input
        file: PathBuf,
        /// Show each node's rows and byte columns, from zero
        #[arg(long)]
        ranges: bool,
    },
    /// Report errors and warnings
    Check(Check),
    /// Print a file's data as JSON
    Json(Json),
    /// Format files in place
    Fmt(Fmt),
    /// Print a file's data in another format
    Convert(Convert),
    /// Print one value: a scalar as plain text, and anything else as JSON
    Get(Get),
    /// Change or add one entry in place, and keep the rest of the file as it is
    Set(Set),
    /// Remove one entry in place, with its own comments
    Unset(Unset),
    /// Print what a key is set to, and each place that set it
    Explain(Explain),
    /// Find nodes by a tree-sitter query, or entries by their path
    #[command(override_usage = "humanconf search [OPTIONS] <QUERY> <PATH>...\n       \
                                humanconf search [OPTIONS] --key <KEY> <PATH>...")]
    Search(Search),
    /// Run the language server, on standard input and output
    Lsp {
        /// Accepted, since some editors pass it
        #[arg(long, hide = true)]
        stdio: bool,
        /// Accepted likewise; the server takes the editor's process from its first request
        #[arg(long = "clientProcessId", hide = true, value_name = "ID")]
        client_process_id: Option<u64>,
    },
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct Check {
    /// Files, folders, or `-` for standard input
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// Apply the safe fixes; standard input is written to standard output
    #[arg(long)]
    pub fix: bool,
    /// Silence the warnings that have this code; may be repeated
    #[arg(long, value_name = "CODE", value_delimiter = ',', value_parser = code_parser(), hide_possible_values = true)]
    pub allow: Vec<Code>,
    /// Exit with 1 if there is a warning
    #[arg(long)]
    pub deny_warnings: bool,
    /// Validate against this JSON Schema, not the one that a file names itself
    #[arg(long, value_name = "FILE")]
    pub schema: Option<PathBuf>,
    /// How to print the diagnostics
    #[arg(long, default_value = "text")]
    pub format: OutputFormat,
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub expanding: Expanding,
}

#[derive(Args)]
pub struct Json {
    /// A file, or `-` for standard input
    pub file: PathBuf,
    /// Write one line
    #[arg(long)]
    pub compact: bool,
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub expanding: Expanding,
}

#[derive(Args)]
pub struct Fmt {
    /// Files, folders, or `-` to copy standard input to standard output
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// Change nothing, print a diff, and exit with 1 if there is one
    #[arg(long)]
    pub check: bool,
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
    /// The format to read, where the file's name does not tell it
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

/// What `convert` can read.
#[derive(Clone, Copy)]
pub enum SourceFormat {
    Own(Language),
    Json,
    Foreign(Foreign),
}

impl SourceFormat {
    /// Any but the five formats, by its name or its extension.
    pub fn other(name: &str) -> Option<Self> {
        let foreign = || Foreign::from_name(name).map(Self::Foreign);
        name.eq_ignore_ascii_case("json").then_some(Self::Json).or_else(foreign)
    }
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
    /// A path of keys, such as server.ports[0]; server.ports[] appends
    pub key: String,
    /// One value in the file's format, such as 5min; any other text is a string
    #[arg(allow_hyphen_values = true)]
    pub value: String,
    /// A file, or `-` to copy standard input to standard output
    pub file: PathBuf,
    /// Take the value as a string, whatever it looks like
    #[arg(long, conflicts_with = "json")]
    pub string: bool,
    /// Read the value as JSON
    #[arg(long)]
    pub json: bool,
    /// Make the file if it is missing
    #[arg(long)]
    pub create: bool,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Unset {
    /// A path of keys, such as server.ports[0]
    pub key: String,
    /// A file, or `-` to copy standard input to standard output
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
    /// How to print the answer
    #[arg(long, default_value = "text")]
    pub format: OutputFormat,
    /// Set a variable of UCL; may be repeated
    #[arg(long = "var", value_name = "NAME=VALUE", value_parser = variable)]
    pub variables: Vec<(String, String)>,
    /// Accepted for symmetry: `explain` always expands
    #[arg(long, hide = true)]
    expand: bool,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Expanding {
    /// Expand UCL's includes, other macros, variables and templates
    #[arg(long)]
    pub expand: bool,
    /// Set a variable of UCL; may be repeated
    #[arg(long = "var", value_name = "NAME=VALUE", value_parser = variable, requires = "expand")]
    pub variables: Vec<(String, String)>,
}

fn variable(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) =
        text.split_once('=').filter(|(name, _)| !name.is_empty()).ok_or("write NAME=VALUE")?;
    Ok((name.into(), value.into()))
}

#[derive(Args)]
pub struct Search {
    /// The query, unless --key is given; then files, folders, or `-` for standard input
    #[arg(required = true, value_name = "QUERY|PATH", value_hint = ValueHint::AnyPath)]
    pub operands: Vec<OsString>,
    /// Find the entries at a path of keys, such as server.port
    #[arg(long)]
    pub key: Option<String>,
    /// How to print the matches
    #[arg(long, default_value = "text")]
    pub format: OutputFormat,
}

#[derive(Args)]
pub struct Reading {
    /// Make an array of UCL's repeated named sections, as libucl does
    #[arg(long)]
    libucl: bool,
    /// The version of HUML files that have no %HUML directive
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

#[derive(Clone, Copy, ValueEnum)]
enum Version {
    #[value(name = "0.1", aliases = ["0.1.0", "v0.1", "v0.1.0"])]
    One,
    #[value(name = "0.2", aliases = ["0.2.0", "v0.2", "v0.2.0"])]
    Two,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum OutputFormat {
    Text,
    Json,
}

fn code_parser() -> impl TypedValueParser<Value = Code> {
    PossibleValuesParser::new(Code::ALL.iter().map(|code| code.name()))
        .try_map(|name| Code::from_name(&name).ok_or("no such code"))
}

fn language_names() -> impl Iterator<Item = PossibleValue> {
    Language::ALL.iter().map(|language| PossibleValue::new(language.name()).alias(language.title()))
}

fn language_parser() -> impl TypedValueParser<Value = Language> {
    PossibleValuesParser::new(language_names())
        .try_map(|name| Language::from_name(&name).ok_or("no such format"))
}

fn source_parser() -> impl TypedValueParser<Value = SourceFormat> {
    let others = ["json", "jsonc", "toml"].map(PossibleValue::new);
    let names = language_names().chain(others).chain([PossibleValue::new("yaml").alias("yml")]);
    PossibleValuesParser::new(names).try_map(|name| {
        let own = Language::from_name(&name).map(SourceFormat::Own);
        own.or_else(|| SourceFormat::other(&name)).ok_or("no such format")
    })
}

fn target_parser() -> impl TypedValueParser<Value = Target> {
    let names = language_names().chain(["json", "yaml"].map(PossibleValue::new));
    PossibleValuesParser::new(names).map(|name| match Language::from_name(&name) {
        Some(language) => Target::Format(language),
        None if name.eq_ignore_ascii_case("json") => Target::Json,
        None => Target::Yaml,
    })
}
