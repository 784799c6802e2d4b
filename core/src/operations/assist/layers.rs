//! How the files of a configuration set one key, and which of them wins.

use std::{ops::Range, path::Path};

use foldhash::{HashMap, HashSet};

use super::{
    prose::Prose,
    shown::shown,
    visit::{data, visit},
};
use crate::{
    data::{KeyPath, Origin, Placed, Step},
    formats::{Document, Language},
    operations::expand::Expansion,
    text::{LineIndex, Span, has_line_end, paths},
};

/// A value that has no effect, since another is set in its place.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Overridden {
    /// The end of the value, or that of its key if the value has several lines.
    pub offset: usize,
    /// The file and the line of the value that wins, such as `override.d/a.conf:3`.
    pub place: String,
}

/// Names places by their paths from the main file's folder.
struct Places<'e> {
    expansion: &'e Expansion,
    lines: HashMap<usize, LineIndex>,
}

impl<'e> Places<'e> {
    fn new(expansion: &'e Expansion) -> Self {
        Self { expansion, lines: HashMap::default() }
    }

    fn name(&mut self, origin: &Origin) -> String {
        let top = self.expansion.files[0].real_path.parent().unwrap_or(Path::new(""));
        let file = &self.expansion.files[origin.file];
        let name = file.real_path.strip_prefix(top).unwrap_or(&file.real_path);
        let lines =
            self.lines.entry(origin.file).or_insert_with(|| LineIndex::new(file.source.text()));
        let line = lines.line_of(origin.head().start) + 1;
        if name == Path::new("") {
            format!("line {line}")
        } else {
            format!("{}:{line}", paths::text(name))
        }
    }
}

fn own_origins<'p>(placed: &'p Placed) -> impl Iterator<Item = &'p Origin> {
    placed.origins().filter(|it| !it.is_inherited)
}

/// What comes of a setting among all the files of its tree, if they bear on it.
pub fn effect(
    expansion: &Expansion,
    file: usize,
    span: &Span,
    language: Language,
) -> Option<Prose> {
    let (mut words, mut places) = (None, Places::new(expansion));
    visit(expansion.root.as_ref()?, &mut |placed, path, winner| {
        let is_here =
            |it: &Origin| it.file == file && (it.key.as_ref() == Some(span) || it.span == *span);
        if words.is_some() || !own_origins(placed).any(is_here) {
            return;
        }
        let name = KeyPath(path.into()).to_string();
        let sets = Prose::own("Sets ").code(&name);
        words = match (winner, placed.replaced.last()) {
            (Some(winner), _) => {
                let text = expansion.files[winner.origin.file].source.text();
                let by = Prose::default()
                    .bold("Overridden")
                    .text(" by ")
                    .code(&places.name(&winner.origin));
                let by = by.text(", which sets ").then(&shown(winner, text, language));
                Some(by.text(", so this has no effect on ").code(&name).text("."))
            }
            (None, Some(loser)) => {
                Some(sets.text(", and overrides ").code(&places.name(&loser.origin)).text("."))
            }
            (None, None) => (file > 0).then(|| sets.text(".")),
        };
    });
    words
}

/// The values of one of an expansion's files that are overridden, in the order of its text. What is
/// inside such a value is not listed again, and nor is what counts where the file is also included.
pub fn overridden(expansion: &Expansion, file: usize) -> Vec<Overridden> {
    let (mut lost, mut counting) = (Vec::new(), HashSet::default());
    let Some(root) = &expansion.root else { return Vec::new() };
    visit(root, &mut |placed, _, winner| {
        for origin in own_origins(placed).filter(|it| it.file == file) {
            match winner {
                Some(winner) => lost.push((origin, &winner.origin)),
                None => drop(counting.insert(origin.head())),
            }
        }
    });
    lost.retain(|it| !counting.contains(&it.0.head()));
    lost.sort_by_key(|it| it.0.head().start);
    lost.dedup_by(|inner, outer| inner.0.head().start < outer.0.span.end.max(outer.0.head().end));

    let (text, mut places) = (expansion.files[file].source.text(), Places::new(expansion));
    let found = lost.into_iter().map(|(origin, winner)| {
        let is_long = has_line_end(&text[origin.span.clone()]);
        let offset = if is_long { origin.head().end } else { origin.span.end };
        Overridden { offset, place: places.name(winner) }
    });
    found.collect()
}

/// Each place that sets the same key as the entry at an offset does, as a file's number and the bytes
/// of the key. They are in the order in which the files are read.
pub fn references(root: &Placed, file: usize, offset: usize) -> Vec<(usize, Range<usize>)> {
    let is_at = |span: &Span| (span.start..=span.end).contains(&offset);
    let mut paths = Vec::new();
    visit(root, &mut |placed, path, _| {
        let is_here = |it: &Origin| {
            let is_in_value = placed.as_scalar().is_some() && is_at(&it.span);
            it.file == file && (it.key.as_ref().is_some_and(is_at) || is_in_value)
        };
        if own_origins(placed).any(is_here) {
            // An item stands for the key of its list.
            let keys = path.iter().rposition(|it| matches!(it, Step::Key(_)));
            paths.extend(keys.map(|last| path[..=last].to_vec()));
        }
    });
    let mut found = Vec::new();
    visit(root, &mut |placed, path, _| {
        if paths.iter().any(|it| it == path) {
            found.extend(placed.origins().map(|it| (it.file, it.head())));
        }
    });
    found.sort_by_key(|it| (it.0, it.1.start));
    found.dedup();
    found
}

/// The places of [`references`] in a document alone, which may be broken.
pub fn references_within(document: &Document, offset: usize) -> Vec<Range<usize>> {
    let found = data(document).map(|root| references(&root, 0, offset));
    found.into_iter().flatten().map(|it| it.1).collect()
}
