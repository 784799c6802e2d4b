//! The names and the options of macros, which need no schema.

use super::{
    Completion, CompletionKind,
    probe::{PROBE, Prober},
    word::{Follower, Word},
};
use crate::{formats::Suggestion, operations::assist::prose::Prose};

/// `None` if the word is no part of a macro.
pub fn complete(prober: &Prober, word: &Word) -> Option<Vec<Completion>> {
    let document = prober.document;
    let macros = document.language().0.format.macros?;
    if let Some(found) = (macros.suggest_arguments)(document, word.span.start) {
        return Some(found.into_iter().filter_map(|it| argument(it, word)).collect());
    }
    if (macros.takes_path_at)(document, word.span.start) {
        return Some(Vec::new());
    }
    word.text().starts_with(macros.mark).then(|| prober.key(&word.span, PROBE, None))??;
    let names = macros.names.iter().map(|(name, meaning)| {
        let name = format!("{}{name}", macros.mark);
        Completion::new(CompletionKind::Macro, &name, &word.span, name.clone())
            .described(Some(Prose::own(meaning)))
    });
    Some(names.collect())
}

fn argument(
    Suggestion { label, meaning, may_be_quoted }: Suggestion,
    word: &Word,
) -> Option<Completion> {
    let text = word.in_own_quotes(label).filter(|_| may_be_quoted).unwrap_or(label.into());
    let new =
        |kind| Completion::new(kind, label, &word.span, text).described(meaning.map(Prose::own));
    match (meaning, word.follower) {
        (Some(_), Follower::Nothing) => Some(new(CompletionKind::Key).with_separator(" = ")),
        (Some(_), Follower::Separator) => Some(new(CompletionKind::Key)),
        (None, Follower::Nothing) => Some(new(CompletionKind::Value)),
        _ => None,
    }
}
