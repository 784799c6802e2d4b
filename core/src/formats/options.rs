//! How a file is to be read.

/// Choices that the formats leave to the reader.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// Make an array of UCL's repeated named sections, as libucl does, and do not merge them.
    pub libucl: bool,
    /// The version of a HUML file that has no `%HUML` directive.
    pub huml_version: Option<HumlVersion>,
}

/// A version of HUML. The two differ in their multi-line strings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum HumlVersion {
    /// Backticks keep spaces, and `"""` strips them.
    V0_1,
    /// Backticks are an error, and `"""` keeps spaces.
    V0_2,
}
