//! What one level of indentation is.

use indexmap::IndexMap;

use super::tokens::Token;
use crate::syntax::Kind;

/// What one level of indentation is to be. HUML's is two spaces, whatever this says.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Indent {
    /// What most of the file's own levels have, or else two spaces.
    #[default]
    AsInFile,
    /// What most of the file's own levels have, but two spaces in place of a tab.
    AnySpaces,
    /// So many spaces, from 1 to 16.
    Spaces(usize),
    /// A tab.
    Tab,
}

const DEFAULT: &str = "  ";

impl Indent {
    /// What the `.editorconfig` files above a file say.
    #[cfg(feature = "editorconfig")]
    pub fn of_path(path: &std::path::Path) -> std::io::Result<Self> {
        use ec4rs::property::{IndentSize, IndentStyle, TabWidth};

        let mut properties = ec4rs::properties_of(std::path::absolute(path)?).map_err(|error| {
            std::io::Error::other(format!("an .editorconfig is not valid: {error}"))
        })?;
        properties.use_fallbacks();
        Ok(match (properties.get(), properties.get(), properties.get()) {
            (Ok(IndentStyle::Tabs), _, _) => Self::Tab,
            (_, Ok(IndentSize::Value(size)), _)
            | (_, Ok(IndentSize::UseTabWidth), Ok(TabWidth::Value(size))) => Self::Spaces(size),
            (Ok(IndentStyle::Spaces), _, _) => Self::AnySpaces,
            _ => Self::AsInFile,
        })
    }

    pub(super) fn text(self, tokens: &[Token]) -> String {
        match self {
            Self::AsInFile => commonest_step(tokens).into(),
            Self::AnySpaces => commonest_step(tokens).replace('\t', DEFAULT),
            Self::Spaces(count) => " ".repeat(count.clamp(1, 16)),
            Self::Tab => "\t".into(),
        }
    }
}

/// What is added most often from a line to the next, where that is a level deeper.
fn commonest_step<'a>(tokens: &[Token<'_, 'a>]) -> &'a str {
    // The comments after one that ends a line of code may be aligned with that.
    let lines = tokens.iter().scan(false, |continues, it| {
        *continues = it.node.kind() == Kind::Comment && (*continues || it.indentation.is_none());
        Some(it.indentation.filter(|_| !*continues).map(|blanks| (blanks, it.level)))
    });
    let lines = lines.flatten();
    let lines = lines.filter(|(blanks, level)| *level > 0 || blanks.is_empty());
    let mut votes = IndexMap::<_, usize>::new();
    for ((outer, _), (inner, _)) in lines.clone().zip(lines.skip(1)).filter(|(a, b)| a.1 + 1 == b.1)
    {
        let is_usual =
            |step: &&str| *step == "\t" || !step.is_empty() && "        ".starts_with(*step);
        if let Some(step) = inner.strip_prefix(outer).filter(is_usual) {
            *votes.entry(step).or_default() += 1;
        }
    }
    votes.into_iter().rev().max_by_key(|(_, count)| *count).map_or(DEFAULT, |(step, _)| step)
}
