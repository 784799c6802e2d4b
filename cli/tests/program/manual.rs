//! Runs the examples of `docs/diagnostics.md`, and the sample on each format's page.
//!
//! A code's section starts with a heading that is the code in backticks. In it, these lines count:
//!
//! - "Wrong:" and "Right:" come before the two examples. "Wrong, in `NAME`:" names the file, and the
//!   right example has the same name unless it gives its own.
//! - "Given `NAME`:" comes before another file that both examples need.
//! - "Command: `humanconf …`" replaces the usual `humanconf check FILE`.

use std::{collections::BTreeSet, fs};

use humanconf::{Code, Language};
use humanconf_test::root;

use crate::{Folder, Run, fine};

/// A fenced block of a page.
struct Block {
    /// The last line of text before it.
    caption: String,
    language: String,
    text: String,
}

fn page(name: &str) -> String {
    fs::read_to_string(root().join(format!("docs/{name}.md"))).unwrap()
}

fn blocks(markdown: &str) -> Vec<Block> {
    let (mut blocks, mut caption, mut lines) = (Vec::new(), "", markdown.lines());
    while let Some(line) = lines.next() {
        if line.starts_with("```") {
            let language = line.trim_start_matches('`');
            let fence = &line[..line.len() - language.len()];
            let body = lines.by_ref().take_while(|it| *it != fence);
            let text: String = body.flat_map(|it| [it, "\n"]).collect();
            let text = text.replace('␠', " ").replace('␉', "\t").replace('␍', "\r");
            blocks.push(Block { caption: caption.into(), language: language.into(), text });
        } else if !line.is_empty() {
            caption = line;
        }
    }
    blocks
}

/// The first text in backticks.
fn quoted(line: &str) -> Option<&str> {
    line.split('`').nth(1)
}

/// The code and the text of each section of the page of diagnostics.
fn sections(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("\n### ").skip(1).map(|section| {
        let (heading, text) = section.split_once('\n').unwrap();
        (heading.trim_matches('`'), text.split("\n## ").next().unwrap())
    })
}

/// Runs the wrong and the right example of a section.
fn run_examples(code: &str, section: &str) -> [Run; 2] {
    let (given, examples): (Vec<_>, Vec<_>) =
        blocks(section).into_iter().partition(|it| it.caption.starts_with("Given `"));
    let [wrong, right] = &examples[..] else { panic!("{code} needs exactly two examples") };
    assert!(
        wrong.caption.starts_with("Wrong") && right.caption.starts_with("Right"),
        "{code} needs a wrong example, and then a right one"
    );
    let command = section.lines().find_map(|it| it.strip_prefix("Command: `humanconf "));
    [wrong, right].map(|example| {
        let usual_name = format!("example.{}", example.language);
        let name = quoted(&example.caption).or(quoted(&wrong.caption)).unwrap_or(&usual_name);
        let folder = Folder::with(&[(name, &example.text)]);
        for file in &given {
            folder.write(quoted(&file.caption).unwrap(), &file.text);
        }
        match command {
            Some(it) => folder.run(&it.trim_end_matches('`').split(' ').collect::<Vec<_>>()),
            None => folder.run(&["check", name]),
        }
    })
}

/// The codes of the diagnostics that a run printed.
fn codes(run: &Run) -> BTreeSet<&str> {
    let lines = run.out.lines().chain(run.err.lines());
    lines.filter_map(|line| Some(line.split_once("]: ")?.0.rsplit_once('[')?.1)).collect()
}

#[test]
fn the_page_of_diagnostics_has_each_code_once_and_no_other() {
    let page = page("diagnostics");
    let mut described: Vec<_> = sections(&page).map(|it| it.0).collect();
    let mut known: Vec<_> = Code::ALL.iter().map(|it| it.name()).collect();
    described.sort_unstable();
    known.sort_unstable();
    assert_eq!(described, known);
}

#[test]
fn each_wrong_example_gets_its_code_and_each_right_one_is_clean() {
    let mut failures = Vec::new();
    for (code, section) in sections(&page("diagnostics")) {
        let [wrong, right] = run_examples(code, section);
        if !codes(&wrong).contains(code) {
            failures.push(format!("the wrong example of {code} gives {wrong:?}"));
        }
        if right.code != 0 || !right.err.is_empty() || !codes(&right).is_empty() {
            failures.push(format!("the right example of {code} gives {right:?}"));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn each_formats_page_opens_with_a_clean_sample() {
    for language in Language::ALL {
        let name = language.name();
        let page = page(name);
        let opening = blocks(page.split("\n## ").next().unwrap());
        let sample = opening.iter().find(|it| it.language == name);
        let sample = sample.unwrap_or_else(|| panic!("{name}.md opens with no sample"));
        let run = Folder::with(&[]).pipe(&["check", "--lang", name, "-"], &sample.text);
        assert_eq!(run, fine(""), "{name}.md");
    }
}
