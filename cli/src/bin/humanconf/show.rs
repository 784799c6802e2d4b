//! `highlight`, `parse` and `json`: the commands that print a file in another form.

use std::{
    io::Write,
    mem::ManuallyDrop,
    path::{Path, PathBuf},
};

use humanconf::{
    Language, Placed, ReadError,
    highlight::{Highlighted, write_page},
};

use crate::{
    args::Json,
    context::Context,
    data::{self, SourceMap, in_document, in_files},
    input::Input,
    memory,
    output::{BOLD, Output, Status, Stop, one_line},
};

pub fn highlight(
    paths: &[PathBuf],
    context: &Context,
    html: bool,
    output: &mut Output,
) -> Result<(), Stop> {
    let inputs = paths.iter().map(|path| context.input(path)).collect::<Result<Vec<_>, _>>()?;
    if html {
        let texts: Vec<_> =
            inputs.iter().filter_map(|input| Some((input, read_any(input, output)?))).collect();
        let files = texts
            .iter()
            .filter_map(|(input, text)| Some((&*input.name, colour(input, text, output)?)));
        let files: Vec<_> = files.collect();
        return if files.is_empty() { Ok(()) } else { Ok(write_page(output, &files)?) };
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
    memory::note_file(&input.name);
    Highlighted::new(*language, text).map_err(|error| output.refuse(input.problem(error))).ok()
}

pub fn parse(
    path: &Path,
    context: &Context,
    ranges: bool,
    output: &mut Output,
) -> Result<(), Stop> {
    let document = context.input(path)?.parse()?;
    if document.tree().root_node().has_error() {
        output.worsen(Status::Failed);
    }
    Ok(document.write_tree(output, ranges)?)
}

pub fn json(args: &Json, context: &Context, output: &mut Output) -> Result<(), Stop> {
    let input = &context.input(&args.file)?;
    // The program is about to end, and freeing millions of nodes takes a while.
    let document = &*ManuallyDrop::new(input.parse()?);
    let mut files = SourceMap::new(input, document);

    let (expansion, analysis);
    let value = if args.expanding.expand {
        expansion = ManuallyDrop::new(data::expand(input, document, context)?);
        files.expansion = Some(&expansion);
        files.tell(
            in_files(&expansion.diagnostics),
            in_files(&expansion.losses),
            expansion.root.is_some(),
            output,
        );
        &expansion.root.as_ref().map(Placed::value)
    } else {
        analysis = ManuallyDrop::new(
            document.analyze(&input.settings.options).map_err(|error| input.problem(error))?,
        );
        files.tell(
            in_document(&analysis.diagnostics),
            in_document(&analysis.losses),
            analysis.value.is_some(),
            output,
        );
        &analysis.value
    };
    if let Some(value) = value {
        value.write_json(output, args.compact)?;
        writeln!(output)?;
    }
    Ok(())
}
