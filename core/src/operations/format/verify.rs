//! Formatting a document, and verifying that nothing but its white space changed.

use super::{Indent, edits::edits, levels, tokens::tokens};
use crate::{
    diagnostics::{Code, Diagnostic, Edit, Severity},
    formats::Document,
    formats::{Layout, Options},
    operations::fix::apply,
    syntax::TooDeep,
    text::{MAX_SIZE, ReadError, Source},
};

/// A formatted file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Formatted {
    /// The whole text, in the file's encoding.
    pub source: Source,
    /// The changes that lead there, in the order of the text. A formatted file has none.
    pub edits: Vec<Edit>,
}

/// Why a file is left as it is.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum FormatError {
    /// The structure is not clear. These are the file's errors.
    #[error("it has syntax errors that break its structure; fix the errors first")]
    Broken(Vec<Diagnostic>),
    /// The result was read again, and did not mean the same.
    #[error("its white space cannot be changed without changing its meaning")]
    WouldChange,
    /// The result would be larger than [`MAX_SIZE`](crate::MAX_SIZE).
    #[error("it would grow {}", ReadError::TooLarge)]
    TooLarge,
    /// The data nests too deep.
    #[error(transparent)]
    TooDeep(#[from] TooDeep),
}

/// The errors of any format that leave no error node, and yet show the tree not to be what the
/// author meant.
const STRUCTURAL: [Code; 6] = [
    Code::MissingSeparator,
    Code::MissingValue,
    Code::Unclosed,
    Code::Unexpected,
    Code::Unmatched,
    Code::UnquotedString,
];

impl Document {
    /// Formats the file, which changes only white space. Line breaks, order, quotes and comments stay.
    ///
    /// The result is parsed again, and is given only if it has the same tokens and value, and if
    /// libucl reads it the same.
    pub fn formatted(&self, options: &Options, indent: Indent) -> Result<Formatted, FormatError> {
        let format = self.language().0.format;
        let syntax = self.syntax();
        let before = self.read_syntax(&syntax, options, format.check)?;
        let broken = || FormatError::Broken(errors(&before.diagnostics).cloned().collect());
        // Where the indentation is the structure and is wrong, the tree's nesting is a guess.
        let is_guessed =
            errors(&before.diagnostics).any(|it| Some(it.code) == format.layout.nesting_error);
        if syntax.root().has_error()
            || !is_guessed && !is_clear(&before.diagnostics, &format.layout)
        {
            return Err(broken());
        }

        let mut old = tokens(syntax.root());
        match format.layout.level {
            Some(_) => levels::by_indentation(&mut old).ok_or_else(broken)?,
            None => levels::by_brackets(&mut old),
        }
        let attempt = |level: &str| {
            let edits =
                edits(syntax.root(), &old, &format.layout, level).ok_or(FormatError::TooLarge)?;
            let source = apply(self.source(), &edits);
            if source.text().len() > MAX_SIZE {
                return Err(FormatError::TooLarge);
            }
            if edits.is_empty() && !is_guessed {
                return Ok(Formatted { source, edits });
            }
            let result = Self::parse(self.language(), source)?.compacted();
            let (syntax_before, syntax) = (&syntax, result.syntax());
            let after = result.read_syntax(&syntax, options, format.read)?;
            let is_same = !syntax.root().has_error()
                && tokens(syntax.root())
                    .iter()
                    .map(|it| it.node.kind())
                    .eq(old.iter().map(|it| it.node.kind()))
                && if is_guessed {
                    errors(&after.diagnostics).next().is_none()
                } else {
                    after.value == self.read_syntax(syntax_before, options, format.read)?.value
                }
                && errors(&after.diagnostics).count() <= errors(&before.diagnostics).count()
                && (format.layout.accepts)(&|code| {
                    [&before.diagnostics, &after.diagnostics]
                        .map(|it| it.iter().filter(|it| it.code == code).count())
                });
            is_same
                .then(|| Formatted { source: result.source().clone(), edits })
                .ok_or(FormatError::WouldChange)
        };
        let level = format.layout.level.map_or_else(|| indent.text(&old), String::from);
        match attempt(&level) {
            // A lint rule of the file's own may ask for spaces.
            Err(FormatError::WouldChange) if level != "  " => attempt("  "),
            Err(FormatError::WouldChange) if errors(&before.diagnostics).next().is_some() => {
                Err(broken())
            }
            result => result,
        }
    }
}

fn errors(diagnostics: &[Diagnostic]) -> impl Iterator<Item = &Diagnostic> {
    diagnostics.iter().filter(|it| it.severity == Severity::Error)
}

fn is_clear(diagnostics: &[Diagnostic], layout: &Layout) -> bool {
    let is_structural = |code| STRUCTURAL.contains(code) || layout.structural_errors.contains(code);
    !errors(diagnostics).any(|it| is_structural(&it.code))
}
