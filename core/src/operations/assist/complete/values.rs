//! The values that a schema names.

use std::mem::discriminant;

use foldhash::HashMap;

use super::{
    Completion, CompletionKind,
    probe::Prober,
    word::{Follower, Word},
};
use crate::{
    data::{Placed, Value},
    operations::{assist::prose::Prose, schema::Guide},
};

pub fn complete(prober: &Prober, word: &Word, guide: &Guide) -> Vec<Completion> {
    if word.follower == Follower::Separator
        || word.span.is_empty() && word.follower == Follower::Other
    {
        return Vec::new();
    }
    let (language, constants) = (prober.document.language(), guide.constants());
    // A trial takes a parse, so one value stands for all that are spelt like it.
    let mut verdicts = HashMap::default();
    let values = guide.values().into_iter().filter_map(|value| {
        let text = if let Value::String(text) = &value { Some(&**text) } else { None };
        let label = text.map_or_else(|| value.to_string(), String::from);
        let reads_back = |it: &Placed| {
            it.origin.span.start == word.span.start + word.gap().len()
                && (it.as_scalar() == Some(&value)
                    || language.0.format.is_untyped && it.as_str() == Some(&label))
        };
        let spellings = [
            text.and_then(|it| word.in_own_quotes(it)),
            Some(language.spell_scalar(&value)),
            Some(label.clone()),
        ];
        let spellings = spellings.into_iter().enumerate();
        let mut texts = spellings.filter_map(|(way, it)| Some((way, word.gap().to_owned() + &it?)));
        let (_, text) = texts.find(|(way, text)| {
            let marks: String = text.chars().filter(|c| !c.is_alphanumeric()).take(3).collect();
            let likeness = (*way, discriminant(&value), marks);
            *verdicts
                .entry(likeness)
                .or_insert_with(|| prober.accepts(&word.span, text, reads_back))
        })?;

        let own = constants.get(&value.to_string());
        Some(Completion {
            is_deprecated: own.is_some_and(|it| it.deprecation().is_some()),
            ..Completion::new(CompletionKind::Value, &label, &word.span, text)
                .described(own.and_then(Prose::of))
        })
    });
    values.collect()
}
