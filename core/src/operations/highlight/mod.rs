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

mod captures;
mod html;
mod theme;

use std::{
    borrow::Cow,
    io::{self, Write},
};

use self::captures::{Capture, captures};

pub use self::{
    html::write_page,
    theme::{Look, THEME},
};
use crate::{formats::Language, syntax::TooDeep, text::printable};

/// A text, cut into stretches that each have one look.
pub struct Highlighted<'a> {
    text: &'a [u8],
    /// Where each stretch ends, and its look.
    ends: Vec<(usize, Option<&'static Look>)>,
}

impl<'a> Highlighted<'a> {
    /// Highlights a text, which may be broken and need not be valid UTF-8.
    pub fn new(language: Language, text: &'a [u8]) -> Result<Self, TooDeep> {
        let mut ends = Vec::new();
        // The captures that hold the current place, the innermost last.
        let mut open: Vec<Capture> = Vec::new();
        for capture in captures(language, text)? {
            while let Some(last) = open.pop_if(|it| it.span.end <= capture.span.start) {
                ends.push((last.span.end, Some(last.look)));
            }
            ends.push((capture.span.start, open.last().map(|it| it.look)));
            open.push(capture);
        }
        ends.extend(open.iter().rev().map(|it| (it.span.end, Some(it.look))));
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
