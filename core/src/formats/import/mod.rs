//! Reading the formats that people convert from: YAML, TOML and JSON with comments.

mod jsonc;
mod toml;
mod yaml;

use crate::{
    data::{Number, Placed, Value},
    diagnostics::{Code, Detail, Report},
    formats::{Analysis, Commented},
    syntax::TooDeep,
    text::{Source, Span, excerpt},
};

/// The most values that a YAML file's aliases may add to it, all together.
pub const MAX_ALIASED_VALUES: usize = 1_000_000;

/// A format that can be read, but has no grammar here.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Foreign {
    /// YAML 1.2 with its core schema, and with merge keys.
    Yaml,
    /// TOML 1.1.
    Toml,
    /// JSON with `//` and `/* */` comments, and with trailing commas.
    Jsonc,
}

impl Foreign {
    /// The format with a name or a file extension, in any case.
    pub fn from_name(name: &str) -> Option<Self> {
        match &*name.to_ascii_lowercase() {
            "yaml" | "yml" => Some(Self::Yaml),
            "toml" => Some(Self::Toml),
            "jsonc" => Some(Self::Jsonc),
            _ => None,
        }
    }
}

/// A limit that a file is past.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ImportError {
    /// It nests too deep.
    #[error(transparent)]
    TooDeep(#[from] TooDeep),
    /// Its aliases add more than [`MAX_ALIASED_VALUES`], or more text than a file may have.
    #[error("line {line}: the aliases expand past the limit of 1,000,000 values or 64 MiB of text")]
    Aliases {
        /// The line of the alias that exceeds the limit, counted from 1.
        line: usize,
    },
}

/// What the readers note besides the data.
#[derive(Default)]
struct Notes {
    report: Report,
    losses: Report,
    comments: Vec<Span>,
}

pub fn read(
    format: Foreign,
    source: &Source,
) -> Result<(Analysis<'_, Placed<'_>>, Commented<'_>), ImportError> {
    let (text, mut notes) = (source.text(), Notes::default());
    let root = match format {
        Foreign::Yaml => yaml::read(text, &mut notes)?,
        Foreign::Toml => toml::read(text, &mut notes),
        Foreign::Jsonc => jsonc::read(text, &mut notes)?,
    };
    let Notes { report, losses, mut comments } = notes;
    comments.sort_by_key(|it| it.start);
    Ok((
        Analysis::new(report.sorted(), losses.sorted(), root).strict(),
        Commented { text, comments },
    ))
}

impl Notes {
    /// A decimal number, or the text that stands for NaN or an infinity.
    fn float(&mut self, text: &str, span: &Span) -> Value<'static> {
        let name = match &*text.to_ascii_lowercase().replace('.', "") {
            "inf" | "+inf" => "Infinity",
            "-inf" => "-Infinity",
            "nan" | "+nan" | "-nan" => "NaN",
            _ => return Value::Number(Number::decimal(text).into_owned()),
        };
        let message = format!("`{}` becomes the string \"{name}\"", excerpt(text));
        self.losses
            .warning(Code::NotJson, span.clone(), message)
            .detail(Detail::NotFinite)
            .help("use a finite number");
        Value::String(name.into())
    }

    /// Reports a parser's own error, at the character at an offset.
    fn syntax_error(&mut self, format: &str, text: &str, offset: usize, cause: &str, help: &str) {
        let start = text.floor_char_boundary(offset.min(text.trim_end().len()));
        let span = start..text.ceil_char_boundary(start + 1);
        self.report.error(Code::Unexpected, span, format!("not {format}: {cause}")).help(help);
    }
}
