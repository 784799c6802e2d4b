//! What a format adds to the explanation of its errors.

use super::{causes::Cause, token::Token};
use crate::{
    diagnostics::{Diagnostic, Report},
    text::Span,
};

/// A format's own words.
pub struct Terms {
    pub object: &'static str,
    pub array: &'static str,
    pub string: &'static str,
    pub text_block: &'static str,
    /// Whether a key needs no value.
    pub allows_lone_key: bool,
    /// The help for text that fits nowhere.
    pub entry: &'static str,
    /// Explains a balanced bracket that is not allowed where it is, if the format has a
    /// reason of its own. It gives the message and the help.
    pub bracket: fn(&Token) -> Option<(String, &'static str)>,
    /// Finds the mistake behind a diagnostic by the text of its line.
    pub cause: fn(&str, Span, &Diagnostic) -> Option<Cause>,
    /// Reports a broken entry if only this format has a reason for it, and tells whether it did.
    pub explain: fn(&[Token], &mut Report) -> bool,
}

impl Terms {
    pub const JSON: Self = Self {
        object: "object",
        array: "array",
        string: "string",
        text_block: "text block",
        allows_lone_key: false,
        entry: "",
        bracket: |_| None,
        cause: |_, _, _| None,
        explain: |_, _| false,
    };
}
