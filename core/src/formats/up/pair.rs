//! An entry of UP, by its parts.

use crate::syntax::{Kind, Node};

/// The parts of a pair.
#[derive(Clone, Copy)]
pub struct Pair<'s, 'a> {
    pub node: Node<'s, 'a>,
    pub key: Node<'s, 'a>,
    pub annotation: Option<Node<'s, 'a>>,
    pub colon: Option<Node<'s, 'a>>,
    pub value: Option<Node<'s, 'a>>,
}

impl<'s, 'a> Pair<'s, 'a> {
    pub fn new(node: Node<'s, 'a>) -> Option<Self> {
        let mut parts = node.parts();
        let key = parts.next().filter(|_| node.kind() == Kind::Pair)?;
        let mut pair = Self { node, key, annotation: None, colon: None, value: None };
        for part in parts {
            match part.kind() {
                Kind::TypeAnnotation => pair.annotation = Some(part),
                Kind::Colon => pair.colon = Some(part),
                _ => pair.value = Some(part),
            }
        }
        Some(pair)
    }

    /// The words of the annotation: `!int` has one, and `!4!quoted` two.
    pub fn types(self) -> impl Iterator<Item = &'a str> {
        self.annotation.into_iter().flat_map(|annotation| annotation.text().split('!').skip(1))
    }

    pub fn takes_rest_of_line(self) -> bool {
        self.colon.is_some() || self.key.text().starts_with('"') && self.key.text().ends_with(":\"")
    }
}
