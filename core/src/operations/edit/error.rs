//! Why a file was not edited.

use crate::{
    data::{KeyPath, KeyPathError},
    diagnostics::Diagnostic,
    formats::Language,
    syntax::TooDeep,
    text::ReadError,
};

/// Why a key cannot be read, set or removed. The document is as it was.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum EditError {
    /// The file has these errors.
    #[error("it has errors")]
    Broken(Vec<Diagnostic>),
    /// The key is not a valid path.
    #[error("the key is not valid: {0}")]
    BadKey(#[from] KeyPathError),
    /// The path is empty, or has an empty key that is not in quotes.
    #[error("the key is empty or has an empty part; write a path such as `log.level`")]
    EmptyKey,
    /// Nothing is at the path.
    #[error("`{key}` is not set{}", list(nearest))]
    NotSet {
        /// As it was given.
        key: String,
        /// The paths that are set and most like it.
        nearest: Vec<String>,
    },
    /// The path leaves out the index of a list or of a repeated key.
    #[error("`{path}` has several values; choose one by its index, as in `{example}`")]
    NeedsIndex {
        /// The path to the list or the key.
        path: KeyPath,
        /// An example of a path with an index.
        example: KeyPath,
    },
    /// An index is past the end of its list.
    #[error("`{path}` has no item {index}, since its length is {length}; `{path}[]` appends one")]
    NoSuchItem {
        /// The path to the list.
        path: KeyPath,
        /// From 0.
        index: usize,
        /// The length of the list, or 0 if the list is missing.
        length: usize,
    },
    /// The path goes on below a value that has no such children.
    #[error("{} is not {wanted}", name(path))]
    WrongKind {
        /// The path to that value.
        path: KeyPath,
        /// "an object" or "a list".
        wanted: &'static str,
    },
    /// The format cannot hold the value or the key.
    #[error("{0} {1}")]
    Unwritable(Language, &'static str),
    /// Every way of writing the edit would have changed other data too.
    #[error("cannot make this change without changing other data; edit the file by hand")]
    Unproven,
    /// The file would nest too deep.
    #[error(transparent)]
    TooDeep(#[from] TooDeep),
    /// The file would be larger than [`MAX_SIZE`](crate::MAX_SIZE).
    #[error("it would be {}", ReadError::TooLarge)]
    TooLarge,
}

fn list(nearest: &[String]) -> String {
    match nearest {
        [] => String::new(),
        _ => format!("; the nearest keys that are set: {}", nearest.join(", ")),
    }
}

fn name(path: &KeyPath) -> String {
    if path.0.is_empty() { "the file's value".into() } else { format!("`{path}`") }
}
