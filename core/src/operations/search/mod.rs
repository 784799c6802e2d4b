//! Finding nodes by a tree-sitter query, or entries by their path.
//!
//! ```
//! use humanconf_core::{Document, Language, search::Search};
//!
//! let search = Search::key("server.port");
//! let document = Document::parse(Language::UP, "server {\n  port!int 80\n}\n".into())?;
//!
//! let matches = search.run(&document);
//! assert_eq!(&document.text()[matches[0].span.clone()], "port!int 80");
//! # Ok::<(), humanconf_core::TooDeep>(())
//! ```

mod key;

use std::ops::Range;

use tree_sitter::{Query, QueryCursor, QueryErrorKind, StreamingIterator};

use crate::{
    data::{KeyPath, Step},
    formats::{Document, Language},
    text::excerpt,
};

/// What to look for.
pub struct Search(Target);

enum Target {
    Query(Vec<(Language, Query)>),
    Key(KeyPath),
}

/// One result.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Match {
    /// The bytes of the entry, or from the first capture to the last.
    pub span: Range<usize>,
    /// The query's captures, but for those that start with `_`; or an entry's `key` and `value`.
    pub captures: Vec<Capture>,
}

/// One node of a result.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Capture {
    /// The capture's name, without the `@`.
    pub name: String,
    /// The node's kind.
    pub kind: String,
    /// The node's bytes.
    pub span: Range<usize>,
}

/// Why a query fits none of the languages.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct QueryError {
    /// The byte of the query at which it goes wrong.
    pub offset: usize,
    /// What is wrong there.
    pub message: String,
}

impl Search {
    /// Compiles a query for each of the languages that has its nodes. If it has no
    /// captures, each pattern is captured whole, as `match`.
    pub fn query(source: &str, languages: &[Language]) -> Result<Self, QueryError> {
        let (mut queries, mut errors) = (Vec::new(), Vec::new());
        for &language in languages {
            match compile(source, language) {
                Ok(query) => queries.push((language, query)),
                Err(error) => errors.push(error),
            }
        }
        // The language that got furthest is the one that the query was meant for.
        match errors.into_iter().max_by_key(|error| error.offset) {
            Some(error) if queries.is_empty() => Err(error),
            _ => Ok(Self(Target::Query(queries))),
        }
    }

    /// Looks for the entries and items at a path, which is written as a [`KeyPath`] and found as by
    /// [`Placed::find`](crate::Placed::find). Entries that a later one replaces are found too.
    pub fn key(path: &str) -> Self {
        let empty_key = path.is_empty().then(|| KeyPath(vec![Step::Key(String::new())]));
        Self(Target::Key(empty_key.unwrap_or_else(|| KeyPath::lenient(path))))
    }

    /// Whether files of a language can have any match.
    pub fn applies_to(&self, language: Language) -> bool {
        match &self.0 {
            Target::Query(queries) => queries.iter().any(|(it, _)| *it == language),
            Target::Key(_) => true,
        }
    }

    /// The matches in a file, in the order of the text.
    pub fn run(&self, document: &Document) -> Vec<Match> {
        let mut matches = Vec::new();
        match &self.0 {
            Target::Query(queries) => {
                for (_, query) in
                    queries.iter().filter(|(language, _)| *language == document.language())
                {
                    run_query(query, document, &mut matches);
                }
            }
            Target::Key(path) => matches = key::find(document, path),
        }
        matches.sort_by_key(|found| found.span.start);
        matches
    }
}

fn compile(source: &str, language: Language) -> Result<Query, QueryError> {
    let query = Query::new(&language.grammar(), source).map_err(|error| {
        let name = excerpt(error.message.trim_matches('"'));
        let message = match error.kind {
            QueryErrorKind::NodeType => format!("there is no node `{name}`"),
            QueryErrorKind::Field => format!("there is no field `{name}`"),
            QueryErrorKind::Capture => format!("there is no capture `@{name}`"),
            QueryErrorKind::Structure => {
                "this pattern is impossible, since the grammar never arranges these nodes like this"
                    .into()
            }
            QueryErrorKind::Syntax => "the query's syntax is wrong here".into(),
            _ => error.message.lines().map(str::trim).collect::<Vec<_>>().join(" "),
        };
        let offset = if error.kind == QueryErrorKind::Predicate {
            source.find('#').unwrap_or(0)
        } else {
            error.offset
        };
        QueryError { offset, message }
    })?;

    let mut patterns = 0..query.pattern_count();
    if patterns.is_empty() {
        return Err(QueryError { offset: 0, message: "the query has no pattern".into() });
    }
    if let Some(unknown) =
        patterns.clone().find_map(|pattern| query.general_predicates(pattern).first())
    {
        let name = format!("#{}", unknown.operator);
        let message =
            format!("`{name}` is not a known predicate; use `#eq?`, `#match?` or `#any-of?`");
        return Err(QueryError { offset: source.find(&name).unwrap_or(0), message });
    }
    if query.capture_names().iter().any(|name| !name.starts_with('_')) {
        return Ok(query);
    }
    let pattern_text = |pattern| {
        &source[query.start_byte_for_pattern(pattern)..query.end_byte_for_pattern(pattern)]
    };
    compile(
        &patterns
            .by_ref()
            .map(|pattern| format!("{}\n@match\n", pattern_text(pattern)))
            .collect::<String>(),
        language,
    )
}

fn run_query(query: &Query, document: &Document, found: &mut Vec<Match>) {
    let mut cursor = QueryCursor::new();
    let mut matches =
        cursor.matches(query, document.tree().root_node(), document.text().as_bytes());
    while let Some(it) = matches.next() {
        let captures = it.captures().iter().map(|capture| Capture {
            name: query.capture_names()[capture.index as usize].into(),
            kind: capture.node.kind().into(),
            span: capture.node.byte_range(),
        });
        let captures: Vec<_> = captures.filter(|capture| !capture.name.starts_with('_')).collect();
        let start = captures.iter().map(|capture| capture.span.start).min();
        let end = captures.iter().map(|capture| capture.span.end).max();
        found.extend(start.zip(end).map(|(start, end)| Match { span: start..end, captures }));
    }
}
