//! How a file is written near a place, so that a new entry can look the same.

use super::file::File;
use crate::{
    data::{Object, Placed, Value},
    formats::{Commented, Document, Entry, is_plain_key},
    syntax::{Kind, Node},
    text::{content_start, indentation_before, margin_at},
};

/// The kinds of value that formats write in different ways.
#[derive(Clone, Copy, PartialEq)]
pub enum Sort {
    Scalar,
    List,
    Object,
    TextBlock,
}

impl Sort {
    pub fn of(value: &Placed) -> Self {
        match (value.is_object(), value.as_items()) {
            (true, _) => Self::Object,
            (_, Some(_)) => Self::List,
            _ => Self::Scalar,
        }
    }

    pub fn of_node(node: Node) -> Self {
        match node.kind() {
            Kind::Object => Self::Object,
            Kind::Array => Self::List,
            Kind::TextBlock => Self::TextBlock,
            _ => Self::Scalar,
        }
    }
}

/// What one entry shows of the way its author writes.
struct Model {
    sort: Sort,
    is_item: bool,
    is_last: bool,
    has_own_lines: bool,
    /// The quote around a key that needs none, which may be empty.
    key_quote: Option<String>,
    /// The quote around a string, which may be empty.
    text_quote: Option<String>,
    /// The key's width, and the marks and spaces after it.
    separator: Option<(usize, String)>,
    delimiter: String,
    /// How much deeper its line is than its container's.
    indent: Option<String>,
}

fn quote_of(text: &str) -> String {
    text.chars().take(1).filter(|it| matches!(it, '"' | '\'')).collect()
}

impl Model {
    fn new(node: Node, file: &Commented) -> Self {
        let (entry, text) = (Entry::new(node, file), file.text);
        let value = if node.is_pair() { node.innermost(&entry.value) } else { node };
        let key = node.child(Kind::Key).filter(|it| Some(it.span()) == entry.key).map(Node::text);
        let annotation =
            node.parts().nth(1).filter(|it| it.text().starts_with('!') && it.kind().is_head());
        let separator =
            &text[annotation.map_or(entry.separator.start, Node::end)..entry.separator.end];
        let is_usual = !entry.value.is_empty() && separator.chars().all(|it| " \t=:".contains(it));
        let margin = indentation_before(text, entry.span.start).map(|it| &text[it]);
        let owner = node.parent().filter(|it| it.kind() != Kind::Document && margin.is_some());
        let outer = owner
            .map(|it| margin_at(text, it.parent().filter(|it| it.is_pair()).unwrap_or(it).start()));
        let is_text = matches!(value.kind(), Kind::String | Kind::BareString);
        Self {
            sort: Sort::of_node(value),
            is_item: !node.is_pair(),
            is_last: !node.following().any(|it| it.is_named() && it.kind() != Kind::Comment),
            has_own_lines: entry.has_own_lines(file),
            key_quote: key.filter(|it| is_plain_key(it.trim_matches(['"', '\'']))).map(quote_of),
            text_quote: is_text.then(|| quote_of(value.text())),
            separator: key.filter(|_| is_usual).map(|it| {
                (it.chars().count() + annotation.map_or(0, |it| it.text().len()), separator.into())
            }),
            delimiter: entry.delimiter.map(|it| text[it].into()).unwrap_or_default(),
            indent: margin
                .zip(outer)
                .and_then(|(own, outer)| Some(own.strip_prefix(outer)?.into())),
        }
    }
}

pub fn is_entry(node: Node) -> bool {
    let is_item = || {
        node.parent().is_some_and(|it| it.kind() == Kind::Array)
            && node.is_named()
            && node.kind() != Kind::Comment
            && !node.kind().is_instruction()
    };
    node.kind() == Kind::Pair || is_item()
}

pub struct Habits {
    /// The nearest entry and its siblings, the last first; the file's entries; and those that the format's writer makes.
    groups: [Vec<Model>; 3],
    comma: &'static str,
    /// Whether the file is JSON too, which it should then stay.
    pub is_json: bool,
}

impl Habits {
    /// The style of the format's own writer.
    pub fn usual(file: &File) -> Self {
        let text = || Value::String("x".into());
        let object = || Value::from(Object::from_iter([("a".into(), text())]));
        let list = Value::Array(vec![object(), object()]);
        let entries = [("a", text()), ("b", object()), ("c", list), ("d", text())];
        let data = Value::from(Object::from_iter(entries.map(|(key, it)| (key.into(), it))));
        let sample =
            Document::parse(file.document.language(), (file.style.write)(&data.into()).into());
        let sample = sample.expect("it is shallow");
        let syntax = sample.syntax();
        let own = models(syntax.root().descendants(), &Commented::of(syntax.root()));
        Self { groups: [Vec::new(), Vec::new(), own], comma: file.comma(), is_json: false }
    }

