//! From a text or a file to its data, in one call.

use crate::{
    data::Value,
    diagnostics::Diagnostic,
    formats::{Document, Language, Options},
    syntax::TooDeep,
    text::{Locator, Position, ReadError, Source},
};

/// Why [`parse`] or `load` gives no data.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text has an error. This is the first.
    #[error("line {}, column {}: {}; {}", .position.line, .position.column, .diagnostic.message, .diagnostic.help)]
    Invalid {
        /// What is wrong.
        diagnostic: Box<Diagnostic>,
        /// Where that is.
        position: Position,
    },
    /// The data nests too deep.
    #[error(transparent)]
    TooDeep(#[from] TooDeep),
    /// The file cannot be read as text.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// The format cannot be detected from the file's name.
    #[error("cannot detect the format from the file's name; read the file, and specify the format")]
    UnknownFormat,
}

/// The data of a text, or its first error.
///
/// Warnings are ignored, and macros are not expanded. [`Document::analyze`] gives all diagnostics.
///
/// ```
/// use humanconf_core::{Language, parse};
///
/// assert_eq!(parse(Language::UCL, "limit = 10kb;")?.to_string(), r#"{"limit":10240}"#);
///
/// let error = parse(Language::HUML, "a: 1\nb: [").unwrap_err();
/// assert!(error.to_string().starts_with("line 2, column 4: "));
/// # Ok::<(), humanconf_core::Error>(())
/// ```
pub fn parse(language: Language, text: &str) -> Result<Value<'static>, Error> {
    value_of(language, text.into())
}

/// The data of a file, as [`parse`] gives it. The format is detected from its name.
///
/// ```no_run
/// let timeout = humanconf_core::load("server.ucl")?.get("timeout").cloned();
/// # Ok::<(), humanconf_core::Error>(())
/// ```
#[cfg(feature = "paths")]
pub fn load(path: impl AsRef<std::path::Path>) -> Result<Value<'static>, Error> {
    let source = Source::open(&path)?;
    value_of(Language::from_path(path).ok_or(Error::UnknownFormat)?, source)
}

fn value_of(language: Language, source: Source) -> Result<Value<'static>, Error> {
    let document = Document::parse(language, source)?;
    let analysis = document.analyze(&Options::default())?;
    if let Some(error) = analysis.first_error() {
        let position = Locator::new(document.text()).locate(error.span.start);
        return Err(Error::Invalid { diagnostic: Box::new(error.clone()), position });
    }
    Ok(analysis.value.unwrap_or_default().into_owned())
}
