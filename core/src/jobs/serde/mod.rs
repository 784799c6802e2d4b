//! Between a text and any type that serde knows.

mod de;
mod error;
mod ser;

use serde::{Serialize, de::DeserializeOwned, ser::Error as _};

pub use self::{error::DeserializeError, ser::SerializeError};
use crate::{
    formats::{Language, Losses, Options},
    jobs::{convert::write_proven, document::Document},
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

/// Writes a value as a person would write the format.
///
/// Numbers and booleans that UP or UDL cannot hold are written as text, which [`from_str`] reads
/// back. Anything else that a format cannot hold is an error.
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
    let root = value.serialize(ser::Serializer { depth: 0 })?.into();
    let text = write_proven(root, language, &mut losses)?;
    match losses.0.iter().find(|(loss, ..)| !loss.is_of_type_alone) {
        Some((loss, ..)) => Err(SerializeError::custom(format_args!("{language} {}", loss.lack))),
        None => Ok(text),
    }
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
