//! A file's errors, in words.

mod brackets;
mod causes;
mod explainer;
mod invisible;
mod misplaced;
mod terms;
mod token;

pub use self::{causes::Cause, terms::Terms, token::Token};
use crate::{
    diagnostics::{Diagnostic, Report},
    syntax::Node,
    text::Locator,
};

/// Adds the errors of a tree's structure to what its reader found, and keeps one of each.
pub fn complete(mut report: Report, root: Node, terms: &Terms) -> Vec<Diagnostic> {
    let locator = Locator::new(root.source());
    if root.has_error() {
        let errors = explainer::explain(root, terms, &locator);
        // What the reader made of a broken line only follows from the syntax error.
        report.0.retain(|it| !errors.lines.contains(&locator.line_of(it.span.start)));
        report.0.extend(errors.report.0);
    }
    let mut diagnostics =
        causes::name_causes(report.sorted(), terms.cause, root.source(), &locator);
    invisible::point_out_invisible_characters(root.source(), &locator, &mut diagnostics);
    diagnostics
}
