//! From a text to any type that serde can fill.

mod de;
mod error;

use serde::de::DeserializeOwned;

pub use self::error::DeserializeError;
use crate::{
    formats::{Language, Options},
    jobs::document::Document,
};

/// Reads a text into a type.
///
/// - UP's and UDL's text becomes a number or a boolean where the field asks for one.
/// - A UCL key that appears once fills a `Vec`, as one that is repeated does.
/// - A number, such as UCL's `10min`, fills a `Duration` as seconds.
///
/// Warnings are passed over, and macros and directives are not carried out.
///
/// ```
/// use humanconf_core::{Language, from_str};
///
/// let ports: std::collections::BTreeMap<String, u16> = from_str(Language::UP, "web 80")?;
/// assert_eq!(ports["web"], 80);
/// # Ok::<(), humanconf_core::DeserializeError>(())
/// ```
pub fn from_str<T: DeserializeOwned>(
    language: Language,
    text: &str,
) -> Result<T, DeserializeError> {
    Document::parse(language, text.into())?.deserialize(&Options::default())
}

impl Document {
    /// Reads the data into a type, as [`from_str`] does.
    pub fn deserialize<T: DeserializeOwned>(
        &self,
        options: &Options,
    ) -> Result<T, DeserializeError> {
        let analysis = self.analyze_with_places(options)?;
        let result = match (&analysis.value, analysis.first_error()) {
            (Some(root), _) => de::fill(root, self.language().0.format),
            (None, fault) => Err(fault.expect("only an error takes the value away").into()),
        };
        result.map_err(|error| error.located_in(self.text()))
    }
}
