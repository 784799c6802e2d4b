//! The way from the root to a value, in words.

use std::fmt;

/// One step into an object or an array.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    /// To the value of a key.
    Key(String),
    /// To an item, from 0.
    Index(usize),
}

/// The steps to a value. It is shown as `server.ports[0]`, with `\.` for a dot inside a key.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct KeyPath(pub Vec<Step>);

impl fmt::Display for KeyPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().enumerate().try_for_each(|(position, step)| match step {
            Step::Key(key) => {
                write!(f, "{}{}", if position > 0 { "." } else { "" }, key.replace('.', "\\."))
            }
            Step::Index(index) => write!(f, "[{index}]"),
        })
    }
}

/// The segments of a path with dots between them. `\.` is a dot that must be inside a key.
pub fn split_path(path: &str) -> Vec<String> {
    let mut segments: Vec<String> = Vec::new();
    for piece in path.split('.') {
        match segments.last_mut() {
            Some(last) if last.ends_with('\\') => {
                last.replace_range(last.len() - 1.., &format!(".{piece}"))
            }
            _ => segments.push(piece.into()),
        }
    }
    segments
}
