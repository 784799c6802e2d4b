//! A new record, typed in the middle of a file a character at a time, with no closer supplied.

use anyhow::{Context, Result};
use humanconf_test::{
    data::records,
    trees::{edit, parse},
};
use serde_json::Value;

use crate::{
    heading,
    subject::{self, Subject},
    timing::{median, time},
};

const RECORDS: usize = 3000;
const ROUNDS: usize = 3;

/// Where the record is typed.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    /// On a line that was opened for it.
    OwnLine,
    /// In column one of the next record's first line, which follows the cursor throughout.
    BeforeLine,
}

pub fn report() -> Result<()> {
    table("Typing a record into 3,000, as a speed over json's reparse:", Place::OwnLine)?;
    table(
        "Typing a record in front of an existing line, as a speed over json's reparse:",
        Place::BeforeLine,
    )
}

fn table(title: &str, place: Place) -> Result<()> {
    heading(title, &["Grammar", "Mean", "Speed", "Slowest", "Speed", "Typed just before it"]);
    let subjects = subject::all();
    let typed = || {
        subjects.iter().enumerate().filter(|(index, it)| *index == 0 || it.is_own).map(|(_, it)| it)
    };
    let rounds = (0..ROUNDS)
        .map(|_| typed().map(|it| type_record(it, place)).collect())
        .collect::<Result<Vec<Vec<_>>>>()?;
    for (index, subject) in typed().enumerate() {
        let of = |pick: fn([&Typing; 2]) -> f64| {
            median(rounds.iter().map(|it| pick([&it[0], &it[index]])).collect())
        };
        println!(
            "| {} | {:.2} ms | {:.1} | {:.1} ms | {:.1} | `{}` |",
            subject.name,
            of(|it| it[1].mean) * 1e3,
            of(|it| it[0].mean / it[1].mean),
            of(|it| it[1].slowest) * 1e3,
            of(|it| it[0].slowest / it[1].slowest),
            rounds[0][index].slowest_after.replace('\n', "⏎"),
        );
    }
    Ok(())
}

/// The seconds for a keystroke.
struct Typing {
    mean: f64,
    slowest: f64,
    slowest_after: String,
}

fn type_record(subject: &Subject, place: Place) -> Result<Typing> {
    let mut data = records(RECORDS);
    let whole = (subject.write)(&data);
    let name = format!("record_{}", RECORDS / 2);
    data.as_object_mut()
        .and_then(|it| it.shift_remove(&name))
        .filter(Value::is_object)
        .context("it is a record")?;
    let mut text = (subject.write)(&data);

    let start =
        whole[..whole.find(&name).context("it is written")?].rfind('\n').map_or(0, |it| it + 1);
    let mut record = &whole[start..start + whole.len() - text.len()];
    if place == Place::OwnLine {
        record = record.strip_suffix('\n').context("it ends its line")?;
        text.insert(start, '\n');
    }
    let mut parser = subject.parser();
    let mut tree = parse(&mut parser, &text);

    let mut typing = Typing { mean: 0.0, slowest: 0.0, slowest_after: String::new() };
    for index in 0..record.len() {
        tree.edit(&edit(&mut text, start + index..start + index, &record[index..=index]));
        let mut new = None;
        let mut trial = || {
            drop(new.take());
            time(|| new = parser.parse(&text, Some(&tree))).as_secs_f64()
        };
        // A keystroke that may be the slowest is the best of three.
        let mut seconds = trial();
        if seconds > typing.slowest {
            seconds = seconds.min(trial()).min(trial());
        }
        if seconds > typing.slowest {
            (typing.slowest, typing.slowest_after) =
                (seconds, record[index.saturating_sub(9)..=index].trim_start().into());
        }
        typing.mean += seconds / record.len() as f64;
        tree = new.context("parsing is never cancelled")?;
    }
    Ok(typing)
}
