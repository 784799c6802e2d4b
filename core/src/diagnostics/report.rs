//! What is wrong with a file, and where.

use std::{fmt, ops::Range};

use crate::{
    diagnostics::Code,
    text::{Span, difference, has_line_end},
};

/// How much a diagnostic matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// An informational message, such as one from a lint rule set to `info`.
    Info,
    /// The file is valid, but may not mean what it seems to.
    Warning,
    /// The file is not valid.
    Error,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Info => "info",
            Self::Warning => "warning",
            Self::Error => "error",
        })
    }
}

/// An error, a warning or an informational message about a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// How much it matters.
    pub severity: Severity,
    /// What kind of problem it is.
    pub code: Code,
    /// Where it is, in bytes of [`Document::text`](crate::Document::text).
    pub span: Range<usize>,
    /// What is wrong.
    pub message: String,
    /// What to do about it.
    pub help: String,
    /// The change that fixes it, if there is just one and it is safe.
    pub fix: Option<Edit>,
    /// A change that is probably meant, but gives the file another value. `--fix` never makes it.
    pub suggestion: Option<Edit>,
    pub(crate) detail: Detail,
    /// The name that the file was probably meant to have.
    pub(crate) file_name: Option<Box<str>>,
}

/// Tells diagnostics of one code apart, for the code that treats them differently.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Detail {
    None,
    /// NaN or an infinity.
    NotFinite,
    /// A template of rspamd's.
    Template,
    /// The key of a section whose entries belong one level up.
    Wrapper,
}

/// A diagnostic in one of several files.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// The number of the file, as in [`Origin::file`](crate::Origin::file).
    pub file: usize,
    /// What is wrong there.
    pub diagnostic: Diagnostic,
}

/// A change to a text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    /// The bytes to replace.
    pub span: Range<usize>,
    /// What takes their place.
    pub text: String,
}

impl Edit {
    /// The one edit that makes one text into another, and is no longer than it must be.
    #[doc(hidden)]
    pub fn between(old: &str, new: &str) -> Self {
        let (span, added) = difference(old, new);
        Self { span, text: new[added].into() }
    }
}

impl Diagnostic {
    /// Whether two diagnostics say the same thing, though of other places.
    #[doc(hidden)]
    pub fn is_same_kind(&self, other: &Self) -> bool {
        (self.code, self.detail, self.severity) == (other.code, other.detail, other.severity)
    }

    pub(crate) fn help(&mut self, help: impl Into<String>) -> &mut Self {
        self.help = on_one_line(help.into());
        self
    }

    pub(crate) fn detail(&mut self, detail: Detail) -> &mut Self {
        self.detail = detail;
        self
    }

    pub(crate) fn suggest(&mut self, span: Span, text: impl Into<String>) {
        self.suggestion = Some(Edit { span, text: text.into() });
    }

    pub(crate) fn fix(&mut self, span: Span, text: impl Into<String>) {
        self.fix = Some(Edit { span, text: text.into() });
    }
}

fn on_one_line(text: String) -> String {
    if has_line_end(&text) { text.replace('\r', "\\r").replace('\n', "\\n") } else { text }
}

/// Collects diagnostics.
#[derive(Default)]
pub struct Report(pub Vec<Diagnostic>);

impl Report {
    pub fn add(
        &mut self,
        severity: Severity,
        code: Code,
        span: Span,
        message: impl Into<String>,
    ) -> &mut Diagnostic {
        let message = on_one_line(message.into());
        self.0.push_mut(Diagnostic {
            severity,
            code,
            span,
            message,
            help: String::new(),
            fix: None,
            suggestion: None,
            detail: Detail::None,
            file_name: None,
        })
    }

    pub fn error(&mut self, code: Code, span: Span, message: impl Into<String>) -> &mut Diagnostic {
        self.add(Severity::Error, code, span, message)
    }

    pub fn warning(
        &mut self,
        code: Code,
        span: Span,
        message: impl Into<String>,
    ) -> &mut Diagnostic {
        self.add(Severity::Warning, code, span, message)
    }

    pub fn has_error(&self) -> bool {
        self.0.iter().any(|it| it.severity == Severity::Error)
    }

    /// The diagnostics in the order of the text.
    pub fn sorted(mut self) -> Vec<Diagnostic> {
        self.0.sort_by_key(|diagnostic| diagnostic.span.start);
        self.0
    }
}
