//! Trying a key or a value at the cursor.
//!
//! Half-typed text has no tree to ask. So the word at the cursor is replaced, and the grammar says
//! where in the data that lands, and whether the text is then valid.

use std::cell::OnceCell;

use crate::{
    data::{Placed, Step, Value},
    diagnostics::Severity,
    formats::{Document, Options},
    operations::{
        assist::visit::{Expand, data, trail},
        schema::{Focus, Guide, Schema},
    },
    syntax::Kind,
    text::{Span, has_line_end, is_line_end},
};

/// A key or a text that no file has.
pub const PROBE: &str = "humanconfProbe";

pub struct Prober<'d> {
    pub document: &'d Document,
    expand: Expand<'d>,
    is_valid: OnceCell<bool>,
}

/// Where a made-up key or value has landed.
pub struct Landing<'s> {
    /// To the value, or to the object that has the key.
    pub path: Vec<Step>,
    pub guide: Option<Guide<'s>>,
    /// The other keys of that object.
    pub siblings: Vec<String>,
}

impl<'d> Prober<'d> {
    pub fn new(document: &'d Document, expand: Expand<'d>) -> Self {
        Self { document, expand, is_valid: OnceCell::new() }
    }

    /// Where an entry with the key [`PROBE`] lands in place of a word. `text` replaces that word in
    /// the whole document, which may have its value already.
    pub fn key<'s>(
        &self,
        span: &Span,
        text: &str,
        schema: Option<&'s Schema>,
    ) -> Option<Landing<'s>> {
        let entry = self.document.language().spell_key(PROBE, Value::String("".into())) + "\"x\"";
        self.land(span, [&entry, text], schema, true)
    }

    /// Where a value lands in place of a word.
    pub fn value<'s>(&self, span: &Span, gap: &str, schema: &'s Schema) -> Option<Landing<'s>> {
        let text = format!("{gap}\"{PROBE}\"");
        self.land(span, [&text, &text], Some(schema), false)
    }

    fn land<'s>(
        &self,
        span: &Span,
        [last, within]: [&str; 2],
        schema: Option<&'s Schema>,
        is_key: bool,
    ) -> Option<Landing<'s>> {
        let look = |probed: &Document| {
            let is_it = |it: &Placed| match is_key {
                true => it.get(PROBE).is_some(),
                false => it.as_str().is_some_and(|it| it.trim_matches('"') == PROBE),
            };
            let expanded = schema.and_then(|_| (self.expand)(probed));
            let root =
                expanded.filter(|it| trail(it, &is_it).is_some()).or_else(|| data(probed))?;
            let trail = &trail(&root, &is_it)?;
            let found = trail.last().map_or(&root, |it| it.1);
            // A key on an earlier line is one that was left unfinished.
            let is_near =
                |key: &Span| !has_line_end(&probed.text()[key.end.min(span.start)..span.start]);
            if !is_key && (trail.is_empty() || !found.origin.key.as_ref().is_none_or(is_near)) {
                return None;
            }
            let focus = Focus { root: &root, trail, unfinished: found.get(PROBE).or(Some(found)) };
            Some(Landing {
                path: trail.iter().map(|it| it.0.clone()).collect(),
                guide: schema.map(|it| it.guide_to(focus, probed.language())),
                siblings: found.entries().map(|it| it.0.into()).collect(),
            })
        };
        // The text up to the cursor tells the place. The rest may say more of it, or be misread.
        let landing = look(&self.cut_short(span.start, last)?)?;
        let whole = schema.and_then(|_| look(&self.replaced(span, within)?));
        Some(whole.filter(|it| it.path == landing.path).unwrap_or(landing))
    }

    /// Whether the document is valid with a text in place of a word, and has a value that a function
    /// picks. In a document that is broken already, only the line up to there must be valid.
    pub fn accepts(&self, span: &Span, text: &str, is_it: impl Fn(&Placed) -> bool) -> bool {
        let is_sound = |probed: Option<Document>, from: usize| {
            probed.is_some_and(|it| is_valid_from(&it, from, |root| trail(root, &is_it).is_some()))
        };
        if self.is_valid() {
            return is_sound(self.replaced(span, text), 0);
        }
        let line_start =
            self.document.text()[..span.start].rfind(is_line_end).map_or(0, |it| it + 1);
        is_sound(self.cut_short(span.start, text), line_start)
    }

    pub fn is_valid(&self) -> bool {
        *self.is_valid.get_or_init(|| is_valid_from(self.document, 0, |_| true))
    }

    fn replaced(&self, span: &Span, text: &str) -> Option<Document> {
        let mut whole = self.document.text().to_owned();
        whole.replace_range(span.clone(), text);
        self.document.reparse(whole.into()).ok()
    }

    /// The text up to an offset, with a last piece and the brackets that it then lacks.
    fn cut_short(&self, offset: usize, last: &str) -> Option<Document> {
        let before = &self.document.text()[..offset];
        let syntax = self.document.syntax();
        let mut open = Vec::new();
        for token in
            syntax.root().descendants().filter(|it| it.start() < it.end() && it.end() <= offset)
        {
            match token.kind() {
                Kind::OpenBrace => open.push((token, "}")),
                Kind::OpenBracket => open.push((token, "]")),
                Kind::CloseBrace | Kind::CloseBracket => {
                    // A closer also ends whatever was left open inside it.
                    open.truncate(
                        open.iter().rposition(|it| it.1 == token.text()).unwrap_or(open.len()),
                    );
                }
                _ => {}
            }
        }
        let line_start = before.rfind(is_line_end).unwrap_or(0);
        let closers = open.iter().rev().flat_map(|(opener, closer)| {
            [if opener.start() < line_start { "\n" } else { " " }, closer]
        });
        let text: String = [before, last].into_iter().chain(closers).chain(["\n"]).collect();
        Document::parse(self.document.language(), text.into()).ok()
    }
}

/// Whether a document has no error from an offset on, and its data passes a test.
fn is_valid_from(document: &Document, offset: usize, test: impl Fn(&Placed) -> bool) -> bool {
    document.read(&Options::default(), document.language().0.format.place).is_ok_and(|it| {
        it.diagnostics.iter().all(|it| it.severity != Severity::Error || it.span.end < offset)
            && it.value.as_ref().is_some_and(test)
    })
}
