//! Expanding UCL's macros and variables, as libucl does.

mod find;
mod glob;
mod include;
mod macros;
mod navigate;
mod options;
mod run;
mod scripts;
#[cfg(feature = "check")]
mod sections;
mod tree;
mod variables;

#[cfg(feature = "check")]
pub use self::sections::join;
pub use self::{
    navigate::{files_named_at, places_of},
    run::expand,
};
