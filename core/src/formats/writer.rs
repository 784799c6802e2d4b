//! What the formats share while they write data.

use crate::{
    data::{Feature, Placed, Shape, Value},
    formats::Losses,
    text::{has_line_end, is_blank},
};

/// How a format spells data.
pub struct Style {
    /// Changes data to what the format can hold.
    pub adapt: fn(&mut Placed, &mut Losses),
    /// The text of a file, for data that has been adapted.
    pub write: fn(&Placed) -> String,
    /// The text with nothing left implicit, if the format's specification has such a style.
    pub write_explicit: Option<fn(&Placed) -> String>,
    /// A key, and all that stands between it and a value of this kind.
    pub head: fn(&str, &Placed) -> String,
    /// A scalar, on one line if the format allows that.
    pub scalar: fn(&Value) -> String,
    pub nesting: Nesting,
    /// What starts a template wherever it stands, even in quotes.
    pub template_marks: &'static [&'static str],
    /// A comment that stays one, given what follows its `#`.
    pub comment: fn(&str) -> String,
}

impl Style {
    pub fn is_indented(&self) -> bool {
        matches!(self.nesting, Nesting::Indentation(_))
    }
}

/// How a format shows what is inside a list or an object.
#[derive(Clone, Copy)]
pub enum Nesting {
    Brackets(&'static Brackets),
    /// By deeper lines. The function gives the mark before an item.
    Indentation(fn(&Placed) -> &'static str),
}

/// A comment with a space after its mark.
pub fn spaced_comment(text: &str) -> String {
    format!("#{}{text}", if text.is_empty() || text.starts_with(' ') { "" } else { " " })
}

/// The spelling of a format that nests by brackets.
pub struct Brackets {
    /// An entry, given its key, its value and its depth, without the line end.
    pub entry: fn(&mut String, &str, &Placed, usize),
    /// An item on a line of its own, likewise, and whether it is the last.
    pub item: fn(&mut String, &Placed, usize, bool),
    /// A scalar within a line.
    pub scalar: fn(&Placed) -> String,
    pub empty_object: &'static str,
    /// What separates the items on one line.
    pub comma: &'static str,
    /// What follows each entry but the last.
    pub entry_comma: &'static str,
}

impl Brackets {
    pub fn entries(&self, out: &mut String, object: &Placed, depth: usize) {
        self.entries_from(0, out, object, depth);
    }

    pub fn entries_from(&self, first: usize, out: &mut String, object: &Placed, depth: usize) {
        let mut entries = spaced_entries(object, depth).skip(first).peekable();
        while let Some((key, value, is_apart)) = entries.next() {
            *out += if is_apart { "\n" } else { "" };
            *out += &margin(depth);
            (self.entry)(out, key, value, depth);
            *out += entries.peek().map_or("", |_| self.entry_comma);
            out.push('\n');
        }
    }

    /// A value that starts on a line of some depth.
    pub fn value(&self, out: &mut String, placed: &Placed, depth: usize) {
        match &placed.shape {
            Shape::Scalar(_) => *out += &(self.scalar)(placed),
            Shape::Object(entries) if entries.is_empty() => *out += self.empty_object,
            Shape::Object(_) => {
                *out += "{\n";
                self.entries(out, placed, depth + 1);
                *out += &(margin(depth) + "}");
            }
            Shape::Array(items) | Shape::Repeated(items) => {
                if let Some(line) = on_one_line(items, self.scalar, self.comma) {
                    return *out += &format!("[{line}]");
                }
                *out += "[\n";
                for (index, item) in items.iter().enumerate() {
                    *out += &margin(depth + 1);
                    (self.item)(out, item, depth + 1, index + 1 == items.len());
                    out.push('\n');
                }
                *out += &(margin(depth) + "]");
            }
        }
    }

    /// A file, with no braces around its entries.
    pub fn root(&self, root: &Placed) -> String {
        let mut out = String::new();
        if root.entries().next().is_some() {
            self.entries(&mut out, root, 0);
        } else {
            self.value(&mut out, root, 0);
            out.push('\n');
        }
        out
    }
}

pub fn margin(depth: usize) -> String {
    "  ".repeat(depth)
}

/// An object's entries, each with whether a blank line sets it apart, as it does the file's sections.
pub fn spaced_entries<'p>(
    object: &'p Placed,
    depth: usize,
) -> impl Iterator<Item = (&'p str, &'p Placed<'p>, bool)> {
    let is_section = |value: &Placed| {
        value.children().any(|it| value.as_items().is_none() || it.children().next().is_some())
    };
    let mut previous = None;
    object.entries().map(move |(key, value)| {
        let is_section = depth == 0 && is_section(value);
        (key, value, previous.replace(is_section).is_some_and(|it| it || is_section))
    })
}

/// The items, if they are few and short scalars.
pub fn on_one_line(items: &[Placed], scalar: fn(&Placed) -> String, comma: &str) -> Option<String> {
    const WIDTH: usize = 60;
    let mut line = String::new();
    for (index, item) in items.iter().enumerate() {
        let Shape::Scalar(_) = &item.shape else { return None };
        line += if index > 0 { comma } else { "" };
        line += &scalar(item);
        if line.chars().count() > WIDTH
            || item.as_str().is_some_and(has_line_end)
            || item.feature(Feature::BlockLanguage).is_some()
            || item.notation.as_ref().is_some_and(|it| it.needs_own_line)
        {
            return None;
        }
    }
    Some(line)
}

/// Whether a key needs no quotes in any of the formats.
pub fn is_plain_key(key: &str) -> bool {
    key.starts_with(|c: char| c.is_ascii_alphabetic())
        && key.chars().all(|c| c.is_ascii_alphanumeric() || c == '_' || c == '-')
}

/// Whether a text has several lines, and nothing that a block would hide: no control character
/// but tabs, and no blank at a line's end.
pub fn suits_block(text: &str) -> bool {
    text.contains('\n')
        && !text.trim().is_empty()
        && !text.contains(|c: char| c.is_control() && c != '\n' && c != '\t')
        && !text.split('\n').any(|line| line.ends_with(is_blank))
}

/// Each line of a text on a new line, behind a margin unless it is empty.
pub fn indented(text: &str, depth: usize) -> String {
    let margin = margin(depth);
    text.split('\n')
        .flat_map(|line| ["\n", if line.is_empty() { "" } else { &margin }, line])
        .collect()
}

/// A text in double quotes, with a backslash before quotes and backslashes.
pub fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}
