//! Where an entry is written: its extent, its separator and its comments.

use std::ops::Range;

use crate::{
    data::Placed,
    formats::Commented,
    syntax::{Kind, Node},
    text::{Span, indentation_before, line_around},
};

/// The bytes of a key with its value, or of an item in a list.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// From the start of the key, or the item's mark, to the end of the value.
    pub span: Range<usize>,
    /// The key, with all the parts of a dotted name or a named section. An item has none.
    pub key: Option<Range<usize>>,
    /// All between the key and the value, such as ` = ` or `!int `; or an item's mark, such as `- `.
    pub separator: Range<usize>,
    /// The value. It is empty if the value is omitted.
    pub value: Range<usize>,
    /// The comma or semicolon that follows.
    pub delimiter: Option<Range<usize>>,
    /// The comments on the lines directly above. One that is about the whole file, such as
    /// `# schema:`, is not among them.
    pub above: Vec<Range<usize>>,
    /// The comments that end its last line.
    pub beside: Vec<Range<usize>>,
    /// The comments on the next lines that go on with those, or that end its indented block.
    pub below: Vec<Range<usize>>,
}

impl Entry {
    /// Its end on its last line, with its delimiter and the comments beside it.
    pub(crate) fn end(&self) -> usize {
        self.beside.last().or(self.delimiter.as_ref()).unwrap_or(&self.span).end
    }

    /// Its end with the comments below it too.
    pub(crate) fn bottom(&self) -> usize {
        self.below.last().map_or(self.end(), |it| it.end)
    }

    /// Whether no other entry and no bracket shares its lines.
    pub(crate) fn has_own_lines(&self, file: &Commented) -> bool {
        indentation_before(file.text, self.span.start).is_some() && file.ends_line(self.end())
    }

    /// The entry of a pair's node, or of an item's.
    pub(crate) fn new(node: Node, file: &Commented) -> Self {
        let (key, start, value) = if node.is_pair() {
            let names =
                node.parts().filter(|it| matches!(it.kind(), Kind::Key | Kind::SectionName));
            let key = node.start()..names.last().map_or(node.start(), Node::end);
            let is_value = |it: &Node| !it.kind().is_head() && it.kind() != Kind::Template;
            let start = node.named_parts().find(is_value).map_or(node.end(), Node::start);
            (Some(key), node.start(), start..node.end())
        } else {
            (None, item_start(node), node.span())
        };
        let separator = key.as_ref().map_or(start, |it| it.end)..value.start;
        let next = node.following().find(|it| it.kind() != Kind::Comment);
        let delimiter = next.filter(|it| it.kind().is_delimiter()).map(Node::span);
        let starts_line = indentation_before(file.text, start).is_some();
        let mut entry = Self {
            below: Vec::new(),
            above: if starts_line { file.above(start).into() } else { Vec::new() },
            beside: file.beside(delimiter.as_ref().map_or(node.end(), |it| it.end)).into(),
            span: start..node.end(),
            key,
            separator,
            value,
            delimiter,
        };
        if starts_line && file.ends_line(entry.end()) {
            entry.below = file.below(start, line_around(file.text, entry.end()).end).into();
        }
        entry
    }
}

/// HUML's items have marks before them.
fn item_start(item: Node) -> usize {
    let earlier = item
        .preceding()
        .take_while(|it| it.parent().map(Node::span) == item.parent().map(Node::span));
    let marks = earlier.filter(|it| it.kind() != Kind::Comment).take(2);
    let dash = marks.take_while(|it| !it.is_named()).find(|it| it.kind() == Kind::Dash);
    dash.unwrap_or(item).start()
}

/// The pair or the item that a value was first read from. The root has none.
pub fn entry_node<'s, 'a>(root: Node<'s, 'a>, value: &Placed) -> Option<Node<'s, 'a>> {
    entry_nodes(root, value).next()
}

/// The pairs or the item that a value was read from.
pub fn entry_nodes<'s, 'a>(
    root: Node<'s, 'a>,
    value: &Placed,
) -> impl Iterator<Item = Node<'s, 'a>> {
    value.origins().filter_map(move |origin| {
        if let Some(key) = origin.key.as_ref().filter(|it| !it.is_empty()) {
            return root.innermost(key).ancestors().find(|it| it.is_pair());
        }
        let is_it = |it: &Node| it.span() == origin.span || it.kind() == Kind::Grouping;
        let same = root.innermost(&origin.span).ancestors().take_while(is_it);
        // A list without brackets may have the same bytes as its one item.
        let mut same = same.skip_while(|it| value.as_items().is_some() && it.kind() != Kind::Array);
        same.find(|it| it.parent().is_some_and(|it| it.kind() == Kind::Array))
    })
}

/// The list or the object that fills a span, which may be the whole file.
pub fn container_node<'s, 'a>(root: Node<'s, 'a>, span: &Span) -> Option<Node<'s, 'a>> {
    let mut same = root.innermost(span).ancestors().take_while(|it| it.span() == *span);
    same.find(|it| matches!(it.kind(), Kind::Object | Kind::Array | Kind::Document))
}
