//! The time for ten times the input, in shapes that make careless grammars quadratic.

use std::{fs, time::Duration};

use anyhow::Result;
use humanconf::{Document, Language, Options};
use humanconf_test::{data::records, files_in, shapes, trees::parse, write::write};
use tree_sitter::{Query, QueryCursor, StreamingIterator};

use crate::{
    heading,
    programs::Programs,
    timing::{paired, time},
};

const SIZES: [usize; 2] = [1_000, 10_000];
const ROUNDS: usize = 7;

/// The growth of one shape in one language.
struct Growth {
    parse: f64,
    /// That of the query that grows most, and its name.
    query: (f64, String),
    check: f64,
}

pub fn report() -> Result<()> {
    let columns: Vec<_> =
        ["Shape"].into_iter().chain(Language::ALL.iter().map(|it| it.title())).collect();
    heading("Time for 10,000 items over time for 1,000 (parse / worst query / check):", &columns);

    let mut worst = (0.0, String::new());
    for (index, (shape, _)) in shapes::all(Language::UCL, 10).into_iter().enumerate() {
        print!("| {shape} |");
        for &language in Language::ALL {
            let growth = measure(
                language,
                SIZES.map(|size| shapes::all(language, size).swap_remove(index).1),
            )?;
            print!(" {:.1} / {:.1} / {:.1} |", growth.parse, growth.query.0, growth.check);
            if growth.query.0 > worst.0 {
                worst = (growth.query.0, format!("{} of {language}, on {shape}", growth.query.1));
            }
        }
        println!();
    }
    println!("\nThe query that grows most is {}.", worst.1);
    Ok(())
}

/// How the time of whole commands grows, on records that are not formatted.
pub fn report_commands(programs: &Programs) -> Result<()> {
    const SCHEMA: &str =
        r#"{"additionalProperties": {"required": ["id"], "properties": {"id": {"not": {}}}}}"#;
    let columns: Vec<_> =
        ["Command"].into_iter().chain(Language::ALL.iter().map(|it| it.title())).collect();
    heading("Time for 5,000 records over time for 500:", &columns);
    programs.write("schema.json", SCHEMA)?;
    for &language in Language::ALL {
        for (index, count) in [500, 5_000].into_iter().enumerate() {
            let text = write(language, &records(count)).replace('\n', "\n\n\n");
            programs.write(&format!("{index}.{}", language.name()), &text)?;
        }
    }
    for (command, code) in [
        ("highlight --color=always", 0),
        ("json --expand", 0),
        ("explain .", 0),
        ("check --schema=schema.json", 1),
        ("fmt --check", 1),
        ("convert --to=ucl", 0),
    ] {
        print!("| `{command}` |");
        for language in Language::ALL {
            let run =
                |it| programs.time(&format!("humanconf {command} {it}.{}", language.name()), code);
            print!(" {:.1} |", paired(3, || run(0), || run(1)).ratio);
        }
        println!();
    }
    Ok(())
}

/// The time of a trial with the large input over that with the small one.
fn ratio(trial: impl Fn(usize) -> Duration) -> f64 {
    paired(ROUNDS, || trial(0), || trial(1)).ratio
}

fn measure(language: Language, texts: [String; 2]) -> Result<Growth> {
    let parse = ratio(|it| time(|| parse(&mut language.parser(), &texts[it])));

    let [small, large] = texts.map(|text| Document::parse(language, text.into()));
    let documents = [small?, large?];
    let check = ratio(|it| time(|| documents[it].analyze(&Options::default())));

    let mut query = (0.0, String::new());
    for path in files_in(&format!("grammars/{}/queries", language.name())) {
        let compiled = Query::new(&language.grammar(), &fs::read_to_string(&path)?)?;
        let growth = ratio(|it| {
            let (root, text) = (documents[it].tree().root_node(), documents[it].text().as_bytes());
            time(|| QueryCursor::new().captures(&compiled, root, text).count())
        });
        if growth > query.0 {
            query = (growth, path.file_name().unwrap_or_default().display().to_string());
        }
    }
    Ok(Growth { parse, query, check })
}
