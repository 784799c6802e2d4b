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
