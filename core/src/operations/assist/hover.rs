//! What there is to say of the key or value under the cursor.

use std::{ops::Range, path::Path};

use super::visit::{data, visit};
use crate::{
    data::{KeyPath, Origin, Placed, Shape, Value},
    formats::Document,
    formats::Language,
    operations::{expand::Expansion, schema::Schema},
    text::{Locator, Span, printable},
};

/// Words about a stretch of a document.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hover {
    /// The key or value that they are about.
    pub span: Range<usize>,
    /// Its path and decoded value, and then whatever else is known.
    pub markdown: String,
}

/// Describes what is at an offset. `tree` is an expansion that holds the document, and its number there.
pub fn hover(
    document: &Document,
    offset: usize,
    schema: Option<&Schema>,
    tree: Option<(&Expansion, usize)>,
) -> Option<Hover> {
    let macros = document.language().0.format.macros;
    if let Some((span, meaning)) = macros.and_then(|it| (it.meaning_at)(document, offset)) {
        return Some(Hover { span, markdown: meaning.into() });
    }
    let root = data(document)?;
    let mut found = None;
    visit(&root, &mut |placed, path, _| {
        let value = matches!(placed.shape, Shape::Scalar(_)).then_some(&placed.origin.span);
        let mut spans = placed.origins().filter_map(|it| it.key.as_ref()).chain(value);
        if let Some(span) = spans.find(|it| it.contains(&offset)) {
            found = Some((placed, KeyPath(path.into()), span.clone()));
        }
    });
    let (placed, path, span) = found?;

    let name = if path.0.is_empty() { "The file".into() } else { code(&path.to_string()) };
    let mut paragraphs =
        vec![format!("{name} = {}", shown(placed, document.text(), document.language()))];
    paragraphs.extend(schema.and_then(|it| it.guide(&path.0).description()).map(String::from));
    paragraphs.extend(
        tree.and_then(|(expansion, file)| effect(expansion, file, &span, document.language())),
    );
    Some(Hover { span, markdown: paragraphs.join("\n\n") })
}

fn shown(placed: &Placed, text: &str, language: Language) -> String {
    const LONGEST: usize = 200;
    let json = placed.value().to_string();
    let is_number = matches!(placed.shape, Shape::Scalar(Value::Number(_)));
    match text
        .get(placed.origin.span.clone())
        .filter(|_| is_number)
        .and_then(language.0.format.unit)
    {
        Some(unit) => format!("`{}` {unit}", json.trim_end_matches(".0")),
        None if json.len() > LONGEST => {
            code(&format!("{}…", &json[..json.floor_char_boundary(LONGEST)]))
        }
        None => code(&json),
    }
}

/// Markdown for any text as code.
fn code(text: &str) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let (fence, space) = ("`".repeat(longest + 1), if longest > 0 { " " } else { "" });
    format!("{fence}{space}{}{space}{fence}", printable(text).replace('\n', " "))
}

/// What comes of a setting among all the files of its tree, if they bear on it.
fn effect(expansion: &Expansion, file: usize, span: &Span, language: Language) -> Option<String> {
    let top = expansion.files[0].real_path.parent().unwrap_or(Path::new(""));
    let place = |origin: &Origin| {
        let file = &expansion.files[origin.file];
        let name = file.real_path.strip_prefix(top).unwrap_or(&file.real_path);
        code(&format!(
            "{}:{}",
            name.display(),
            Locator::new(file.source.text()).line_of(origin.head().start)
        ))
    };
    let mut words = None;
    visit(expansion.root.as_ref()?, &mut |placed, path, winner| {
        let is_here = |it: &Origin| {
            it.file == file
                && !it.is_inherited
                && (it.key.as_ref() == Some(span) || it.span == *span)
        };
        if words.is_some() || !placed.origins().any(is_here) {
            return;
        }
        let name = code(&KeyPath(path.into()).to_string());
        words = match (winner, placed.replaced.last()) {
            (Some(winner), _) => {
                let value =
                    shown(winner, expansion.files[winner.origin.file].source.text(), language);
                Some(format!(
                    "**Overridden** by {}, which sets {value}, so this has no effect on {name}.",
                    place(&winner.origin)
                ))
            }
            (None, Some(loser)) => {
                Some(format!("Sets {name}, and overrides {}.", place(&loser.origin)))
            }
            (None, None) => (file > 0).then(|| format!("Sets {name}.")),
        };
    });
    words
}
