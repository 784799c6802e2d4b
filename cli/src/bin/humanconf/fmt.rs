//! `fmt`: sets the white space of files right.

use std::io::Write;

use humanconf::{
    Language, Options,
    format::{FormatError, Indent},
};

use crate::{
    args::Fmt,
    data::{SourceMap, in_document},
    diff::diff,
    excerpt::Renderer,
    input::{self, Input, NotWritten},
    output::{Output, Status, Stop},
    walk,
};

/// What came of one file.
#[derive(Default)]
struct FileResult {
    /// The text for standard output, when standard input is being formatted.
    passed_through: Vec<u8>,
    diff: String,
    /// The errors that keep it from being formatted, ready to print, and what they come to.
    failure: Option<(String, String)>,
    not_written: Option<NotWritten>,
}

pub fn run(args: &Fmt, language: Option<Language>, output: &mut Output) -> Result<(), Stop> {
    let (mut inputs, options) =
        (walk::inputs(&args.paths, language, output), args.reading.options());
    if !args.check {
        walk::drop_aliases(&mut inputs);
    }
    let receive = |outcome: Result<FileResult, String>| {
        let outcome = outcome.map_err(|problem| output.refuse(problem)).unwrap_or_default();
        if let Some((errors, problem)) = outcome.failure {
            output.tell(errors);
            output.fail(Status::Failed, problem);
        }
        outcome.not_written.inspect(|it| it.report(output));
        if !outcome.diff.is_empty() {
            output.worsen(Status::Failed);
        }
        output.write_all(&outcome.passed_through)?;
        output.write_styled(&outcome.diff)
    };
    Ok(input::for_each(&inputs, |input| format(input, args.check, &options), receive)?)
}

fn format(input: &Input, is_check: bool, options: &Options) -> Result<FileResult, String> {
    if let not_written @ Some(_) = input.doubtful("formatted") {
        return Ok(FileResult { not_written, ..FileResult::default() });
    }
    let document = input.parse()?;
    // Standard input counts as a file of its format in the working folder.
    let path = if input.is_stdin() {
        input.path.with_extension(document.language().name())
    } else {
        input.path.clone()
    };
    let indent = Indent::of_path(&path).map_err(|error| input.problem(error))?;
    let not_formatted =
        |cause: &dyn std::fmt::Display| input.problem(format_args!("not formatted: {cause}"));

    let mut outcome = FileResult::default();
    let result = document.formatted(options, indent);
    if input.is_stdin() && !is_check {
        // An editor that pipes its buffer through must get it back, formatted or not.
        outcome.passed_through =
            result.as_ref().map_or(document.source(), |it| &it.source).to_bytes();
    }
    match &result {
        Ok(formatted) if formatted.edits.is_empty() => {}
        Ok(formatted) if is_check => {
            outcome.diff = diff(&input.name, document.text(), formatted.source.text())
        }
        Ok(_) if input.is_stdin() => {}
        Ok(formatted) => {
            outcome.not_written =
                input.write(document.source(), &formatted.source, "formatted").err()
        }
        Err(error @ FormatError::Broken(errors)) => {
            let files = SourceMap { input, text: document.text(), expansion: None };
            outcome.failure = Some((
                files.render(in_document(errors), Renderer::text).concat(),
                not_formatted(error),
            ));
        }
        Err(error @ FormatError::WouldChange) => {
            outcome.failure = Some((String::new(), not_formatted(error)))
        }
        Err(error) => return Err(not_formatted(error)),
    }
    Ok(outcome)
}
