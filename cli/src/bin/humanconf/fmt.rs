//! `fmt`: formats files.

use std::io::Write;

use humanconf::format::{FormatError, Indent};

use crate::{
    args::Fmt,
    context::Context,
    data::{SourceMap, in_document},
    diff::diff,
    excerpt::Renderer,
    input::{self, Input, NotWritten},
    output::{Output, Status, Stop},
    walk,
};

/// What came of one file.
#[derive(Default)]
struct FileReport {
    /// The text for standard output, when standard input is being formatted.
    passed_through: Vec<u8>,
    diff: String,
    /// The errors that keep it from being formatted, ready to print, and what they come to.
    failure: Option<(String, String)>,
    not_written: Option<NotWritten>,
}

pub fn run(args: &Fmt, context: &Context, output: &mut Output) -> Result<(), Stop> {
    let mut inputs = walk::inputs(&args.paths, context, output)?;
    if !args.check {
        walk::drop_aliases(&mut inputs);
    }
    let receive = |report: Result<FileReport, String>| {
        let report = report.map_err(|problem| output.refuse(problem)).unwrap_or_default();
        if let Some((errors, problem)) = report.failure {
            output.tell(errors);
            output.fail(Status::Failed, problem);
        }
        report.not_written.inspect(|it| it.report(output));
        if !report.diff.is_empty() {
            output.worsen(Status::Failed);
        }
        output.write_all(&report.passed_through)?;
        output.write_styled(&report.diff)
    };
    Ok(input::for_each(&inputs, |input| format(input, args.check), receive)?)
}

fn format(input: &Input, is_check: bool) -> Result<FileReport, String> {
    if let not_written @ Some(_) = input.doubtful("formatted") {
        return Ok(FileReport { not_written, ..FileReport::default() });
    }
    let document = input.parse()?.compacted();
    // Standard input counts as a file of its format in the working folder.
    let path = if input.is_stdin() {
        input.path.with_extension(document.language().name())
    } else {
        input.path.clone()
    };
    let indent = Indent::of_path(&path).map_err(|error| input.problem(error))?;
    let not_formatted =
        |cause: &dyn std::fmt::Display| input.problem(format_args!("not formatted: {cause}"));

    let mut report = FileReport::default();
    let result = document.formatted(&input.settings.options, indent);
    if input.is_stdin() && !is_check {
        // An editor that pipes its buffer through must get it back, formatted or not.
        report.passed_through =
            result.as_ref().map_or(document.source(), |it| &it.source).to_bytes();
    }
    match &result {
        Ok(formatted) if formatted.edits.is_empty() => {}
        Ok(formatted) if is_check => {
            report.diff = diff(&input.name, document.text(), formatted.source.text())
        }
        Ok(_) if input.is_stdin() => {}
        Ok(formatted) => {
            report.not_written =
                input.write(document.source(), &formatted.source, "formatted").err()
        }
        Err(error @ FormatError::Broken(errors)) => {
            let files = SourceMap::new(input, &document);
            report.failure = Some((
                files.render(in_document(errors), Renderer::text).concat(),
                not_formatted(error),
            ));
        }
        Err(error @ FormatError::WouldChange) => {
            report.failure = Some((String::new(), not_formatted(error)))
        }
        Err(error) => return Err(not_formatted(error)),
    }
    Ok(report)
}
