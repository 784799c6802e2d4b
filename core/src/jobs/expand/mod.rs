//! Carrying out UCL's macros and variables, as libucl and rspamd do.
//!
//! ```
//! use humanconf_core::{Document, Language, expand::{Expander, FileSystem}};
//!
//! let text = "base { port = 80 }  web { .inherit base; host = $HOST }";
//! let document = Document::parse(Language::UCL, text.into())?;
//!
//! let expansion = Expander::new(&FileSystem).variable("HOST", "h").expand(&document, None)?;
//! let root = expansion.root.unwrap();
//! assert_eq!(root.get("web").unwrap().value().to_string(), r#"{"port":80,"host":"h"}"#);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod expander;
mod files;
mod glob;
mod include;
mod limits;
mod loader;
mod macros;
mod navigate;
mod options;
mod rspamd;
mod run;
mod settings;
mod template;
mod tree;
mod variables;

pub use self::{
    expander::Expansion,
    files::File,
    limits::{ExpandError, MAX_COPIES, MAX_INCLUDE_DEPTH},
    loader::{FileSystem, Loader},
    options::{MacroOption, options_of},
    settings::Expander,
};
