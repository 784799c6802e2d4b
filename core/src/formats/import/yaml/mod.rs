//! YAML 1.2, with anchors and merge keys.

mod aliases;
mod scalars;

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};
use granit_parser::{Event, Options, Parser, ScalarStyle, StrInput, StructureStyle};

use super::{ImportError, Notes};
use crate::{
    data::{Data, Entries, Origin, Placed, Shape, Value},
    diagnostics::Code,
    syntax::MAX_DEPTH,
    text::{Span, content_start, excerpt},
};

fn parser(text: &str) -> Parser<'_, StrInput<'_>> {
    let mut options = Options::default();
    (options.flow_nesting_limit, options.block_nesting_limit) = (MAX_DEPTH, MAX_DEPTH);
    options.max_buffered_comment_events = usize::MAX;
    Parser::new_from_str_with_options(&text[content_start(text)..], options)
}

pub fn read<'a>(text: &'a str, notes: &mut Notes) -> Result<Placed<'a>, ImportError> {
    let used = aliases::used_anchors(parser(text))?;
    let mut reader = Reader {
        text,
        parser: parser(text),
        used,
        anchors: HashMap::default(),
        merge_keys: HashSet::default(),
        notes,
    };
    let mut root = None;
    while let Some((event, span)) = reader.next() {
        if let Event::DocumentStart { version: Some(version), .. } = &event
            && version.minor < 2
        {
            let message = "this file is read as YAML 1.2";
            let warning = reader.notes.report.warning(Code::Version, span, message);
            warning.help(
                "in that version, `yes`, `no`, `on` and `off` are text; write `true` or `false`",
            );
        } else if event.is_node() {
            let Some(value) = reader.node(event, span) else { break };
            // A `---` that only comments follow holds nothing.
            if value.origin.span.is_empty() {
                continue;
            } else if root.is_some() {
                let (span, message) = (value.origin.span, "this file has several documents");
                let error =
                    reader.notes.report.error(Code::Unexpected, span.start..span.start, message);
                error.help("split it at each `---`, and convert the parts one by one");
                break;
            }
            root = Some(value);
        }
    }
    Ok(root.unwrap_or_default())
}

struct Reader<'a, 'n> {
    text: &'a str,
    parser: Parser<'a, StrInput<'a>>,
    /// The anchors whose values must be kept.
    used: HashSet<usize>,
    anchors: HashMap<usize, Placed<'a>>,
    /// Where a plain `<<` stands.
    merge_keys: HashSet<usize>,
    notes: &'n mut Notes,
}

