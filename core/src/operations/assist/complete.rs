//! The keys and values that may be typed at the cursor.

use std::ops::Range;

use super::{
    probe,
    visit::{data, visit},
};
use crate::{
    data::{Number, Object, Step, Value},
    formats::Document,
    operations::schema::{Guide, Schema},
    syntax::Kind,
    text::{Span, content_start, is_blank, is_line_end, is_space},
};

/// One thing that may be typed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completion {
    /// Its name in a list.
    pub label: String,
    /// What it is.
    pub kind: CompletionKind,
    /// The word that it replaces, which may be empty.
    pub span: Range<usize>,
    /// Its text in the format's own spelling. A key has its separator, unless one follows.
    pub text: String,
    /// What it means.
    pub description: Option<String>,
}

/// What a [`Completion`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CompletionKind {
    /// A key, or an option of a macro.
    Key,
    /// A value.
    Value,
    /// A macro.
    Macro,
}

/// What a schema, and the format's macros, allow at an offset.
pub fn completions(document: &Document, offset: usize, schema: Option<&Schema>) -> Vec<Completion> {
    let (text, language) = (document.text(), document.language());
    let offset = text.floor_char_boundary(offset);
    if is_in_prose(document, offset) {
        return Vec::new();
    }
    let word = word_at(text, offset);
    let before = text[..word.start].trim_end_matches(is_blank);
    let new = |kind, label: &str, text: String, description: Option<&str>| Completion {
        label: label.into(),
        kind,
        span: word.clone(),
        text,
        description: description.map(String::from),
    };

    if let Some(macros) = language.0.format.macros {
        if let Some(found) = (macros.suggest_arguments)(text, word.clone()) {
            let kind =
                |is_option| if is_option { CompletionKind::Key } else { CompletionKind::Value };
            return found
                .into_iter()
                .map(|it| new(kind(it.meaning.is_some()), it.label, it.text, it.meaning))
                .collect();
        }
        if text[word.clone()].starts_with(macros.mark)
            && probe::object_at(document, word.start).is_some()
        {
            let names = macros
                .names
                .iter()
                .map(|(name, meaning)| (format!("{}{name}", macros.mark), meaning));
            return names
                .map(|(name, meaning)| {
                    new(CompletionKind::Macro, &name, name.clone(), Some(meaning))
                })
                .collect();
        }
    }

    let Some(schema) = schema else { return Vec::new() };
    let mut found = Vec::new();
    let value_path = probe::value_path(document, word.start);
    for value in value_path.iter().flat_map(|path| schema.guide(path).values()) {
        let label =
            if let Value::String(text) = &value { text.to_string() } else { value.to_string() };
        let space =
            if before.len() == word.start && before.ends_with([':', '=']) { " " } else { "" };
        found.push(new(
            CompletionKind::Value,
            &label,
            space.to_owned() + &language.spell_scalar(&value),
            None,
        ));
    }
    if !matches!(value_path.as_deref(), Some([.., Step::Key(_)])) {
        found.extend(keys(document, word, schema).into_iter().flatten());
    }
    found
}

fn keys(document: &Document, mut word: Span, schema: &Schema) -> Option<Vec<Completion>> {
    let (text, language) = (document.text(), document.language());
    // Where names have parts, only the last is being typed.
    let dot = text[word.clone()].rfind('.').map(|it| word.start + it + 1);
    let of_last_part = dot.and_then(|start| Some((start, probe::object_at(document, start)?)));
    let (start, (path, mut taken)) =
        of_last_part.or_else(|| Some((word.start, probe::object_at(document, word.start)?)))?;
    word.start = start;

    visit(&data(document)?, &mut |placed, at, _| {
        let later =
            placed.entries().filter(|(_, it)| at == path && it.origin.head().start > word.end);
        taken.extend(later.map(|(key, _)| key.to_owned()));
    });
    let rest = text[word.end..].trim_start_matches(is_blank);
    let has_value =
        !rest.is_empty() && !rest.starts_with(|c| is_line_end(c) || "}],;#".contains(c));

    let guide = schema.guide(&path);
    // An object may be opened again by a dotted name, and any key where keys repeat.
    let is_free = |key: &&str| {
        !taken.iter().any(|it| it == key)
            || language.0.format.repeats_keys
            || dot.is_some() && !guide.at(&Step::Key(key.to_string())).keys().is_empty()
    };
    let keys = guide.keys().into_iter().filter(is_free).map(|key| {
        let guide = guide.at(&Step::Key(key.into()));
        let text = match has_value {
            true => language.spell_key(key, Value::Null).trim_end_matches([' ', '=', ':']).into(),
            false => language.spell_key(key, sample(&guide)),
        };
        let description = guide.description().map(String::from);
        Completion {
            label: key.into(),
            kind: CompletionKind::Key,
            span: word.clone(),
            text,
            description,
        }
    });
    Some(keys.collect())
}

/// A value of the kind that a key takes, since its separator or annotation depends on that.
fn sample<'s>(guide: &Guide<'s>) -> Value<'s> {
    match guide.types().first().copied() {
        Some("object") => Object::default().into(),
        Some("array") => Value::Array(Vec::new()),
        Some("boolean") => Value::Boolean(true),
        Some("integer") => Value::Number(Number::decimal("1")),
        Some("number") => Value::Number(Number::decimal("1.0")),
        _ => guide
            .values()
            .into_iter()
            .find(|it| *it != Value::Null)
            .unwrap_or(Value::String("".into())),
    }
}

fn is_in_prose(document: &Document, offset: usize) -> bool {
    let node =
        document.tree().root_node().descendant_for_byte_range(offset.saturating_sub(1), offset);
    let mut around = std::iter::successors(node, |it| it.parent()).take(3);
    offset > 0 && around.any(|it| Kind::named(it.kind()).is_free_text())
}

/// The word around an offset, with its quotes if it has any.
fn word_at(text: &str, offset: usize) -> Span {
    let line_start =
        text[..offset].rfind(is_line_end).map_or(content_start(text).min(offset), |it| it + 1);
    let (before, after) = (&text[line_start..offset], &text[offset..]);
    let is_in_word = |c: char| !is_space(c) && !"{}[](),;:=\"#".contains(c);
    let end = text.len() - after.trim_start_matches(is_in_word).len();
    match before.rfind('"').filter(|_| before.replace("\\\"", "").matches('"').count() % 2 == 1) {
        Some(quote) => line_start + quote..end + usize::from(text[end..].starts_with('"')),
        None => line_start + before.trim_end_matches(is_in_word).len()..end,
    }
}
