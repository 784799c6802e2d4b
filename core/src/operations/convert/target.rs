//! Writing data for a target, and telling what is lost.

use super::{
    comments::Comments,
    write::{write_verified, write_yaml},
};
use crate::{
    data::Placed,
    diagnostics::{Code, Diagnostic, Finding, Report},
    formats::{Document, Language, Losses},
    syntax::{Kind, TooDeep},
    text::{ReadError, Span},
};

/// What data can be written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// One of the five formats.
    Format(Language),
    /// JSON, indented by two spaces.
    Json,
    /// YAML that reads the same in versions 1.1 and 1.2.
    Yaml,
}

/// Data as a text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Converted {
    /// The whole file.
    pub text: String,
    /// A warning for each kind of thing that the target cannot hold, at its first place in the data.
    pub losses: Vec<Finding>,
}

/// Why data has no text.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// The text would nest too deep.
    #[error(transparent)]
    TooDeep(#[from] TooDeep),
    /// The text would be larger than [`MAX_SIZE`](crate::MAX_SIZE).
    #[error("the output would be {}", ReadError::TooLarge)]
    TooLarge,
    /// The text was read again, and did not give the data back.
    #[error("cannot write this data as {0} without changing it; choose another format")]
    Unproven(Language),
}

/// Choices in how data is written.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct WriteOptions {
    /// Write the braces, separators and commas that may be left out, if the target
    /// [has such a style](Target::has_explicit_style).
    pub explicit: bool,
}

impl Target {
    /// Whether [`WriteOptions::explicit`] has an effect. ÜBER recommends that style for interchange.
    pub fn has_explicit_style(self) -> bool {
        matches!(self, Self::Format(language) if language.0.format.style.write_explicit.is_some())
    }
}

/// Writes data as a person would. A `Value` becomes such data with `into`.
///
/// The text of a format is parsed again, and is given only if it holds the data, but for the losses.
/// Data that was read from the target format keeps its variables and annotations.
pub fn convert(root: Placed, target: Target) -> Result<Converted, WriteError> {
    convert_with(root, target, &WriteOptions::default())
}

/// Writes data as [`convert`] does, with options.
pub fn convert_with(
    root: Placed,
    target: Target,
    options: &WriteOptions,
) -> Result<Converted, WriteError> {
    convert_with_comments(root, &Comments::default(), target, options)
}

/// Writes data as [`convert_with`] does, with the comments and blank lines of its source.
///
/// Each comment is put above or beside the entry that it had, or else the nearest. JSON has no
/// comments, which is a loss.
pub fn convert_with_comments(
    mut root: Placed,
    comments: &Comments,
    target: Target,
    options: &WriteOptions,
) -> Result<Converted, WriteError> {
    let mut losses = Losses::default();
    let own = if let Target::Format(language) = target { language.name() } else { "" };
    losses.drop_foreign_notation(&mut root, own);
    let (text, name) = match target {
        Target::Format(language) => {
            (write_verified(root, comments, language, options, &mut losses)?, language.title())
        }
        Target::Yaml => (write_yaml(&root, comments), "YAML"),
        Target::Json => {
            let mut json = Vec::new();
            root.into_value().write_json(&mut json, false).expect("memory takes any bytes");
            (String::from_utf8(json).expect("JSON is UTF-8") + "\n", "JSON")
        }
    };
    losses.0.sort_by_key(|(_, file, span)| (*file, span.start));
    let findings = losses.0.into_iter().map(|(loss, file, span)| Finding {
        file,
        diagnostic: warning(span, format!("{name} {}", loss.lack), loss.replacement),
    });
    let dropped = comments.first().filter(|_| target == Target::Json);
    let dropped = dropped.map(|(file, span)| Finding { file, diagnostic: left_out(span) });
    Ok(Converted { text, losses: findings.chain(dropped).collect() })
}

/// A warning at a document's first comment, if it has one, since data holds none.
#[doc(hidden)]
pub fn dropped_comments(document: &Document) -> Option<Diagnostic> {
    let syntax = document.syntax();
    let comment = syntax.root().descendants().find(|it| it.kind() == Kind::Comment)?;
    Some(left_out(comment.span()))
}

fn left_out(comment: Span) -> Diagnostic {
    warning(comment, "comments are left out".into(), "copy those that matter by hand")
}

fn warning(span: Span, message: String, help: &str) -> Diagnostic {
    Report::default().warning(Code::NotConverted, span, message).help(help).clone()
}
