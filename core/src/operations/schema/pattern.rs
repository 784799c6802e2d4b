//! ECMAScript's regular expressions.

use fancy_regex::{Regex, RegexBuilder};

/// A pattern takes linear time, unless it has look-around or a back-reference.
#[derive(Debug)]
pub struct Pattern {
    pub text: String,
    regex: Regex,
}

impl Pattern {
    pub fn new(text: &str) -> Result<Self, String> {
        /// In bytes. The default is too small for a class of Unicode with a large count.
        const SIZE: usize = 100 << 20;
        let translated = jsonschema_regex::to_rust_regex(text).unwrap_or(text.into());
        match RegexBuilder::new(&translated).delegate_size_limit(SIZE).build() {
            Ok(regex) => Ok(Self { text: text.into(), regex }),
            Err(error) => Err(error.to_string().replace('\n', " ")),
        }
    }

    /// `None` if finding out takes too many steps.
    pub fn matches(&self, text: &str) -> Option<bool> {
        self.regex.is_match(text).ok()
    }
}