impl<'a> Reader<'a, '_> {
    /// The next event that is no comment. There is none after an error.
    fn next(&mut self) -> Option<(Event<'a>, Span)> {
        let (text, start) = (self.text, content_start(self.text));
        loop {
            let (event, span) = self
                .parser
                .next_event()?
                .map_err(|error| {
                    let marker = error.marker();
                    let by_count =
                        || text[start..].chars().take(marker.index()).map(char::len_utf8).sum();
                    let offset = start + marker.byte_offset().unwrap_or_else(by_count);
                    let help = match error.info().contains("anchor") {
                        true => "an alias `*name` needs an anchor `&name` before it",
                        false => {
                            "check the indentation, and put text that has `: ` or ` #` in quotes"
                        }
                    };
                    self.notes.syntax_error("YAML", text, offset, &error.info(), help);
                })
                .ok()?;
            let span = span.byte_range().unwrap_or_default();
            let start = start + span.start;
            let span = start..start + text[start..start + span.len()].trim_end().len();
            match event {
                Event::Comment { .. } => self.notes.comments.push(span),
                _ => return Some((event, span)),
            }
        }
    }

    fn node(&mut self, event: Event<'a>, span: Span) -> Option<Placed<'a>> {
        let (anchor, value) = match event {
            Event::Alias { anchor_id, .. } => {
                let Some(value) = self.anchors.get(&anchor_id) else {
                    let message = "this alias is inside the value that it stands for";
                    let error = self.notes.report.error(Code::Unexpected, span, message);
                    error.help("the other formats cannot hold a value that contains itself");
                    return None;
                };
                return Some(Placed {
                    origin: Origin { span, ..Origin::default() },
                    ..value.clone()
                });
            }
            Event::Scalar { value, style, anchor_id, tag, .. } => {
                let is_plain = matches!(style, ScalarStyle::Plain { .. });
                if is_plain && value == "<<" && tag.is_none() {
                    self.merge_keys.insert(span.start);
                }
                // The parser gives `~` for a value that is omitted.
                let is_omitted = is_plain
                    && self.text[span.clone()] != *value
                    && (value == "~" || value.is_empty());
                let (value, span) =
                    if is_omitted { ("".into(), span.start..span.start) } else { (value, span) };
                let value = scalars::resolve(value, is_plain, tag.as_deref(), &span, self.notes);
                (anchor_id, Placed::scalar(value, span))
            }
            Event::SequenceStart { style, anchor_id, tag, .. } => {
                scalars::drop_tag(tag.as_deref(), "seq", &span, self.notes);
                let (items, span) = self.children(style, span)?;
                (anchor_id, Placed::array(items, span))
            }
            Event::MappingStart { style, anchor_id, tag, .. } => {
                scalars::drop_tag(tag.as_deref(), "map", &span, self.notes);
                let (children, span) = self.children(style, span)?;
                (anchor_id, Placed::object(self.entries(children), span))
            }
            _ => return None,
        };
        if self.used.contains(&anchor) {
            self.anchors.insert(anchor, value.clone());
        }
        Some(value)
    }

    /// A sequence's items, or a mapping's keys and values in turn; and the bytes of all.
    fn children(&mut self, style: StructureStyle, start: Span) -> Option<(Vec<Placed<'a>>, Span)> {
        let mut all: Vec<Placed> = Vec::new();
        loop {
            let (event, span) = self.next()?;
            if !event.is_node() {
                let last = all.iter().rev().map(|it| &it.origin.span).find(|it| !it.is_empty());
                let end =
                    if style == StructureStyle::Flow { &span } else { last.unwrap_or(&start) }.end;
                return Some((all, start.start..end.max(start.start)));
            }
            all.push(self.node(event, span)?);
        }
    }

    /// A key of the mapping itself wins over a merged one, and an earlier merged one over a later.
    fn entries(&mut self, children: Vec<Placed<'a>>) -> Entries<'a, Placed<'a>> {
        let (mut entries, mut own) = (Entries::default(), HashSet::default());
        let (mut children, mut has_merged) = (children.into_iter(), false);
        while let (Some(key), Some(mut value)) = (children.next(), children.next()) {
            let place = key.origin.span;
            if !place.is_empty() && self.merge_keys.contains(&place.start) {
                if std::mem::replace(&mut has_merged, true) {
                    let warning = self.notes.report.warning(
                        Code::DuplicateKey,
                        place.clone(),
                        "`<<` is repeated",
                    );
                    warning
                        .help("the earlier one wins; write both in one list, as in `<<: [*a, *b]`");
                }
                let (count, span) = (entries.len(), value.origin.span.clone());
                self.merge(&mut entries, value);
                // The first entry that it brings stands for it, and so gets its comments.
                if let Some((_, first)) = entries
                    .get_index_mut(count)
                    .filter(|it| !span.contains(&it.1.origin.span.start))
                {
                    first.origin = Origin { key: Some(place), span, ..Origin::default() };
                }
                continue;
            }
            let name: Cow<str> = match key.shape {
                Shape::Scalar(Value::String(text)) => text,
                Shape::Scalar(other) => other.to_string().into(),
                _ => {
                    let error =
                        self.notes.report.error(Code::NotJson, place, "this key is not a scalar");
                    error.help("the other formats have only text as keys; put it in quotes");
                    continue;
                }
            };
            if !own.insert(name.clone()) {
                let message = format!("the key `{}` is repeated", excerpt(&name));
                let error = self.notes.report.error(Code::DuplicateKey, place.clone(), message);
                error.help("rename or remove one of them");
            }
            if value.origin.span.is_empty() {
                value.origin.span = place.end..place.end;
            }
            entries.insert(name, value.named(place));
        }
        entries
    }

    fn merge(&mut self, entries: &mut Entries<'a, Placed<'a>>, value: Placed<'a>) {
        let sources = if let Shape::Array(items) = value.shape { items } else { vec![value] };
        for Placed { shape, origin, .. } in sources {
            let Shape::Object(more) = shape else {
                let message = "only a mapping can be merged";
                let error = self.notes.report.error(Code::Unexpected, origin.span, message);
                error.help("give `<<` a mapping or a list of mappings, or put the key in quotes");
                continue;
            };
            for (key, it) in *more {
                entries.entry(key).or_insert(it);
            }
        }
    }
}
