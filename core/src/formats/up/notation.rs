//! What UP says of a value besides its data: annotations, references and the languages of blocks.

use super::{pair::Pair, scalars::looks_typed};
use crate::{
    data::{Feature, Notation, Placed, Shape, Spelling, Value},
    syntax::{Kind, Node},
};

const NAME: &str = "up";

/// Whether a text has a reference such as `$vars.host`. A name without a dot, such as `$HOME`,
/// refers to nothing in UP.
pub fn has_reference(text: &str) -> bool {
    let is_name = |c: char| c.is_ascii_alphanumeric() || c == '_';
    text.split('$').skip(1).any(|rest| {
        let member = rest.trim_start_matches(is_name).strip_prefix('.');
        rest.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
            && member.is_some_and(|it| it.starts_with(is_name))
    })
}

pub fn of_root(root: Node) -> Option<Notation> {
    let mut names = root.descendants().filter(|it| it.kind() == Kind::DirectiveName);
    let lint = names.find(|it| it.text() == "!lint")?;
    Some(Notation::new(NAME).with(Feature::LintRules, lint.span()))
}

/// The notation of a scalar, whether it has a key or is an item.
pub fn of_scalar(node: Node, placed: &Placed) -> Option<Notation> {
    let (text, mut notation) = (placed.as_str()?, Notation::new(NAME));
    let is_reference = |it: &Node| {
        it.kind() == Kind::Call || it.kind() == Kind::Variable && has_reference(it.text())
    };
    if let Some(reference) = node.descendants().find(is_reference) {
        notation = notation.with(Feature::Variable, reference.span());
    } else if has_reference(text) && node.kind() == Kind::TextBlock {
        notation = notation.with(Feature::Variable, node.span());
    }
    if let Some(language) = node.child(Kind::Language) {
        notation.language = language.text().into();
        notation = notation.with(Feature::BlockLanguage, language.span());
    }
    if node.kind() == Kind::BareString && (text.contains('$') || looks_typed(text)) {
        notation.spelling = Spelling::Bare;
    }
    (notation != Notation::new(NAME)).then_some(notation)
}

/// The notation of a pair's value, with the pair's annotation added.
pub fn of_pair(pair: Pair, placed: &Placed) -> Option<Notation> {
    // A count of spaces and `!quoted` have been applied to the text.
    let is_applied = |word: &str| word == "quoted" || word.bytes().all(|it| it.is_ascii_digit());
    let words: Vec<_> = pair.types().filter(|it| !is_applied(it)).collect();
    let place = pair.annotation.filter(|_| !words.is_empty())?.span();

    let mut notation = placed.notation.as_deref().cloned().unwrap_or_else(|| Notation::new(NAME));
    notation.annotation = words.iter().flat_map(|it| ["!", it]).collect();
    Some(match words.iter().all(|it| is_told_by_data(it, placed)) {
        true => notation,
        false => notation.with(Feature::Annotation, place),
    })
}

fn is_told_by_data(word: &str, placed: &Placed) -> bool {
    match word {
        "string" => placed.as_str().is_some(),
        "list" => matches!(placed.shape, Shape::Array(_)),
        "int" | "integer" | "float" | "bool" | "boolean" => {
            matches!(placed.shape, Shape::Scalar(Value::Number(_) | Value::Boolean(_)))
        }
        _ => false,
    }
}
