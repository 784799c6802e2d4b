//! What an expansion consists of in any format. The macros themselves are in their format's folder.

mod files;
mod hooks;
mod limits;
mod loader;
mod settings;

pub use self::{files::*, hooks::*, limits::*, loader::*, settings::*};
