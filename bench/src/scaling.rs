//! The time for ten times the input, in shapes that make careless grammars quadratic.

use std::fs;

use anyhow::Result;
use humanconf::{Document, Language, Options};
use humanconf_test::{files_in, shapes, trees::parse};
use tree_sitter::{Query, QueryCursor, StreamingIterator};

use crate::{
    heading,
    timing::{best_of, time},
};

const SIZES: [usize; 2] = [1_000, 10_000];
const ROUNDS: usize = 15;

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

fn measure(language: Language, texts: [String; 2]) -> Result<Growth> {
    let ratio = |times: Vec<f64>| times[1] / times[0];
    let mut parser = language.parser();
    let parse = ratio(best_of(ROUNDS, 2, |it| time(|| parse(&mut parser, &texts[it]))));

    let [small, large] = texts.map(|text| Document::parse(language, text.into()));
    let documents = [small?, large?];
    let check = ratio(best_of(ROUNDS, 2, |it| time(|| documents[it].analyze(&Options::default()))));

    let mut query = (0.0, String::new());
    for path in files_in(&format!("grammars/{}/queries", language.name())) {
        let compiled = Query::new(&language.grammar(), &fs::read_to_string(&path)?)?;
        let growth = ratio(best_of(ROUNDS, 2, |it| {
            let (root, text) = (documents[it].tree().root_node(), documents[it].text().as_bytes());
            time(|| QueryCursor::new().captures(&compiled, root, text).count())
        }));
        if growth > query.0 {
            query = (growth, path.file_name().unwrap_or_default().display().to_string());
        }
    }
    Ok(Growth { parse, query, check })
}
