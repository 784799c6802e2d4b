//! All that `humanconf check` and the language server report of a file.
//!
//! A [`Checker`] finds the project file, and puts together the file's own diagnostics, expansion,
//! schemas and the silencing of warnings.
//!
//! ```
//! use std::sync::Arc;
//!
//! use humanconf_core::{
//!     Code, Document, Language,
//!     check::{Checker, ProjectChoice, Scope, Settings},
//!     expand::FileSystem,
//! };
//!
//! let checker = Checker::new(Arc::new(FileSystem), Settings::default(), ProjectChoice::Nearest);
//! let settings = checker.settings_for("hosts.up".as_ref())?;
//!
//! let text = "a 1\na 2 # humanconf: allow duplicate-key\na 3\n";
//! let checked = checker.check(&Document::parse(Language::UP, text.into())?, &settings, Scope::File)?;
//! let codes: Vec<_> = checked.findings.iter().map(|it| it.diagnostic.code).collect();
//! assert_eq!(codes, [Code::DuplicateKey]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod checker;
mod configuration;
mod globs;
mod keys;
mod naming;
mod option_schema;
mod options;
mod project;
mod projects;
mod quick_fix;
mod recorded;
mod run;
mod schemas;
mod settings;
mod silence;
mod unwrap;
mod validate;

#[doc(hidden)]
pub use self::recorded::{Answers, Recorder};
pub use self::{
    checker::Checker,
    options::Recognized,
    project::{ProjectError, SettingsError},
    projects::ProjectChoice,
    quick_fix::{Change, QuickFix},
    run::{Checked, Scope},
    schemas::FileSchema,
    settings::{FileSettings, Settings},
    silence::Silencer,
};
