//! Writing data in any of the formats, in JSON, or in YAML.
//!
//! ```
//! use humanconf_core::{Document, Language, Options, convert::{Target, convert}};
//!
//! let document = Document::parse(Language::UCL, "web { port = 80; tls = on }".into())?;
//! let root = document.analyze_with_places(&Options::default())?.value.unwrap();
//!
//! let up = convert(root.clone(), Target::Format(Language::UP))?;
//! assert_eq!(up.text, "web {\n  port!int 80\n  tls!bool true\n}\n");
//!
//! let udl = convert(root, Target::Format(Language::UDL))?;
//! assert_eq!(udl.losses[0].diagnostic.message, "UDL has no numbers");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod annotate;
mod attach;
mod comments;
mod target;
mod write;

#[cfg(feature = "serde")]
pub(crate) use self::write::write_verified;
pub use self::{
    comments::{Comments, take_data},
    target::{
        Converted, Target, WriteError, WriteOptions, convert, convert_with, convert_with_comments,
        dropped_comments,
    },
};
#[cfg(feature = "import")]
pub use {
    self::comments::import,
    crate::formats::import::{Foreign, ImportError, MAX_ALIASED_VALUES},
};
