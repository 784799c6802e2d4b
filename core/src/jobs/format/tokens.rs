//! A file as the pieces that white space is set between.

use crate::{
    syntax::{Kind, Node},
    text::indentation_before,
};

/// A node that is kept in one piece.
pub struct Token<'s, 'a> {
    pub node: Node<'s, 'a>,
    /// If it is the first on its line, the blanks before it.
    pub indentation: Option<&'a str>,
    /// How deep its line belongs.
    pub level: usize,
}

pub fn tokens<'s, 'a>(root: Node<'s, 'a>) -> Vec<Token<'s, 'a>> {
    let mut tokens = Vec::new();
    collect(root, &mut tokens);
    tokens
}

fn collect<'s, 'a>(parent: Node<'s, 'a>, tokens: &mut Vec<Token<'s, 'a>>) {
    for node in parent.children().filter(|it| it.start() < it.end()) {
        match node.kind() {
            Kind::Arguments
            | Kind::Array
            | Kind::Attribute
            | Kind::Compound
            | Kind::Directive
            | Kind::Grouping
            | Kind::Macro
            | Kind::Object
            | Kind::OpeningTag
            | Kind::Pair
            | Kind::Tag => collect(node, tokens),
            _ => {
                let before = tokens.last().map_or(0, |it| it.node.end());
                let blanks = indentation_before(node.source(), node.start())
                    .filter(|it| before < it.start || before == 0);
                tokens.push(Token {
                    node,
                    indentation: blanks.map(|it| &node.source()[it]),
                    level: 0,
                });
            }
        }
    }
}

/// The entry that a token is a direct part of, or a word in.
pub fn entry_of<'s, 'a>(token: Node<'s, 'a>) -> Option<Node<'s, 'a>> {
    let is_in_between = |it: &Node| match it.kind() {
        Kind::Compound => true,
        Kind::Directive | Kind::OpeningTag | Kind::Tag | Kind::Grouping => {
            it.start() == token.start()
        }
        _ => false,
    };
    let owner =
        std::iter::successors(token.parent(), |it| it.parent()).find(|it| !is_in_between(it));
    owner.filter(|it| matches!(it.kind(), Kind::Pair | Kind::Macro))
}
