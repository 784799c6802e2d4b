//! The text of a new value or entry. Its lines end in LF, whatever the file's do.

use super::{
    file::File,
    habits::{Habits, Sort},
    locate::below,
    operand::{NEW, Operand, nested},
};
use crate::{
    data::{Placed, Shape, Step, Value},
    formats::{Commented, Document, Entry, Nesting, entry_node, guess_type, is_plain_key, quoted},
    text::{has_line_end, json_string},
};

/// The spellings that a value may get, the best first. `None` leaves it to a [`Speller`].
///
/// `quote` is that of the string which it replaces, or else of those near it.
fn spellings(operand: &Operand, quote: Option<&str>, habits: &Habits) -> Vec<Option<String>> {
    let written = operand.written.clone();
    let Some(text) = operand.data.as_str().filter(|_| operand.is_text) else {
        let is_number = matches!(operand.data.as_scalar(), Some(Value::Number(_)));
        return if habits.is_json && !is_number {
            vec![None, written]
        } else {
            vec![written, None]
        };
    };
    let is_word = !text.is_empty()
        && text
            .chars()
            .all(|it| it.is_alphanumeric() || "_-./@".contains(it) || it == ' ' && quote.is_some());
    // Where all scalars are text, quotes are what tells a number from one.
    let looks_typed = guess_type(text).is_some();
    let own = match quote.unwrap_or(habits.text_quote()) {
        _ if text.contains(char::is_control)
            || looks_typed && quote.is_none() && written.is_some() =>
        {
            None
        }
        "'" => Some(format!("'{}'", text.replace('\'', "\\'"))),
        "\"" => Some(quoted(text)),
        _ if written.as_deref().is_some_and(|it| it != text || quote.is_some()) => None,
        _ if looks_typed && written.is_none() => Some(quoted(text)),
        _ => is_word.then(|| text.to_owned()),
    };
    let keeps_written =
        |it: &String| !habits.is_json && (it != text || quote == Some("") || looks_typed);
    [own, written.filter(keeps_written)].into_iter().flatten().map(Some).chain([None]).collect()
}

#[derive(Clone, Copy)]
pub struct Speller<'s> {
    pub file: &'s File<'s>,
    pub habits: &'s Habits,
    /// One value within the data, and the text that it gets.
    pub leaf: Option<(&'s Placed<'s>, &'s str)>,
    /// Whether all must be on one line.
    pub is_inline: bool,
    /// Whether a text of several lines is written as the format's own writer would.
    pub uses_blocks: bool,
}

