//! Syntax highlighting, for a terminal or as HTML.
//!
//! ```
//! use humanconf_core::{Language, highlight::Highlighted};
//!
//! let highlighted = Highlighted::new(Language::UCL, b"port = 80;")?;
//! let number = highlighted.stretches().find(|(text, _)| text == b"80").unwrap();
//! assert_eq!(number.1.unwrap().capture, "number");
//!
//! highlighted.write_ansi(&mut std::io::stdout())?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod html;
mod theme;

use std::{
    borrow::Cow,
    io::{self, Write},
    sync::OnceLock,
};

use tree_sitter_highlight::{HighlightConfiguration, HighlightEvent, Highlighter};

pub use self::{
    html::write_page,
    theme::{Look, THEME},
};
use crate::{
    formats::Language,
    syntax::{TooDeep, parse_within_limit},
    text::printable,
};

/// A text, cut into stretches that each have one look.
pub struct Highlighted<'a> {
    text: &'a [u8],
    /// Where each stretch ends, and its look.
    ends: Vec<(usize, Option<&'static Look>)>,
}

impl<'a> Highlighted<'a> {
    /// Highlights a text, which may be broken and need not be valid UTF-8.
    pub fn new(language: Language, text: &'a [u8]) -> Result<Self, TooDeep> {
        // The highlighter parses for itself and keeps its tree, so the limit takes a parse more.
        parse_within_limit(&mut language.parser(), text)?;

        let mut highlighter = Highlighter::new();
        let injected = |name: &str| Language::from_name(name).map(configuration);
        let events = highlighter.highlight(configuration(language), text, None, None, injected);

        let (mut ends, mut open) = (Vec::new(), Vec::new());
        for event in events.into_iter().flatten().map_while(Result::ok) {
            match event {
                HighlightEvent::HighlightStart(highlight) => open.push(&THEME[highlight.0]),
                HighlightEvent::HighlightEnd => drop(open.pop()),
                HighlightEvent::Source { end, .. } => ends.push((end, open.last().copied())),
            }
        }
        ends.push((text.len(), None));
        Ok(Self { text, ends })
    }

    /// The stretches, which together are the whole text.
    pub fn stretches(&self) -> impl Iterator<Item = (&'a [u8], Option<&'static Look>)> {
        let mut start = 0;
        self.ends.iter().filter_map(move |&(end, look)| {
            // A CRLF stays in one piece, so that its CR is not taken for a lone one.
            let splits_line_end =
                self.text[..end].ends_with(b"\r") && self.text[end..].starts_with(b"\n");
            let end = end + usize::from(splits_line_end);
            (start < end).then(|| (&self.text[std::mem::replace(&mut start, end)..end], look))
        })
    }

    /// Writes the text with ANSI colours. Control characters are shown as [`printable`] does,
    /// and bytes that are not UTF-8 as `\xE9`.
    pub fn write_ansi(&self, out: &mut impl Write) -> io::Result<()> {
        for (bytes, look) in self.stretches() {
            let style = look.map(Look::style).unwrap_or_default();
            // Each line has its own colours, for pagers and `head`.
            for line in shown(bytes).split_inclusive('\n') {
                let (text, line_end) = line.split_at(line.trim_end_matches(['\r', '\n']).len());
                if !text.is_empty() {
                    write!(out, "{style}{text}{style:#}")?;
                }
                out.write_all(line_end.as_bytes())?;
            }
        }
        Ok(())
    }

    /// Writes what [`write_ansi`](Self::write_ansi) does, without the colours.
    pub fn write_plain(&self, out: &mut impl Write) -> io::Result<()> {
        out.write_all(shown(self.text).as_bytes())
    }
}

fn shown(bytes: &[u8]) -> Cow<'_, str> {
    str::from_utf8(bytes).map(printable).unwrap_or_else(|_| {
        let chunks = bytes.utf8_chunks().map(|chunk| {
            let invalid = chunk.invalid().iter().map(|byte| format!("\\x{byte:02X}"));
            printable(chunk.valid()).into_owned() + &invalid.collect::<String>()
        });
        chunks.collect::<String>().into()
    })
}

fn configuration(language: Language) -> &'static HighlightConfiguration {
    static CONFIGURATIONS: [OnceLock<HighlightConfiguration>; Language::ALL.len()] =
        [const { OnceLock::new() }; Language::ALL.len()];

    CONFIGURATIONS[language.index()].get_or_init(|| {
        let definition = language.0;
        let mut configuration = HighlightConfiguration::new(
            language.grammar(),
            definition.name,
            definition.highlights,
            definition.injections,
            "",
        )
        .expect("the queries fit their grammar");
        configuration.configure(&THEME.iter().map(|look| look.capture).collect::<Vec<_>>());
        configuration
    })
}
