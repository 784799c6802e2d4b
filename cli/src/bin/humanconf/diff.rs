//! A unified diff between a text and its formatted form.
//!
//! The formatter changes lines and drops blank ones, and does no more. So the lines are paired in
//! one pass, where a general algorithm would search long in a file whose every line changed.

use std::fmt::Write;

use anstyle::{AnsiColor, Style};
use humanconf::printable;

use crate::output::{BOLD, one_line};

const CONTEXT: usize = 3;

/// A line, and the lines that it became: none, one, or at the end of the file several.
type Pair<'a> = (&'a str, &'a str);

fn is_changed(pair: &Pair) -> bool {
    pair.1 != pair.0
}

pub fn diff(name: &str, old: &str, new: &str) -> String {
    let is_blank = |line: &str| line.trim_ascii().is_empty();
    let (mut rest, mut pairs) = (new, Vec::<Pair>::new());
    let mut old_lines = old.split_inclusive('\n').peekable();
    while let Some(old) = old_lines.next() {
        let next = rest.split_inclusive('\n').next().unwrap_or_default();
        let new = match old_lines.peek() {
            None => rest,
            Some(_) if is_blank(old) && !is_blank(next) => "",
            Some(_) => next,
        };
        rest = &rest[new.len()..];
        pairs.push((old, new));
    }

    let name = one_line(name);
    let mut out = format!("{BOLD}--- {name}{BOLD:#}\n{BOLD}+++ {name}{BOLD:#}\n");
    let changed: Vec<_> = (0..pairs.len()).filter(|&it| is_changed(&pairs[it])).collect();
    let mut dropped = 0;
    for group in changed.chunk_by(|a, b| b - a <= 2 * CONTEXT + 1) {
        let start = group[0].saturating_sub(CONTEXT);
        let hunk = &pairs[start..pairs.len().min(group[group.len() - 1] + CONTEXT + 1)];
        let kept = hunk.iter().flat_map(|it| it.1.split_inclusive('\n')).count();
        let (style, new_start) =
            (AnsiColor::Cyan.on_default(), start - dropped + usize::from(kept > 0));
        let _ = writeln!(
            out,
            "{style}@@ -{},{} +{new_start},{kept} @@{style:#}",
            start + 1,
            hunk.len()
        );
        dropped += hunk.len().saturating_sub(kept);
        for run in hunk.chunk_by(|a, b| is_changed(a) == is_changed(b)) {
            if is_changed(&run[0]) {
                run.iter().for_each(|it| line(&mut out, '-', it.0, AnsiColor::Red.on_default()));
                run.iter()
                    .flat_map(|it| it.1.split_inclusive('\n'))
                    .for_each(|it| line(&mut out, '+', it, AnsiColor::Green.on_default()));
            } else {
                run.iter().for_each(|it| line(&mut out, ' ', it.0, Style::new()));
            }
        }
    }
    out
}

fn line(out: &mut String, mark: char, line: &str, style: Style) {
    let line = printable(line);
    let _ = match line.strip_suffix('\n') {
        Some(text) => writeln!(out, "{style}{mark}{text}{style:#}"),
        None => writeln!(out, "{style}{mark}{line}{style:#}\n\\ No newline at end of file"),
    };
}