    /// The style of an entry, of its siblings, and where they show none, of the file.
    pub fn near(file: &File, entry: Option<Node>) -> Self {
        let mut habits = Self::usual(file);
        let siblings = entry.and_then(Node::parent).into_iter().flat_map(Node::children);
        let mut siblings: Vec<_> = siblings.collect();
        siblings.sort_by_key(|it| {
            (Some(it.start()) != entry.map(Node::start), usize::MAX - it.start())
        });
        habits.groups[0] = models(siblings.into_iter(), &file.commented);
        habits.groups[1] = models(file.root.descendants(), &file.commented);
        let json = &file.text[content_start(file.text)..];
        habits.is_json = !habits.groups[1].is_empty()
            && serde_json::from_str::<serde::de::IgnoredAny>(json).is_ok();
        habits
    }

    fn all(&self) -> impl Iterator<Item = &Model> {
        self.groups.iter().flatten()
    }

    pub fn key_quote(&self) -> &str {
        let shown = || self.all().find_map(|it| it.key_quote.as_deref()).unwrap_or_default();
        if self.is_json { "\"" } else { shown() }
    }

    pub fn text_quote(&self) -> &str {
        let shown = || self.all().find_map(|it| it.text_quote.as_deref()).unwrap_or_default();
        if self.is_json { "\"" } else { shown() }
    }

    pub fn indent(&self) -> &str {
        let mut all = self.all().filter_map(|it| it.indent.as_deref());
        all.find(|it| !it.is_empty()).unwrap_or("  ")
    }

    /// What follows a key of some width. Where the siblings' values stand in a column, so does the new one.
    pub fn separator(&self, sort: Sort, width: usize, is_sibling: bool) -> Option<String> {
        let of = |sort| {
            let own = self.groups[..2].iter().flatten().filter(move |it| it.sort == sort);
            own.filter_map(|it| it.separator.as_ref()).map(|it| &it.1)
        };
        let of_scalar = || of(Sort::Scalar).next();
        let is_like_json =
            self.key_quote() == "\"" && of_scalar().is_some_and(|it| it.contains(':'));
        let borrowed = || of_scalar().filter(|_| sort == Sort::List || is_like_json);
        let Some(model) = of(sort).next().or_else(borrowed) else {
            return self.is_json.then(|| ": ".into());
        };
        let (mark, before) = (model.trim(), model.len() - model.trim_start().len());
        let space = |has_any: bool| if has_any { " " } else { "" };
        let plain = match mark {
            "" if model.contains('\t') => return Some(model.clone()),
            "" => " ".into(),
            _ => [space(before > 0), mark, space(!model.ends_with(mark))].concat(),
        };
        let siblings =
            self.groups[0].iter().filter(|it| is_sibling && it.sort == sort && it.has_own_lines);
        let siblings: Vec<_> = siblings.filter_map(|it| it.separator.as_ref()).take(3).collect();
        let column = |it: &&(usize, String)| it.0 + it.1.len();
        let is_aligned = siblings.len() > 1
            && siblings.iter().any(|it| it.1.len() > plain.len())
            && siblings.iter().all(|it| column(it) == column(&siblings[0]));
        let wanted = siblings.first().filter(|_| is_aligned).map_or(0, column);
        let padding = " ".repeat(wanted.saturating_sub(width + plain.len()));
        let pads_before = siblings.iter().any(|it| it.1.starts_with("  "));
        Some(if pads_before { padding + &plain } else { plain + &padding })
    }

    /// What follows an entry that has lines of its own.
    pub fn delimiter(&self, sort: Sort, is_item: bool, is_last: bool) -> &str {
        if self.is_json {
            return if is_last { "" } else { "," };
        }
        let is_like =
            |it: &&Model| it.is_item == is_item && it.has_own_lines && it.sort != Sort::TextBlock;
        let verdicts = self.groups.iter().map(|group| {
            let mut like = group.iter().filter(is_like);
            let mut commas = like.clone().filter(|it| it.delimiter == self.comma).peekable();
            if commas.peek().is_some() {
                return Some(if !is_last || commas.any(|it| it.is_last) { self.comma } else { "" });
            }
            // A last item without a comma does not tell whether the others would have one.
            let tells = |it: &&Model| match is_item {
                true => is_last || !it.is_last,
                false => (it.sort == Sort::Object) == (sort == Sort::Object),
            };
            like.find(tells).map(|it| &*it.delimiter)
        });
        verdicts.flatten().next().unwrap_or_default()
    }
}

fn models<'s, 'a: 's>(nodes: impl Iterator<Item = Node<'s, 'a>>, file: &Commented) -> Vec<Model> {
    const ENOUGH: usize = 1000;
    nodes.filter(|it| is_entry(*it)).take(ENOUGH).map(|it| Model::new(it, file)).collect()
}
