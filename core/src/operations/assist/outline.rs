//! A document's entries, as a tree of names.

use std::ops::Range;

use crate::{
    diagnostics::Report,
    formats::Document,
    formats::Language,
    syntax::{Kind, Node},
    text::json_string,
};

/// Editors read no deeper than this, and nobody looks there.
const MAX_LEVELS: usize = 30;

/// An entry, an item that has entries, a macro or a tag.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Symbol {
    /// What it is called. It is never blank.
    pub name: String,
    /// What its value is.
    pub kind: SymbolKind,
    /// All its bytes.
    pub span: Range<usize>,
    /// The bytes of its name.
    pub name_span: Range<usize>,
    /// What it has within it.
    pub children: Vec<Symbol>,
}

/// What a [`Symbol`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum SymbolKind {
    Object,
    Array,
    String,
    Number,
    Boolean,
    Null,
    Call,
}

/// The symbols at the top of a document.
pub fn outline(document: &Document) -> Vec<Symbol> {
    let (syntax, mut symbols) = (document.syntax(), Vec::new());
    collect(syntax.root(), document.language(), 0, &mut symbols);
    symbols
}

fn collect(parent: Node, language: Language, level: usize, symbols: &mut Vec<Symbol>) {
    let nodes = parent.children().filter(|it| it.is_named() && it.kind() != Kind::Comment);
    for (index, node) in nodes.enumerate().take_while(|_| level < MAX_LEVELS) {
        let symbol = match node.kind() {
            Kind::Pair => node.child(Kind::Key).map(|key| {
                let names = (language.0.format.path)(node, &mut Report::default());
                (key, names.join("."), node.named_parts().last())
            }),
            Kind::Object | Kind::Array if parent.kind() == Kind::Array => {
                Some((node, format!("[{index}]"), Some(node)))
            }
            _ => node.as_call().map(|(head, title)| (head, title, None)),
        };
        let Some((head, name, value)) = symbol else {
            collect(node, language, level, symbols);
            continue;
        };
        let mut children = Vec::new();
        if !node.holds_options() {
            collect(node, language, level + 1, &mut children);
        }
        let name = name.replace(['\r', '\n'], " ");
        symbols.push(Symbol {
            name: if name.trim().is_empty() { json_string(&name) } else { name },
            kind: value.map_or(SymbolKind::Call, kind_of),
            span: node.span(),
            name_span: if head.span() == node.span() && node.kind() != Kind::Pair {
                node.start()..node.start()
            } else {
                head.span()
            },
            children,
        });
    }
}

fn kind_of(value: Node) -> SymbolKind {
    match value.kind() {
        Kind::Object => SymbolKind::Object,
        Kind::Array => SymbolKind::Array,
        Kind::Number => SymbolKind::Number,
        Kind::Boolean => SymbolKind::Boolean,
        kind if kind == Kind::Null || kind.is_head() => SymbolKind::Null,
        _ => SymbolKind::String,
    }
}