impl Speller<'_> {
    /// A pair, or an item if there is no key, on a line with a margin. It has no delimiter.
    pub fn entry(
        self,
        key: Option<&str>,
        value: &Placed,
        margin: &str,
        is_sibling: bool,
    ) -> String {
        let name = key.map(|it| self.name(it)).unwrap_or_default();
        let tail = self.tail(key, name.chars().count(), value, margin, is_sibling);
        name + &tail
    }

    fn name(self, key: &str) -> String {
        match self.habits.key_quote() {
            _ if self.habits.is_json => json_string(key),
            quote if is_plain_key(key) => format!("{quote}{key}{quote}"),
            _ => self.file.document.language().0.format.spell_name(key),
        }
    }

    /// All of an entry that follows its key, whose width is given.
    pub fn tail(
        self,
        key: Option<&str>,
        width: usize,
        value: &Placed,
        margin: &str,
        is_sibling: bool,
    ) -> String {
        if let Some(block) =
            self.uses_blocks.then(|| self.block(key.is_some(), value, margin)).flatten()
        {
            return block;
        }
        let separator = match (key, self.file.style.nesting) {
            (None, _) if !self.is_inline => self.file.item_mark(value).into(),
            (None, _) => String::new(),
            (Some(_), nesting) => {
                let usual = (self.file.style.head)("k", value).split_off(1);
                let is_free = matches!(nesting, Nesting::Brackets(_))
                    && !usual.is_empty()
                    && !usual.contains('!');
                let own =
                    self.habits.separator(Sort::of(value), width, is_sibling && !self.is_inline);
                own.filter(|_| is_free).unwrap_or(usual)
            }
        };
        let text = self.value(value, margin);
        if text.starts_with('\n') {
            separator.trim_end().to_owned() + &text
        } else {
            separator + &text
        }
    }

    /// A value. One that nests by indentation starts with a line end.
    pub fn value(self, value: &Placed, margin: &str) -> String {
        if let Some((_, text)) = self.leaf.filter(|it| it.0.address() == value.address()) {
            return text.into();
        }
        let brackets =
            if let Nesting::Brackets(it) = self.file.style.nesting { Some(it) } else { None };
        let (open, close) = if value.is_object() { ("{", "}") } else { ("[", "]") };
        match &value.shape {
            Shape::Scalar(_) if value.origin.file != NEW => {
                return self.file.text[value.origin.span.clone()].into();
            }
            Shape::Scalar(scalar) => {
                return brackets.map_or_else(
                    || self.scalar(scalar),
                    |it| match scalar {
                        Value::String(_) => self.scalar(scalar),
                        _ => (it.scalar)(value),
                    },
                );
            }
            Shape::Object(it) if it.is_empty() => {
                return brackets.map_or("{}", |it| it.empty_object).into();
            }
            _ if value.children().next().is_none() => return "[]".into(),
            _ => {}
        }
        if self.is_inline
            || value.as_items().is_some_and(|it| it.iter().all(|it| it.as_scalar().is_some()))
        {
            const WIDTH: usize = 60;
            let inline = Self { is_inline: true, ..self };
            let all = children(value).map(|(key, it)| inline.entry(key, it, margin, false));
            let line = Vec::from_iter(all).join(&format!("{} ", self.file.comma()));
            let pad = if value.is_object() { " " } else { "" };
            match brackets {
                _ if !self.is_inline && (line.chars().count() > WIDTH || has_line_end(&line)) => {}
                Some(_) => return format!("{open}{pad}{line}{pad}{close}"),
                None if !line.contains(':') => return line,
                None => {}
            }
        }
        let inner = format!("{margin}{}", self.habits.indent());
        let lines = Self { is_inline: false, ..self }.lines(value, &inner);
        if brackets.is_some() { format!("{open}{lines}\n{margin}{close}") } else { lines }
    }

    /// A container's entries, each after a line end.
    pub fn lines(self, container: &Placed, margin: &str) -> String {
        let count = container.children().count();
        let lines = children(container).enumerate().map(|(index, (key, value))| {
            let delimiter =
                self.habits.delimiter(Sort::of(value), key.is_none(), index + 1 == count);
            format!("\n{margin}{}{delimiter}", self.entry(key, value, margin, false))
        });
        lines.collect()
    }

    fn scalar(self, value: &Value) -> String {
        let usual = (self.file.style.scalar)(value);
        match value {
            // Single quotes keep a `$` from starting a variable, and so does this escape.
            Value::String(text) if self.habits.is_json && usual.starts_with('\'') => {
                json_string(text).replace('$', "\\u0024")
            }
            _ => usual,
        }
    }

    /// What follows the key of a text of several lines, as the format's writer has it at such a depth.
    fn block(self, has_key: bool, value: &Placed, margin: &str) -> Option<String> {
        value.as_str().filter(|it| it.contains('\n'))?;
        let mut steps =
            vec![Step::Key("k".into()); (margin.len().div_ceil(2) + usize::from(has_key)).max(1)];
        steps.extend((!has_key).then_some(Step::Index(0)));
        let data = nested(value.clone(), &steps);
        let text = (self.file.style.write)(&data);
        let document = Document::parse(self.file.document.language(), text.into()).ok()?;
        let read = document.analyze_with_places(&Default::default()).ok()?.value;
        let read = read.filter(|it| it.value() == data.value())?;
        let syntax = document.syntax();
        let node = entry_node(syntax.root(), below(&read, &steps))?;
        let entry = Entry::new(node, &Commented::of(syntax.root()));
        Some(document.text()[entry.separator.start..entry.span.end].into())
    }
}

/// A container's values, each with its key if it has one.
pub fn children<'v, 'p>(
    container: &'v Placed<'p>,
) -> impl Iterator<Item = (Option<&'v str>, &'v Placed<'p>)> {
    let items = container.as_items().into_iter().flatten().map(|it| (None, it));
    items.chain(container.entries().map(|(key, it)| (Some(key), it)))
}

/// The ways to write a new value that is the `leaf` of some data, the best first.
pub struct Ways<'w> {
    file: &'w File<'w>,
    habits: [Habits; 2],
    leaf: &'w Placed<'w>,
    spellings: Vec<Option<String>>,
}

impl<'w> Ways<'w> {
    pub fn new(
        file: &'w File<'w>,
        habits: Habits,
        operand: &Operand,
        leaf: &'w Placed<'w>,
        quote: Option<&str>,
    ) -> Self {
        let spellings = spellings(operand, quote, &habits);
        Self { file, habits: [habits, Habits::usual(file)], leaf, spellings }
    }

    pub fn spellers(&self, is_inline: bool) -> impl Iterator<Item = Speller<'_>> {
        let speller = move |habits, leaf, uses_blocks| Speller {
            file: self.file,
            habits,
            leaf,
            is_inline,
            uses_blocks,
        };
        let plain = self.spellings.iter().flat_map(move |spelling| {
            let leaf = spelling.as_deref().map(|it| (self.leaf, it));
            self.habits.iter().map(move |habits| speller(habits, leaf, false))
        });
        plain.chain(self.habits.iter().map(move |habits| speller(habits, None, true)))
    }
}
