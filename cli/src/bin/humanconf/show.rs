//! `highlight`, `parse` and `json`: the commands that print a file in another form.

use std::{
    io::{self, Write},
    mem,
    path::{Path, PathBuf},
};

use humanconf::{
    Language, Options, ReadError,
    highlight::{Highlighted, write_page},
};

use crate::{
    excerpt::Renderer,
    input::Input,
    output::{BOLD, Output, Status, one_line},
};

pub fn highlight(
    paths: &[PathBuf],
    language: Option<Language>,
    html: bool,
    output: &mut Output,
) -> io::Result<()> {
    let inputs: Vec<_> = paths.iter().map(|path| Input::new(path, language)).collect();
    if html {
        let texts: Vec<_> =
            inputs.iter().filter_map(|input| Some((input, read_any(input, output)?))).collect();
        let files = texts
            .iter()
            .filter_map(|(input, text)| Some((&*input.name, colour(input, text, output)?)));
        let files: Vec<_> = files.collect();
        return if files.is_empty() { Ok(()) } else { write_page(output, &files) };
    }

    let mut separator = "";
    for input in &inputs {
        let Some(text) = read_any(input, output) else { continue };
        let Some(highlighted) = colour(input, &text, output) else { continue };
        if inputs.len() > 1 {
            output.write_styled(&format!(
                "{separator}{BOLD}==> {} <=={BOLD:#}\n",
                one_line(&input.name)
            ))?;
            separator = "\n";
        }
        if output.has_colour() {
            highlighted.write_ansi(output)
        } else {
            highlighted.write_plain(output)
        }?;
    }
    Ok(())
}

/// Reads a text, even one that is not UTF-8.
fn read_any(input: &Input, output: &mut Output) -> Option<(Language, Vec<u8>)> {
    let language = input.language().map_err(|problem| output.refuse(problem)).ok()?;
    match input.read() {
        Ok(source) => return Some((language, source.text().into())),
        Err(error @ ReadError::NotUtf8 { .. }) => {
            output.warn(input.problem(&error));
            if let ReadError::NotUtf8 { bytes, .. } = error {
                return Some((language, bytes));
            }
        }
        Err(error) => output.refuse(input.problem(error)),
    }
    None
}

fn colour<'a>(
    input: &Input,
    (language, text): &'a (Language, Vec<u8>),
    output: &mut Output,
) -> Option<Highlighted<'a>> {
    Highlighted::new(*language, text).map_err(|error| output.refuse(input.problem(error))).ok()
}

pub fn parse(
    path: &Path,
    language: Option<Language>,
    ranges: bool,
    output: &mut Output,
) -> io::Result<()> {
    let Ok(document) = Input::new(path, language).parse().map_err(|problem| output.refuse(problem))
    else {
        return Ok(());
    };
    if document.tree().root_node().has_error() {
        output.worsen(Status::Failed);
    }
    document.write_tree(output, ranges)
}

pub fn json(
    path: &Path,
    language: Option<Language>,
    options: &Options,
    compact: bool,
    output: &mut Output,
) -> io::Result<()> {
    let input = Input::new(path, language);
    let Ok(document) = input.parse().map_err(|problem| output.refuse(problem)) else {
        return Ok(());
    };
    // The program is about to end, and freeing millions of nodes takes a while.
    let document = mem::ManuallyDrop::new(document);
    let Ok(analysis) =
        document.analyze(options).map_err(|error| output.refuse(input.problem(error)))
    else {
        return Ok(());
    };
    let analysis = mem::ManuallyDrop::new(analysis);

    // Without JSON, what it would have lost is beside the point.
    let losses = analysis
        .losses
        .iter()
        .filter(|loss| analysis.value.is_some() || loss.severity == humanconf::Severity::Error);
    let mut diagnostics: Vec<_> = analysis.diagnostics.iter().chain(losses).collect();
    if !diagnostics.is_empty() {
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        let mut renderer = Renderer::new(&input.name, document.text());
        output.tell(
            diagnostics.into_iter().map(|diagnostic| renderer.text(diagnostic)).collect::<String>(),
        );
    }

    let Some(value) = &analysis.value else {
        output.worsen(Status::Failed);
        return Ok(());
    };
    value.write_json(output, compact)?;
    writeln!(output)
}
