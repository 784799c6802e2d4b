//! Highlighted files as a page that stands alone.

use std::io::{self, Write};

use super::{Highlighted, THEME, shown};
use crate::text::printable;

const PAGE_STYLE: &str = "\
:root { color-scheme: light dark; }
body { margin: 1.5rem; font-family: ui-monospace, monospace; }
h1 { margin: 1.5rem 0 0.5rem; font-size: 1rem; }
pre { margin: 0; font: inherit; line-height: 1.4; tab-size: 4; }";

/// Writes one HTML page that shows each text under its name, and needs no other file.
pub fn write_page(out: &mut impl Write, files: &[(&str, Highlighted)]) -> io::Result<()> {
    let names: Vec<_> = files.iter().map(|(name, _)| escape(&printable(name))).collect();
    writeln!(out, "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">")?;
    writeln!(out, "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">")?;
    writeln!(out, "<title>{}</title>\n<style>\n{PAGE_STYLE}", names.join(", "))?;
    for look in THEME {
        writeln!(out, "{}", look.css())?;
    }
    writeln!(out, "</style>\n</head>\n<body>")?;

    for (name, (_, file)) in names.iter().zip(files) {
        // With `code` first, a browser keeps a line end at the very start.
        write!(out, "<section>\n<h1>{name}</h1>\n<pre><code>")?;
        for (bytes, look) in file.stretches() {
            let text = escape(&shown(bytes));
            match look {
                Some(look) => write!(out, "<span class=\"{}\">{text}</span>", look.class())?,
                None => out.write_all(text.as_bytes())?,
            }
        }
        writeln!(out, "</code></pre>\n</section>")?;
    }
    writeln!(out, "</body>\n</html>")
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
