//! Full parse, reparse, highlighting and containment.

use anyhow::{Result, ensure};
use humanconf_test::{
    containment::containment,
    data::{listed_records, records},
    trees::{edit, parse},
};
use serde_json::Value;
use tree_sitter_highlight::{HighlightConfiguration, Highlighter};

use crate::{
    heading,
    subject::{self, Subject},
    timing::{paired, time},
};

const RECORDS: usize = 3000;
const ROUNDS: usize = 9;

pub fn report() -> Result<()> {
    table("Records under their own keys:", records)?;
    table("The same records in one list:", listed_records)
}

fn table(title: &str, data: fn(usize) -> Value) -> Result<()> {
    let (subjects, many) = (subject::all(), data(RECORDS));
    let texts: Vec<_> = subjects.iter().map(|subject| (subject.write)(&many)).collect();
    let mut parsers: Vec<_> = subjects.iter().map(Subject::parser).collect();

    // A letter is typed into a key in the middle of the file.
    let mut edited = Vec::new();
    for ((subject, text), parser) in subjects.iter().zip(&texts).zip(&mut parsers) {
        let (mut tree, mut text) = (parse(parser, text), text.clone());
        ensure!(!tree.root_node().has_error(), "{} fails on its text", subject.name);
        let offset = text.len() / 2 + text[text.len() / 2..].find("owner").unwrap_or(0) + 2;
        tree.edit(&edit(&mut text, offset..offset, "x"));
        edited.push((tree, text));
    }
    let mut configurations = Vec::new();
    for subject in &subjects {
        let mut it = HighlightConfiguration::new(
            subject.grammar.clone(),
            &subject.name,
            &subject.highlights,
            "",
            "",
        )?;
        it.configure(&it.names().iter().map(ToString::to_string).collect::<Vec<_>>());
        configurations.push(it);
    }

    let parse_time = |it: usize| time(|| parse(&mut subjects[it].parser(), &texts[it]));
    let highlight_time = |it: usize| {
        let (mut highlighter, text) = (Highlighter::new(), texts[it].as_bytes());
        time(|| {
            highlighter
                .highlight(&configurations[it], text, None, None, |_| None)
                .map(Iterator::count)
        })
    };

    heading(
        title,
        &["Grammar", "Size", "Parse", "Speed", "Reparse gain", "Highlight speed", "Containment"],
    );
    for (it, subject) in subjects.iter().enumerate() {
        let (tree, text) = &edited[it];
        let full = paired(ROUNDS, || parse_time(it), || parse_time(0));
        let again = paired(3, || time(|| parsers[it].parse(text, Some(tree))), || parse_time(it));
        let highlight = paired(3, || highlight_time(it), || highlight_time(0));
        println!(
            "| {} | {} kB | {:.0} ms | {:.2} | {:.0} | {:.2} | {:.1}% |",
            subject.name,
            texts[it].len() / 1000,
            full.first * 1e3,
            full.ratio,
            again.ratio,
            highlight.ratio,
            100.0 * containment(&mut parsers[it], &(subject.write)(&data(30)), 1000),
        );
    }
    Ok(())
}
