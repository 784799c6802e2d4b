//! A syntax tree laid out in one array.
//!
//! The readers look at most nodes several times, and at their neighbours. Each
//! such step costs tree-sitter a walk, so the tree is copied once.

use std::{borrow::Cow, iter};

use crate::{
    syntax::{FlatNode, KeptNodes, Kind, flat_nodes},
    text::Span,
};

pub struct Syntax<'a> {
    text: &'a str,
    nodes: Cow<'a, [FlatNode]>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum State {
    Valid,
    /// Has an error somewhere below it.
    Damaged,
    /// Was made up by the parser.
    Missing,
    /// Has a made-up token that is no node.
    Incomplete,
    Error,
}

impl<'a> Syntax<'a> {
    pub fn new(tree: &tree_sitter::Tree, text: &'a str) -> Self {
        Self { text, nodes: flat_nodes(tree).into() }
    }

    pub fn of(kept: &'a KeptNodes, text: &'a str) -> Self {
        Self { text, nodes: kept.nodes().into() }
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
    #[inline]
    fn flat(self) -> &'s FlatNode {
        &self.syntax.nodes[self.index as usize]
    }

    fn at(self, index: u32) -> Self {
        Self { index, ..self }
    }

    #[inline]
    pub fn kind(self) -> Kind {
        self.flat().kind
    }

    #[inline]
    pub fn state(self) -> State {
        self.flat().state
    }

    #[inline]
    pub fn has_error(self) -> bool {
        self.state() != State::Valid
    }

    #[inline]
    pub fn is_named(self) -> bool {
        self.flat().named
    }

    #[inline]
    pub fn start(self) -> usize {
        self.flat().start as usize
    }

    #[inline]
    pub fn end(self) -> usize {
        self.flat().end as usize
    }

    #[inline]
    pub fn span(self) -> Span {
        self.start()..self.end()
    }

    /// The whole file.
    #[inline]
    pub fn source(self) -> &'a str {
        self.syntax.text
    }

    #[inline]
    pub fn text(self) -> &'a str {
        &self.source()[self.span()]
    }

    /// The text between this node and a later one.
    #[inline]
    pub fn gap_to(self, later: Self) -> &'a str {
        &self.source()[self.end()..later.start()]
    }

    #[inline]
    pub fn parent(self) -> Option<Self> {
        (self.index > 0).then(|| self.at(self.flat().parent))
    }

    /// This node, its parent, and so on to the root.
    pub fn ancestors(self) -> impl Iterator<Item = Self> {
        iter::successors(Some(self), |it| it.parent())
    }

    /// All the children, comments and errors too.
    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        let within = move |index| (index < self.flat().after).then(|| self.at(index));
        iter::successors(within(self.index + 1), move |child| within(child.flat().after))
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

    #[inline]
    pub fn child(self, kind: Kind) -> Option<Self> {
        self.children().find(|child| child.kind() == kind)
    }

    /// This node and all below it, in the order of the text.
    pub fn descendants(self) -> impl DoubleEndedIterator<Item = Self> {
        (self.index..self.flat().after).map(move |index| self.at(index))
    }

    /// The nodes that start before this one, nearest first.
    pub fn preceding(self) -> impl Iterator<Item = Self> {
        (0..self.index).rev().map(move |index| self.at(index))
    }

    /// The later children of its parent.
    pub fn following(self) -> impl Iterator<Item = Self> {
        let end = self.parent().map_or(0, |it| it.flat().after);
        let next = move |it: &Self| (it.flat().after < end).then(|| self.at(it.flat().after));
        iter::successors(next(&self), next)
    }

    #[inline]
    pub fn is_leaf(self) -> bool {
        self.flat().after == self.index + 1
    }

    /// The smallest node of the tree that holds a span.
    pub fn innermost(self, span: &Span) -> Self {
        let count = self.syntax.nodes.partition_point(|it| it.start as usize <= span.start);
        let last = self.at(count.saturating_sub(1) as u32);
        last.ancestors().find(|it| span.end <= it.end()).unwrap_or(self)
    }
}
