//! UDL's text.

use std::borrow::Cow;

use crate::{
    syntax::{Kind, Node, inside_quotes, with_lf},
    text::is_space,
};

/// The value of a quote, a word or a run of words.
pub fn text<'a>(node: Node<'_, 'a>) -> Cow<'a, str> {
    let is_quote = node.text().starts_with('"');
    let raw = &node.source()[inside_quotes(node, &['"'])];
    let is_special = |byte: u8| matches!(byte, b'\\' | b':' | b'\t'..=b'\r');
    if !raw.bytes().any(is_special) && (is_quote || !raw.contains("  ")) {
        return raw.into();
    }

    let (mut uncommented, mut done) = (String::new(), 0);
    for comment in node.children().filter(|child| child.kind() == Kind::Comment && !is_quote) {
        uncommented += &raw[done..comment.start() - node.start()];
        done = comment.end() - node.start();
    }
    let uncommented = uncommented + &raw[done..];
    let uncommented = with_lf(&uncommented);

    let mut value = String::with_capacity(raw.len());
    let mut chars = uncommented.chars().peekable();
    while let Some(c) = chars.next() {
        match c {
            '\\' => value.extend(chars.next()),
            ':' if !is_quote => value.extend(chars.next()),
            _ if is_space(c) && !is_quote => {
                while chars.next_if(|&c| is_space(c)).is_some() {}
                value.push(' ');
            }
            _ => value.push(c),
        }
    }
    value.into()
}
