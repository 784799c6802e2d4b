//! The way from the root to a value, as text and back.

use std::{fmt, str::FromStr};

use crate::text::json_string;

/// One step into an object or an array.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    /// To the value of a key.
    Key(String),
    /// To an item, from 0.
    Index(usize),
}

/// The steps from the root to a value, written as `server.ports[0]`.
///
/// In a key, a backslash before `.`, `[`, `"` or `\` makes that an ordinary character. A key may also
/// be a JSON string, and is shown so if it is empty or has control characters. The root is the
/// empty text, or `.`. Whatever is shown parses to the same path.
///
/// ```
/// use humanconf_core::{KeyPath, Step};
///
/// let path: KeyPath = r"hosts.a\.example[0]".parse()?;
/// assert_eq!(path.0[1..], [Step::Key("a.example".into()), Step::Index(0)]);
/// assert_eq!(path.to_string(), r"hosts.a\.example[0]");
/// # Ok::<(), humanconf_core::KeyPathError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct KeyPath(pub Vec<Step>);

/// Why a text is no [`KeyPath`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "the `{mark}` at byte {offset} does not start an index or a quoted key; escape it with a backslash"
)]
pub struct KeyPathError {
    mark: char,
    offset: usize,
}

const ESCAPED: [char; 4] = ['.', '[', '"', '\\'];

impl fmt::Display for KeyPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().enumerate().try_for_each(|(position, step)| match step {
            Step::Key(key) => write!(f, "{}{}", if position > 0 { "." } else { "" }, spell(key)),
            Step::Index(index) => write!(f, "[{index}]"),
        })
    }
}

fn spell(key: &str) -> String {
    if key.is_empty() || key.contains(char::is_control) {
        let escape =
            |c: char| if c.is_control() { format!("\\u{:04x}", c as u32) } else { c.into() };
        return json_string(key).chars().map(escape).collect();
    }
    let mut text = String::new();
    for (at, c) in key.char_indices() {
        let needs_escape = match c {
            '"' => at == 0,
            '\\' => key[at + 1..].chars().next().is_none_or(|it| ESCAPED.contains(&it)),
            _ => ESCAPED.contains(&c),
        };
        text.extend(needs_escape.then_some('\\').into_iter().chain([c]));
    }
    text
}

impl FromStr for KeyPath {
    type Err = KeyPathError;

    fn from_str(text: &str) -> Result<Self, KeyPathError> {
        let (path, error) = parse(text);
        error.map_or(Ok(path), Err)
    }
}

impl KeyPath {
    /// Parses a path, and treats a `[` or a quote that starts nothing as part of its key.
    pub(crate) fn lenient(text: &str) -> Self {
        parse(text).0
    }
}

fn parse(text: &str) -> (KeyPath, Option<KeyPathError>) {
    let (mut steps, mut error) = (Vec::new(), None);
    let mut rest = if text == "." { "" } else { text };
    while !rest.is_empty() {
        if let Some((index, after)) = index(rest) {
            steps.push(Step::Index(index));
            rest = after;
            continue;
        }
        // Each key but the first has a dot before it.
        rest = &rest[usize::from(!steps.is_empty())..];
        let (key, after) = quoted_key(rest).unwrap_or_else(|| {
            bare_key(rest, &mut |mark, left| {
                error.get_or_insert(KeyPathError { mark, offset: text.len() - left });
            })
        });
        steps.push(Step::Key(key));
        rest = after;
    }
    (KeyPath(steps), error)
}

/// The index that a text starts with, if only more indices come before the next key.
fn index(text: &str) -> Option<(usize, &str)> {
    let one = |text| {
        let (digits, after) = str::strip_prefix(text, '[')?.split_once(']')?;
        Some((digits.parse().ok()?, after))
    };
    let all = std::iter::successors(one(text), |(_, after)| one(after));
    let (_, end) = all.last()?;
    one(text).filter(|_| end.is_empty() || end.starts_with('.'))
}

fn ends_key(rest: &str) -> bool {
    rest.is_empty() || rest.starts_with('.') || index(rest).is_some()
}

fn quoted_key(text: &str) -> Option<(String, &str)> {
    let mut strings = serde_json::Deserializer::from_str(text).into_iter::<String>();
    let key = text.starts_with('"').then(|| strings.next()?.ok())??;
    let after = &text[strings.byte_offset()..];
    ends_key(after).then_some((key, after))
}

/// `stray` is told of each mark that needs a backslash, and how many bytes are left from there.
fn bare_key<'t>(mut text: &'t str, stray: &mut dyn FnMut(char, usize)) -> (String, &'t str) {
    let mut key = String::new();
    while let Some(c) = text.chars().next().filter(|_| !ends_key(text)) {
        let is_escape = c == '\\' && text[1..].starts_with(ESCAPED);
        if c == '[' || c == '"' && key.is_empty() {
            stray(c, text.len());
        }
        let (start, end) = if is_escape { (1, 2) } else { (0, c.len_utf8()) };
        key += &text[start..end];
        text = &text[end..];
    }
    (key, text)
}
