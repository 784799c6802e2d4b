//! `search`: prints where a query or a path of keys matches.

use std::{io::Write, ops::Range, path::PathBuf};

use anstyle::{AnsiColor, Style};
use humanconf::{
    Document, Language, Locator,
    search::{Match, Search},
};
use serde_json::json;

use crate::{
    args::{self, OutputFormat},
    context::Context,
    excerpt::Renderer,
    input::{self, Input},
    output::{BOLD, JsonList, Output, Status, Stop, one_line},
    walk,
};

const PLACE: Style = AnsiColor::Magenta.on_default();

pub fn run(args: &args::Search, context: &Context, output: &mut Output) -> Result<(), Stop> {
    let Some((search, paths)) = prepare(args, context.language, output) else { return Ok(()) };
    let mut inputs = walk::inputs(&paths, context, output)?;
    inputs.retain(|input| input.language().map_or(true, |language| search.applies_to(language)));

    let (mut has_match, mut list) = (false, JsonList::default());
    input::for_each(
        &inputs,
        |input| input.parse().map(|document| results(input, &document, &search, args)),
        |results| {
            let Ok(results) = results.map_err(|problem| output.refuse(problem)) else {
                return Ok(());
            };
            has_match |= !results.is_empty();
            results.iter().try_for_each(|result| match args.format {
                OutputFormat::Text => output.write_styled(result),
                OutputFormat::Json => output.write_all(list.push(result).as_bytes()),
            })
        },
    )?;
    if !has_match {
        output.worsen(Status::Failed);
    }
    if args.format == OutputFormat::Json {
        output.write_all(list.finish().as_bytes())?;
    }
    Ok(())
}

fn prepare(
    args: &args::Search,
    language: Option<Language>,
    output: &mut Output,
) -> Option<(Search, Vec<PathBuf>)> {
    let mut operands = args.operands.iter();
    let search = if let Some(key) = &args.key {
        Search::key(key)
    } else {
        let query = operands.next()?.to_string_lossy();
        let languages = language.as_ref().map_or(Language::ALL, std::slice::from_ref);
        let search = Search::query(&query, languages).map_err(|error| {
            let scope = language.map_or("any format".into(), |language| language.to_string());
            let message = format!("the query is not valid for {scope}: {error}");
            let help = "`humanconf parse FILE` shows a file's nodes, and --key needs no query";
            output.tell(Renderer::new("<query>", &query).error(&message, error.offset, help));
            output.worsen(Status::Refused);
        });
        search.ok()?
    };
    if operands.len() == 0 {
        output.refuse("no path to search; give a file, or `.` for this folder");
        return None;
    }
    Some((search, operands.map(PathBuf::from).collect()))
}

/// Each match of a file, ready to print.
fn results(
    input: &Input,
    document: &Document,
    search: &Search,
    args: &args::Search,
) -> Vec<String> {
    let (text, name) = (document.text(), one_line(&input.name));
    let mut locator = Locator::new(text);
    let line = |locator: &mut Locator, label: &str, span: &Range<usize>| {
        let place = locator.locate(span.start);
        format!(
            "{PLACE}{name}:{}:{}{PLACE:#}: {label}{}\n",
            place.line,
            place.column,
            first_line(&text[span.clone()])
        )
    };
    let results = search.run(document).into_iter().map(|found| match args.format {
        OutputFormat::Json => as_json(&found, input, document, &mut locator),
        OutputFormat::Text if args.key.is_some() => line(&mut locator, "", &found.span),
        OutputFormat::Text => {
            let captures = found.captures.iter();
            captures
                .map(|it| line(&mut locator, &format!("{BOLD}@{}{BOLD:#} ", it.name), &it.span))
                .collect()
        }
    });
    results.collect()
}

fn first_line(text: &str) -> String {
    const LENGTH: usize = 200;
    let shown: String =
        text.chars().take_while(|c| !matches!(c, '\r' | '\n')).take(LENGTH).collect();
    one_line(&shown) + if shown.len() < text.len() { " …" } else { "" }
}

fn as_json(found: &Match, input: &Input, document: &Document, locator: &mut Locator) -> String {
    let place = locator.locate(found.span.start);
    let captures = found.captures.iter().map(|capture| {
        let (start, end) = (locator.locate(capture.span.start), locator.locate(capture.span.end));
        json!({
            "name": capture.name,
            "kind": capture.kind,
            "text": &document.text()[capture.span.clone()],
            "line": start.line,
            "column": start.column,
            "end_line": end.line,
            "end_column": end.column,
        })
    });
    JsonList::item(&json!({
        "file": input.name,
        "language": document.language().name(),
        "line": place.line,
        "column": place.column,
        "captures": captures.collect::<Vec<_>>(),
    }))
}
