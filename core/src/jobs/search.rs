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

use std::ops::Range;

use tree_sitter::{Query, QueryCursor, QueryErrorKind, StreamingIterator};

use crate::{
    data::split_path,
    diagnostics::Report,
    formats::Language,
    jobs::document::Document,
    syntax::{Kind, Node},
    text::excerpt,
};

/// What to look for.
pub struct Search(Target);

enum Target {
    Query(Vec<(Language, Query)>),
    Key(Vec<String>),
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

    /// Looks for the entries at a path of keys with dots between them. `\.` is a dot that
    /// must be inside a key. The path goes through arrays without naming them.
    pub fn key(path: &str) -> Self {
        Self(Target::Key(split_path(path)))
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
            Target::Key(path) => {
                let syntax = document.syntax();
                find_key(syntax.root(), path, document.language(), &mut matches);
            }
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
            QueryErrorKind::Structure => "these nodes never stand like this".into(),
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

fn find_key(container: Node, path: &[String], language: Language, found: &mut Vec<Match>) {
    for node in container.children() {
        match node.kind() {
            Kind::Object | Kind::Array | Kind::Grouping | Kind::Compound | Kind::Error => {
                find_key(node, path, language, found)
            }
            Kind::Pair => {
                match follow(path, &(language.0.format.path)(node, &mut Report::default())) {
                    Some([]) => found.push(entry(node)),
                    Some(rest) => find_key(node, rest, language, found),
                    None => {}
                }
            }
            _ => {}
        }
    }
}

/// What is left of a path after some keys, each of which may stand for several of its
/// segments. Keys that go on past its end, as a dotted name's do, still match.
fn follow<'p>(mut path: &'p [String], keys: &[impl AsRef<str>]) -> Option<&'p [String]> {
    for key in keys {
        let mut key = key.as_ref();
        while let Some((segment, rest)) = path.split_first() {
            path = rest;
            match key.strip_prefix(segment.as_str())? {
                "" => break,
                more => key = more.strip_prefix('.').filter(|_| !path.is_empty())?,
            }
        }
    }
    Some(path)
}

fn entry(pair: Node) -> Match {
    let is_value = |part: &Node| {
        !matches!(
            part.kind(),
            Kind::Key | Kind::SectionName | Kind::Separator | Kind::TypeAnnotation
        )
    };
    let parts = [("key", pair.child(Kind::Key)), ("value", pair.named_parts().find(is_value))];
    let captures = parts.into_iter().filter_map(|(name, node)| {
        node.map(|node| Capture {
            name: name.into(),
            kind: node.kind().name().into(),
            span: node.span(),
        })
    });
    Match { span: pair.span(), captures: captures.collect() }
}
