//! Characters that come with pasted text, and make a right-looking line wrong.

use crate::{
    diagnostics::{Diagnostic, Severity},
    text::Locator,
};

/// Names the first such character of a line in the help of each error there.
/// The diagnostics are in the order of the text.
pub fn point_out_invisible_characters(
    text: &str,
    locator: &Locator,
    diagnostics: &mut [Diagnostic],
) {
    let line_of = |diagnostic: &Diagnostic| locator.line_of(diagnostic.span.start);
    for on_one_line in diagnostics.chunk_by_mut(|a, b| line_of(a) == line_of(b)) {
        let line = &text[locator.line_span(line_of(&on_one_line[0]))];
        let Some(c) = line.chars().find(|&c| is_invisible(c)) else { continue };
        for error in on_one_line.iter_mut().filter(|it| it.severity == Severity::Error) {
            error.help +=
                &format!("; note the invisible character U+{:04X} on this line", u32::from(c));
        }
    }
}

/// The spaces that none of the formats takes for one, and those without a width.
fn is_invisible(c: char) -> bool {
    (c.is_whitespace() && !c.is_ascii()) || matches!(c, '\u{200B}' | '\u{2060}' | '\u{FEFF}')
}
