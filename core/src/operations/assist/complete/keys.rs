//! The keys that a schema names.

use foldhash::HashMap;

use super::{
    Completion, CompletionKind,
    probe::{Landing, PROBE, Prober},
    word::{Follower, Word},
};
use crate::{
    data::{Number, Object, Placed, Step, Value},
    operations::{
        assist::prose::Prose,
        schema::{Guide, Schema},
    },
};

pub fn complete(
    prober: &Prober,
    word: &Word,
    offset: usize,
    schema: &Schema,
) -> Option<Vec<Completion>> {
    let (language, text) = (prober.document.language(), prober.document.text());
    let format = language.0.format;
    let land = |word: &Word| {
        let entry = match word.follower {
            Follower::Nothing => language.spell_key(PROBE, Value::String("".into())) + "\"x\"",
            _ => PROBE.into(),
        };
        prober.key(&word.span, &entry, Some(schema))
    };
    // Where names have parts, only one of them is being typed.
    let of_part = word.part_at(offset).and_then(|part| Some((land(&part)?, part)));
    let (Landing { guide, siblings, .. }, word) =
        of_part.or_else(|| Some((land(word)?, word.clone())))?;
    let guide = guide.filter(|_| !word.span.is_empty() || word.follower != Follower::Other)?;
    let is_dotted =
        text[..word.span.start].ends_with('.') || text[word.span.end..].starts_with('.');

    // A trial takes a parse, so one key stands for all that have the same separator.
    let mut verdicts = HashMap::default();
    let mut accepts = |separator: &str, value: &str| {
        *verdicts.entry(separator.to_owned()).or_insert_with(|| {
            let has_key = |it: &Placed| it.get(PROBE).is_some();
            // After a new entry, the user types the mark that ends it, in a format that needs one.
            let ends = if value.is_empty() { &[""][..] } else { &["", ";"] };
            ends.iter().any(|end| {
                prober.accepts(&word.span, &format!("{PROBE}{separator}{value}{end}"), has_key)
            })
        })
    };
    let keys = guide.keys().into_iter().filter_map(|key| {
        let guide = guide.at(&Step::Key(key.into()));
        // An object may be opened again by a dotted name, and any key where keys repeat.
        let is_free = !siblings.iter().any(|it| it == key)
            || format.repeats_keys
            || is_dotted && !guide.keys().is_empty();
        let types = guide.types();
        let has_next_part = text[word.span.end..].starts_with('.');
        let is_free = is_free && (!has_next_part || types.is_empty() || types.contains(&"object"));
        let (name, sample) = (is_free.then(|| format.spell_name(key))?, sample(&guide));
        let head = language.spell_key(key, sample.clone());
        let separator = match word.follower {
            Follower::Nothing if accepts(&head[name.len()..], &sample.to_string()) => {
                &head[name.len()..]
            }
            // The value may be on the next line.
            _ if prober.is_valid() => accepts("", "").then_some("")?,
            Follower::Nothing => return None,
            _ => "",
        };
        let name = word.in_own_quotes(key).unwrap_or(name);
        let completion = Completion::new(CompletionKind::Key, key, &word.span, name);
        Some(Completion {
            is_deprecated: guide.deprecation().is_some(),
            ..completion.with_separator(separator).described(Prose::of(&guide))
        })
    });
    Some(keys.collect())
}

/// A value of the kind that a key takes, since its separator or annotation depends on that.
fn sample(guide: &Guide) -> Value<'static> {
    let first = || guide.values().into_iter().find(|it| *it != Value::Null);
    match guide.types().first().copied() {
        Some("object") => Object::default().into(),
        Some("array") => Value::Array(Vec::new()),
        Some("boolean") => Value::Boolean(true),
        Some("integer") => Value::Number(Number::decimal("1")),
        Some("number") => Value::Number(Number::decimal("1.0")),
        None if let Some(value @ (Value::Boolean(_) | Value::Number(_))) = first() => {
            value.into_owned()
        }
        _ => Value::String("x".into()),
    }
}
