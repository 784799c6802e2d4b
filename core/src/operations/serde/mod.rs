//! Between a text and any type that serde knows.

mod access;
mod attempts;
mod buffer;
mod de;
mod error;
mod ser;
mod visitors;

use serde::{Serialize, de::DeserializeOwned, ser::Error as _};

pub use self::{error::DeserializeError, ser::SerializeError};
use crate::{
    diagnostics::{Detail, Diagnostic, Severity},
    formats::{Document, Language, Losses, Options},
    operations::{
        allow::AllowComments,
        convert::{Comments, WriteOptions, write_verified},
    },
};

/// Reads a text into a type, and fails on a warning as on an error.
///
/// A warning means that the text is valid but may not mean what it seems to. A macro, directive or
/// template fails too, since it is not expanded and the value would lack what it adds. A
/// comment `# humanconf: allow CODE` in the text silences a warning.
///
/// - UP's and UDL's text becomes a number or a boolean where the field asks for one.
/// - A UCL key that appears once fills a `Vec`, as one that is repeated does.
/// - A number, such as UCL's `10min`, fills a `Duration` as seconds.
/// - In UDL, a struct or a variant may be written with its name, as in `Uniform [0; 10]`.
///
/// ```
/// use std::collections::BTreeMap;
///
/// use humanconf_core::{Language, from_str_strict};
///
/// let ports: BTreeMap<String, u16> = from_str_strict(Language::UP, "web 80")?;
/// assert_eq!(ports["web"], 80);
///
/// // Without quotes, the value ends at the colon.
/// let urls = from_str_strict::<BTreeMap<String, String>>(Language::UBER, "v: http://a.example");
/// assert_eq!(urls.unwrap_err().column(), 8);
/// # Ok::<(), humanconf_core::DeserializeError>(())
/// ```
pub fn from_str_strict<T: DeserializeOwned>(
    language: Language,
    text: &str,
) -> Result<T, DeserializeError> {
    Document::parse(language, text.into())?.deserialize_strict(&Options::default())
}

/// Reads a text into a type, and ignores warnings, macros and directives.
///
/// Prefer [`from_str_strict`], which also has the rules for types, unless you show the warnings to
/// the user yourself.
pub fn from_str<T: DeserializeOwned>(
    language: Language,
    text: &str,
) -> Result<T, DeserializeError> {
    Document::parse(language, text.into())?.deserialize(&Options::default())
}

/// Writes a value as a person would write the format.
///
/// Numbers and booleans that UP or UDL cannot hold are written as text, which [`from_str`] reads
/// back. Anything else that a format cannot hold is an error. A type can still give two values one
/// form, as `Some(None)` and `None` have; [`to_string_checked`] finds that too.
///
/// ```
/// use humanconf_core::{Language, to_string};
///
/// let ports = std::collections::BTreeMap::from([("web", 80)]);
/// assert_eq!(to_string(Language::UP, &ports)?, "web!int 80\n");
/// # Ok::<(), humanconf_core::SerializeError>(())
/// ```
pub fn to_string<T: Serialize + ?Sized>(
    language: Language,
    value: &T,
) -> Result<String, SerializeError> {
    let mut losses = Losses::default();
    let root = ser::to_placed(value, language.0.format)?;
    let text = write_verified(
        root,
        &Comments::default(),
        language,
        &WriteOptions::default(),
        &mut losses,
    )?;
    match losses.0.iter().find(|(loss, ..)| !loss.is_read_back) {
        Some((loss, ..)) => Err(SerializeError::custom(format_args!("{language} {}", loss.lack))),
        None => Ok(text),
    }
}

/// Writes a value as [`to_string`] does, reads the text back, and fails unless that gives an equal
/// value. So a value with a NaN in it fails.
///
/// ```
/// use humanconf_core::{Language, to_string_checked};
///
/// assert!(to_string_checked(Language::UCL, &vec![Some(Some(1)), None]).is_ok());
/// assert!(to_string_checked(Language::UCL, &vec![Some(None::<u8>)]).is_err());
/// ```
pub fn to_string_checked<T: Serialize + DeserializeOwned + PartialEq>(
    language: Language,
    value: &T,
) -> Result<String, SerializeError> {
    let text = to_string(language, value)?;
    match from_str::<T>(language, &text) {
        Ok(read) if read == *value => Ok(text),
        Ok(_) => Err(SerializeError::custom("the text would be read back as another value")),
        Err(error) => {
            Err(SerializeError::custom(format_args!("the text cannot be read back: {error}")))
        }
    }
}

impl Document {
    /// Reads the data into a type, as [`from_str`] does.
    pub fn deserialize<T: DeserializeOwned>(
        &self,
        options: &Options,
    ) -> Result<T, DeserializeError> {
        self.fill(options, false)
    }

    /// Reads the data into a type, as [`from_str_strict`] does.
    pub fn deserialize_strict<T: DeserializeOwned>(
        &self,
        options: &Options,
    ) -> Result<T, DeserializeError> {
        self.fill(options, true)
    }

    fn fill<T: DeserializeOwned>(
        &self,
        options: &Options,
        is_strict: bool,
    ) -> Result<T, DeserializeError> {
        let analysis = self.analyze_with_places(options)?;
        let comments = is_strict.then(|| AllowComments::of(self)).flatten();
        // A float has a place for NaN, though JSON has none.
        let is_fatal = |it: &&Diagnostic| {
            is_strict
                && it.severity == Severity::Warning
                && it.detail != Detail::NotFinite
                && !comments.as_ref().is_some_and(|comments| comments.silences(it))
        };
        let warning = analysis.diagnostics.iter().chain(&analysis.losses).find(is_fatal);
        let result = match (analysis.first_error().or(warning), &analysis.value) {
            (Some(diagnostic), _) => Err(diagnostic.into()),
            (None, root) => {
                let root = root.as_ref().expect("only an error takes the value away");
                attempts::fill(root, self.language().0.format, self.text(), is_strict)
            }
        };
        result.map_err(|error| error.located_in(self.text()))
    }
}
