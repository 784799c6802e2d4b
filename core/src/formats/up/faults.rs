//! UP's own reasons for an error node.

use crate::{
    diagnostics::{Code, Report},
    syntax::{Kind, faults::Token},
    text::excerpt,
};

pub fn explain(tokens: &[Token], report: &mut Report) -> bool {
    let is_call = |token: &&Token| token.kind == Kind::Variable && token.after().starts_with('(');
    let Some(name) = tokens.iter().find(is_call) else { return false };
    report
        .error(
            Code::Unclosed,
            name.span.end..name.span.end + 1,
            format!("the call of `{}` is never closed", excerpt(name.text())),
        )
        .help("add the `)`");
    true
}
