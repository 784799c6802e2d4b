//! Where libucl stops as it moves through a text. Each function takes and gives an offset.

use crate::text::is_space;

/// What ends a number or an unquoted value.
pub const VALUE_ENDS: [char; 7] = ['\n', '\r', '#', ',', ';', ']', '}'];

/// libucl's white space within a line.
pub const BLANKS: [char; 2] = [' ', '\t'];

pub fn after_blanks(text: &str, from: usize) -> usize {
    from + text.as_bytes()[from..].iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count()
}

pub fn after_space(text: &str, from: usize) -> usize {
    text.len() - text[from..].trim_start_matches(is_space).len()
}

/// The end of the comment at an offset. That of a line comment is after its LF.
pub fn after_comment(text: &str, from: usize) -> Option<usize> {
    let bytes = text.as_bytes();
    match bytes[from..] {
        [b'#', ..] => return Some(text[from..].find('\n').map_or(text.len(), |it| from + it + 1)),
        [b'/', b'*', ..] => {}
        _ => return None,
    }
    let (mut at, mut depth, mut is_quoted) = (from + 2, 1, false);
    while depth > 0 && at < bytes.len() {
        is_quoted ^= bytes[at] == b'"' && bytes[at - 1] != b'\\';
        let step = match bytes[at..] {
            [b'/', b'*', ..] if !is_quoted => 1,
            [b'*', b'/', ..] if !is_quoted => -1,
            _ => 0,
        };
        depth += step;
        at += if step == 0 { 1 } else { 2 };
    }
    Some(at)
}

/// The end of the comments that follow each other with nothing between.
pub fn after_comments(text: &str, mut from: usize) -> usize {
    while let Some(end) = after_comment(text, from) {
        from = end;
    }
    from
}

/// Where a value is taken to start. White space is passed before comments, and not after them.
pub fn value_start(text: &str, from: usize) -> usize {
    after_comments(text, after_space(text, from))
}

/// The end of what may follow a key on its line, and whether a separator was in it.
pub fn after_key(text: &str, mut from: usize) -> (usize, bool) {
    let mut has_separator = false;
    loop {
        from = after_blanks(text, from);
        if let Some(end) = after_comment(text, from) {
            from = end;
        } else if !has_separator && matches!(text.as_bytes().get(from), Some(b'=' | b':')) {
            (from, has_separator) = (from + 1, true);
        } else {
            return (from, has_separator);
        }
    }
}

/// The bracket that makes the text from here a section's name, after a key with no separator.
/// Quotes and comments do not hide it.
pub fn section_bracket(text: &str, from: usize) -> Option<usize> {
    let found = from + text[from..].find(['{', '[', ',', ';', '\n', '\r'])?;
    (found > from && text[found..].starts_with(['{', '['])).then_some(found)
}

/// The end of a macro's unquoted body.
pub fn bare_end(text: &str, from: usize) -> usize {
    text[from..].find(VALUE_ENDS).map_or(text.len(), |length| from + length)
}

/// The `)` for the `(` at an offset. Only double quotes hide a parenthesis.
pub fn closing_paren(text: &str, from: usize) -> Option<usize> {
    let (bytes, mut depth, mut is_quoted) = (text.as_bytes(), 0, false);
    (from..bytes.len()).find(|&at| {
        match bytes[at] {
            b'"' => is_quoted = !is_quoted || bytes[at - 1] == b'\\',
            b'(' if !is_quoted => depth += 1,
            b')' if !is_quoted => depth -= 1,
            _ => {}
        }
        depth == 0
    })
}
