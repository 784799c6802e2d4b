//! What keeps a few small files from making an endless value.

use crate::{syntax::TooDeep, text::MAX_SIZE};

/// The most values that includes, `.inherit` and globs may add by repeating what was read.
pub const MAX_COPIES: usize = 500_000;

/// How many files may be open below the main one. It is libucl's limit.
pub const MAX_INCLUDE_DEPTH: usize = 15;

/// Why an expansion was given up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ExpandError {
    /// The data nests too deep.
    #[error(transparent)]
    TooDeep(#[from] TooDeep),
    /// More than [`MAX_COPIES`] values, or [`MAX_SIZE`] bytes of text, are repeated.
    #[error(
        "its macros and variables repeat more than the limit of 500,000 values or 64 MiB of text; \
         look for includes or `.inherit`s that repeat the same data many times"
    )]
    TooManyCopies,
}

/// What has been repeated so far.
#[derive(Default)]
pub struct Budget {
    values: usize,
    bytes: usize,
}

impl Budget {
    pub fn spend(&mut self, values: usize, bytes: usize) -> Result<(), ExpandError> {
        self.values += values;
        self.bytes += bytes;
        if self.values > MAX_COPIES || self.bytes > MAX_SIZE {
            Err(ExpandError::TooManyCopies)
        } else {
            Ok(())
        }
    }
}
