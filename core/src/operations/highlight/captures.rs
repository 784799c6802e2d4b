//! Running the highlight query.
//!
//! `tree-sitter-highlight` parses for itself and keeps its tree, so the limit on nesting would cost a
//! second parse. The tests compare the two.

use std::{cmp::Reverse, sync::OnceLock};

use tree_sitter::{Query, QueryCursor, StreamingIterator};

use super::theme::{Look, THEME};
use crate::{
    formats::Language,
    syntax::{TooDeep, parse_within_limit},
    text::Span,
};

pub struct Capture {
    pub span: Span,
    pub look: &'static Look,
    pattern: usize,
}

/// A language's highlights and injections, and the look of each capture's number.
struct Queries {
    query: Query,
    looks: Vec<Option<&'static Look>>,
}

/// The captures in the order of the text. Of those for one stretch, the one that counts is last.
pub fn captures(language: Language, text: &[u8]) -> Result<Vec<Capture>, TooDeep> {
    let tree = parse_within_limit(&mut language.parser(), text)?;
    let Queries { query, looks } = queries(language);
    let injection =
        ["injection.language", "injection.content"].map(|it| query.capture_index_for_name(it));

    let (mut found, mut cursor) = (Vec::new(), QueryCursor::new());
    let mut matches = cursor.matches(query, tree.root_node(), text);
    while let Some(it) = matches.next() {
        found.extend(it.captures().iter().filter_map(|capture| {
            let look = looks[capture.index as usize]?;
            Some(Capture { span: capture.node.byte_range(), look, pattern: it.pattern_index })
        }));
        let span_of = |index| Some(it.nodes_for_capture_index(index?).next()?.byte_range());
        if let [Some(name), Some(content)] = injection.map(span_of)
            && let Some(inner) = Language::from_name(&String::from_utf8_lossy(&text[name]))
        {
            found.extend(
                captures(inner, &text[content.clone()]).unwrap_or_default().into_iter().map(|it| {
                    Capture {
                        span: content.start + it.span.start..content.start + it.span.end,
                        pattern: usize::MAX,
                        ..it
                    }
                }),
            );
        }
    }
    found.sort_by_key(|it| (it.span.start, Reverse(it.span.end), it.pattern));
    Ok(found)
}

fn queries(language: Language) -> &'static Queries {
    static QUERIES: [OnceLock<Queries>; Language::ALL.len()] =
        [const { OnceLock::new() }; Language::ALL.len()];

    QUERIES[language.index()].get_or_init(|| {
        let source = [language.0.injections, language.0.highlights].concat();
        let query =
            Query::new(&language.grammar(), &source).expect("the queries fit their grammar");
        let look_of = |name: &&str| {
            let serves = |look: &&Look| {
                name.strip_prefix(look.capture)
                    .is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
            };
            THEME.iter().filter(serves).max_by_key(|it| it.capture.len())
        };
        Queries { looks: query.capture_names().iter().map(look_of).collect(), query }
    })
}
