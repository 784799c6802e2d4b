//! Text that is safe to show.

use std::borrow::Cow;

use crate::text::is_line_end;

/// Writes control characters as symbols, so that a terminal shows them and does not obey them.
/// Tabs, LF and CRLF stay as they are.
///
/// ```
/// assert_eq!(humanconf_core::printable("\x1b[2J\tok\r\n"), "␛[2J\tok\r\n");
/// ```
pub fn printable(text: &str) -> Cow<'_, str> {
    let is_harmless = |index: usize, c: char| {
        !c.is_control() || c == '\t' || c == '\n' || text[index..].starts_with("\r\n")
    };
    if text.char_indices().all(|(index, c)| is_harmless(index, c)) {
        return text.into();
    }
    let mut shown = String::with_capacity(text.len());
    for (index, c) in text.char_indices() {
        match c {
            _ if is_harmless(index, c) => shown.push(c),
            '\0'..='\x1F' => shown.extend(char::from_u32('␀' as u32 + c as u32)),
            '\x7F' => shown.push('␡'),
            _ => shown.push_str(&format!("<U+{:04X}>", c as u32)),
        }
    }
    shown.into()
}

/// The start of a text, short enough to quote in a message.
pub fn excerpt(text: &str) -> String {
    const LENGTH: usize = 40;
    let shown: String = text.chars().take_while(|&c| !is_line_end(c)).take(LENGTH).collect();
    if shown.len() < text.len() { shown + "…" } else { shown }
}

/// The first characters of a text, for where an excerpt would be too short.
pub fn cut(text: &str, length: usize) -> String {
    match text.char_indices().nth(length) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}

/// Some alternatives, as in "a, b or c".
pub fn either(mut words: Vec<String>) -> String {
    match words.pop() {
        Some(last) if !words.is_empty() => format!("{} or {last}", words.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// A text in double quotes, with JSON's escapes.
pub fn json_string(text: &str) -> String {
    serde_json::to_string(text).expect("any text is a JSON string")
}

/// Markdown that shows a text as it is. Some editors show the backslashes, so they are only where
/// a character could be taken for markup.
pub fn escape_markdown(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for (index, c) in text.char_indices() {
        let (before, after) = (&text[..index], &text[index + c.len_utf8()..]);
        let starts_line = |before: &str| {
            let before = before.trim_end_matches(' ');
            before.ends_with('\n') || before.is_empty()
        };
        let is_markup = match c {
            '\\' | '`' | '*' | '[' | '<' | '~' => true,
            '_' => {
                !(before.ends_with(char::is_alphanumeric)
                    && after.starts_with(char::is_alphanumeric))
            }
            '&' => after.starts_with(|c: char| c.is_alphabetic() || c == '#'),
            '#' | '>' | '|' | '-' | '+' => starts_line(before),
            '=' => before.ends_with('\n'),
            _ => false,
        };
        // Two spaces keep a line end within a paragraph.
        let breaks_line = c == '\n' && !before.ends_with('\n') && !after.starts_with('\n');
        escaped += if is_markup {
            "\\"
        } else if breaks_line {
            "  "
        } else {
            ""
        };
        escaped.push(c);
    }
    escaped
}
