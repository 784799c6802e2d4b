//! A UCL file as the steps that libucl takes, for expanding its macros.

use std::borrow::Cow;

use super::{
    libucl::stops::BLANKS,
    scalars::{is_expanded, notation, scalar, string},
};
use crate::{
    data::{Notation, Value},
    formats::Reader,
    syntax::{Kind, Node},
    text::{Span, is_space},
};

pub struct Item {
    pub span: Span,
    pub content: Content,
}

pub enum Content {
    Scalar(Value<'static>, Option<Box<Notation>>),
    /// A string with a `$`, in which variables count.
    Text(String),
    Array(Vec<Item>),
    Object(Vec<Statement>),
}

pub enum Statement {
    /// A named section is a pair whose value holds the next name's pair.
    Pair {
        key: String,
        key_span: Span,
        value: Item,
    },
    Macro(Macro),
}

pub struct Macro {
    /// Without its dot.
    pub name: String,
    pub name_span: Span,
    pub arguments: Vec<Statement>,
    pub body: String,
    /// The span of the body, or of the name if there is no body.
    pub body_span: Span,
    /// Whether libucl takes quotes or a space for a part of the body.
    pub is_body_misread: bool,
}

/// Reads a tree that has no error nodes.
pub struct Scripter<'r> {
    pub reader: &'r mut Reader,
    /// Where the tree's bytes are in the file, which may differ by its templates.
    pub place: &'r dyn Fn(Span) -> Span,
}

impl Scripter<'_> {
    /// The file's value, and whether that is in brackets of its own.
    pub fn root(&mut self, root: Node) -> (Item, bool) {
        let first = root.named_parts().find(|part| part.kind() != Kind::Template);
        let value = first.filter(|it| !matches!(it.kind(), Kind::Pair | Kind::Macro));
        (self.item(value.unwrap_or(root)), value.is_some())
    }

    fn item(&mut self, node: Node) -> Item {
        let content = match node.kind() {
            Kind::Document | Kind::Object => Content::Object(self.statements(node)),
            Kind::Array => {
                let items = node.named_parts().filter(|it| it.kind() != Kind::Template);
                Content::Array(items.map(|it| self.item(it)).collect())
            }
            _ => match scalar(node, self.reader) {
                Value::String(text) if is_expanded(node) => Content::Text(text.into()),
                value => {
                    let notation = notation(node, &value).map(Box::new);
                    Content::Scalar(value.into_owned(), notation)
                }
            },
        };
        Item { span: (self.place)(node.span()), content }
    }

    fn statements(&mut self, list: Node) -> Vec<Statement> {
        let mut statements = Vec::new();
        for entry in list.named_parts() {
            match entry.kind() {
                Kind::Pair => statements.extend(self.pair(entry)),
                Kind::Macro => statements.extend(self.call(entry).map(Statement::Macro)),
                Kind::Object => statements.extend(self.statements(entry)),
                _ => {}
            }
        }
        statements
    }

    fn pair(&mut self, pair: Node) -> Option<Statement> {
        let mut parts: Vec<_> =
            pair.named_parts().filter(|it| it.kind() != Kind::Template).collect();
        let mut value = self.item(parts.pop()?);
        loop {
            let name = parts.pop()?;
            let key = string(name, &mut self.reader.report).into();
            let statement = Statement::Pair { key, key_span: (self.place)(name.span()), value };
            if parts.is_empty() {
                return Some(statement);
            }
            let span = (self.place)(name.start()..pair.end());
            value = Item { span, content: Content::Object(vec![statement]) };
        }
    }

    fn call(&mut self, call: Node) -> Option<Macro> {
        let mut parts = call.named_parts().filter(|it| it.kind() != Kind::Template).peekable();
        let name = parts.next()?;
        let arguments = parts.next_if(|it| it.kind() == Kind::Arguments);
        let body = parts.next();
        let (text, is_body_misread) = match body.map(|it| (it, it.text())) {
            None => (Cow::from(""), false),
            Some((body, text)) if body.kind() == Kind::MacroBody => {
                let inside = text[1..text.len() - 1].trim_start();
                (inside.trim_end().into(), inside.ends_with(is_space))
            }
            Some((body, text)) if text.starts_with(['"', '\'']) => {
                (string(body, &mut self.reader.report), text.starts_with('\''))
            }
            Some((body, text)) => (text.into(), body.source()[body.end()..].starts_with(BLANKS)),
        };
        Some(Macro {
            name: name.text()[1..].into(),
            name_span: (self.place)(name.span()),
            arguments: arguments.map(|it| self.statements(it)).unwrap_or_default(),
            body: text.into(),
            body_span: (self.place)(body.unwrap_or(name).span()),
            is_body_misread,
        })
    }
}
