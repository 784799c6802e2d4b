//! A file as the pieces that white space is set between.

use crate::{syntax::Node, text::indentation_before};

/// A node that is kept in one piece.
pub struct Token<'s, 'a> {
    pub node: Node<'s, 'a>,
    /// If it is the first on its line, the blanks before it.
    pub indentation: Option<&'a str>,
    /// How deep its line belongs.
    pub level: usize,
}

pub fn tokens<'s, 'a>(root: Node<'s, 'a>) -> Vec<Token<'s, 'a>> {
    // Growing by steps would need twice the memory.
    let mut tokens = Vec::with_capacity(root.descendants().filter(|it| it.is_leaf()).count());
    collect(root, &mut tokens);
    tokens
}

fn collect<'s, 'a>(parent: Node<'s, 'a>, tokens: &mut Vec<Token<'s, 'a>>) {
    for node in parent.children().filter(|it| it.start() < it.end()) {
        match node.kind() {
            kind if kind.has_layout() => collect(node, tokens),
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
