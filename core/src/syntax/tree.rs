//! A syntax tree laid out in one array.
//!
//! The readers look at most nodes several times, and at their neighbours. Each
//! such step costs tree-sitter a walk, so the tree is copied once.

use std::iter;

use crate::{syntax::Kind, text::Span};

pub struct Syntax<'a> {
    text: &'a str,
    slots: Vec<Slot>,
}

/// A node, in preorder.
struct Slot {
    start: u32,
    end: u32,
    parent: u32,
    /// The index after the node's last descendant.
    after: u32,
    kind: Kind,
    named: bool,
    state: State,
}

#[derive(Clone, Copy, PartialEq)]
pub enum State {
    Whole,
    /// Has a fault somewhere below it.
    Damaged,
    /// Was made up by the parser.
    Missing,
    /// Has a made-up token that is no node.
    Incomplete,
    Error,
}

impl State {
    fn of(node: tree_sitter::Node) -> Self {
        if node.is_error() {
            Self::Error
        } else if !node.has_error() {
            Self::Whole
        } else if node.is_missing() {
            Self::Missing
        } else if lacks_hidden_token(node) {
            Self::Incomplete
        } else {
            Self::Damaged
        }
    }
}

/// A grammar's kinds by their numbers, each with whether it is named.
pub struct Kinds(Vec<(Kind, bool)>);

impl Kinds {
    pub fn of(tree: &tree_sitter::Tree) -> Self {
        let grammar = tree.language();
        let kind = |id| Kind::named(grammar.node_kind_for_id(id).unwrap_or_default());
        let ids = 0..grammar.node_kind_count() as u16;
        Self(ids.map(|id| (kind(id), grammar.node_kind_is_named(id))).collect())
    }

    pub fn get(&self, node: tree_sitter::Node) -> (Kind, bool) {
        self.0.get(usize::from(node.kind_id())).copied().unwrap_or((Kind::Error, true))
    }
}

impl<'a> Syntax<'a> {
    pub fn new(tree: &tree_sitter::Tree, text: &'a str) -> Self {
        let kinds = Kinds::of(tree);
        let is_whole = !tree.root_node().has_error();

        let mut slots: Vec<Slot> = Vec::with_capacity(tree.root_node().descendant_count());
        let mut cursor = tree.walk();
        let mut parent = 0;
        loop {
            let (node, index) = (cursor.node(), slots.len() as u32);
            let (kind, named) = kinds.get(node);
            slots.push(Slot {
                start: node.start_byte() as u32,
                end: node.end_byte() as u32,
                parent,
                after: index + 1,
                kind,
                named,
                state: if is_whole { State::Whole } else { State::of(node) },
            });
            if cursor.goto_first_child() {
                parent = index;
                continue;
            }
            while !cursor.goto_next_sibling() {
                if !cursor.goto_parent() {
                    return Self { text, slots };
                }
                slots[parent as usize].after = slots.len() as u32;
                parent = slots[parent as usize].parent;
            }
        }
    }

    pub fn root(&self) -> Node<'_, 'a> {
        Node { syntax: self, index: 0 }
    }
}

/// A node of a tree that lives for `'s`, over a text that lives for `'a`.
#[derive(Clone, Copy)]
pub struct Node<'s, 'a> {
    syntax: &'s Syntax<'a>,
    index: u32,
}

impl<'s, 'a> Node<'s, 'a> {
    fn slot(self) -> &'s Slot {
        &self.syntax.slots[self.index as usize]
    }

    fn at(self, index: u32) -> Self {
        Self { index, ..self }
    }

    pub fn kind(self) -> Kind {
        self.slot().kind
    }

    pub fn state(self) -> State {
        self.slot().state
    }

    pub fn is_whole(self) -> bool {
        self.state() == State::Whole
    }

    pub fn is_named(self) -> bool {
        self.slot().named
    }

    pub fn start(self) -> usize {
        self.slot().start as usize
    }

    pub fn end(self) -> usize {
        self.slot().end as usize
    }

    pub fn span(self) -> Span {
        self.start()..self.end()
    }

    /// The whole file.
    pub fn source(self) -> &'a str {
        self.syntax.text
    }

    pub fn text(self) -> &'a str {
        &self.source()[self.span()]
    }

    /// The text between this node and a later one.
    pub fn gap_to(self, later: Self) -> &'a str {
        &self.source()[self.end()..later.start()]
    }

    pub fn parent(self) -> Option<Self> {
        (self.index > 0).then(|| self.at(self.slot().parent))
    }

    /// All the children, comments and errors too.
    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        let within = move |index| (index < self.slot().after).then(|| self.at(index));
        iter::successors(within(self.index + 1), move |child| within(child.slot().after))
    }

    /// The children that the grammar's rule lists: no comments and no errors. An error has none.
    pub fn parts(self) -> impl Iterator<Item = Self> + Clone {
        self.children().filter(move |child| {
            self.state() != State::Error
                && child.state() != State::Error
                && child.kind() != Kind::Comment
        })
    }

    pub fn named_parts(self) -> impl Iterator<Item = Self> + Clone {
        self.parts().filter(|child| child.is_named())
    }

    pub fn child(self, kind: Kind) -> Option<Self> {
        self.children().find(|child| child.kind() == kind)
    }

    /// This node and all below it, in the order of the text.
    pub fn descendants(self) -> impl DoubleEndedIterator<Item = Self> {
        (self.index..self.slot().after).map(move |index| self.at(index))
    }

    /// The nodes that start before this one, nearest first.
    pub fn preceding(self) -> impl Iterator<Item = Self> {
        (0..self.index).rev().map(move |index| self.at(index))
    }

    pub fn is_leaf(self) -> bool {
        self.slot().after == self.index + 1
    }
}

/// Whether the parser made up a token of this node that has no node of its own.
pub fn lacks_hidden_token(node: tree_sitter::Node) -> bool {
    node.has_error()
        && !node.is_error()
        && !node.is_missing()
        && !node.children(&mut node.walk()).any(|child| child.has_error() || child.is_error())
}
