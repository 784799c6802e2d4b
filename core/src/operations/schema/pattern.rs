//! ECMAScript's regular expressions.

use std::sync::OnceLock;

use fancy_regex::{Regex, RegexBuilder};

/// A pattern takes linear time, unless it has look-around or a back-reference.
#[derive(Debug)]
pub struct Pattern {
    pub text: String,
    translated: String,
    /// Compiling is slow, and most patterns of a large schema meet no value.
    regex: OnceLock<Result<Regex, String>>,
}

impl Pattern {
    pub fn new(text: &str) -> Result<Self, String> {
        let source =
            if text.contains("\\[^]") { text.into() } else { text.replace("[^]", "[\\s\\S]") };
        let translated = jsonschema_regex::to_rust_regex(&source).map(String::from);
        let is_plain = translated.is_ok() && jsonschema_regex::is_valid_ecma_regex(&source);
        let pattern = Self {
            text: text.into(),
            translated: translated.unwrap_or(source),
            regex: OnceLock::new(),
        };
        if !is_plain {
            pattern.regex().as_ref().map_err(String::clone)?;
        }
        Ok(pattern)
    }

    fn regex(&self) -> &Result<Regex, String> {
        /// In bytes. The default is too small for a class of Unicode with a large count.
        const SIZE: usize = 100 << 20;
        self.regex.get_or_init(|| {
            let regex = RegexBuilder::new(&self.translated).delegate_size_limit(SIZE).build();
            regex.map_err(|error| error.to_string().replace('\n', " "))
        })
    }

    /// `None` if finding out takes too many steps, or too much memory.
    pub fn matches(&self, text: &str) -> Option<bool> {
        self.regex().as_ref().ok()?.is_match(text).ok()
    }
}
