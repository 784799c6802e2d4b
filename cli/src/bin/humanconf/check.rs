//! `check`: reports the faults of files, and mends some.

use std::{
    fs,
    io::{self, Write},
    path::Path,
};

use humanconf::{Diagnostic, Document, Language, Options, Severity};

use crate::{
    args::{Check, OutputFormat},
    excerpt::Renderer,
    input::{self, Input},
    output::{JsonList, Output, Status},
};

/// What came of one file.
#[derive(Default)]
struct Outcome {
    /// Each diagnostic, ready to print.
    diagnostics: Vec<String>,
    tally: Tally,
    /// The text for standard output, when standard input is being mended.
    passed_through: Option<Vec<u8>>,
}

#[derive(Default)]
struct Tally {
    errors: usize,
    warnings: usize,
    fixable: usize,
    mended_files: usize,
}

pub fn run(args: &Check, language: Option<Language>, output: &mut Output) -> io::Result<()> {
    let inputs = input::expand(&args.paths, language, output);
    let options = args.reading.options();
    let is_filter = args.fix && inputs.iter().any(Input::is_stdin);
    let report = |output: &mut Output, text: &str| match is_filter {
        true => {
            output.tell(text);
            Ok(())
        }
        false => output.write_styled(text),
    };

    let (mut total, mut list) = (Tally::default(), JsonList::default());
    input::for_each(
        &inputs,
        |input| check(input, args, &options),
        |outcome| {
            let Ok(outcome) = outcome.map_err(|problem| output.refuse(problem)) else {
                return Ok(());
            };
            if outcome.tally.errors > 0 || args.deny_warnings && outcome.tally.warnings > 0 {
                output.worsen(Status::Failed);
            }
            total.add(&outcome.tally);
            output.write_all(&outcome.passed_through.unwrap_or_default())?;
            outcome.diagnostics.iter().try_for_each(|diagnostic| match args.format {
                OutputFormat::Text => report(output, diagnostic),
                OutputFormat::Json => report(output, &list.push(diagnostic)),
            })
        },
    )?;
    match args.format {
        OutputFormat::Text => output.tell(total.summary(args.fix)),
        OutputFormat::Json => report(output, list.finish())?,
    }
    Ok(())
}

fn check(input: &Input, args: &Check, options: &Options) -> Result<Outcome, String> {
    let mut outcome = Outcome::default();
    let mut document = input.parse()?;
    let is_wanted =
        |it: &Diagnostic| it.severity == Severity::Error || !args.allow.contains(&it.code);
    if args.fix {
        if let Some(fixed) =
            document.fixed_where(options, is_wanted).map_err(|error| input.problem(error))?
        {
            if !input.is_stdin() {
                replace(&input.path, &fixed)
                    .map_err(|error| input.problem(format!("not mended: {error}")))?;
            }
            outcome.tally.mended_files = 1;
            document = fixed;
        }
        outcome.passed_through = input.is_stdin().then(|| document.source().to_bytes());
    }

    let diagnostics = document.analyze(options).map_err(|error| input.problem(error))?.diagnostics;
    let mut renderer = None;
    for diagnostic in diagnostics.iter().filter(|it| is_wanted(it)) {
        outcome.tally.errors += usize::from(diagnostic.severity == Severity::Error);
        outcome.tally.warnings += usize::from(diagnostic.severity == Severity::Warning);
        outcome.tally.fixable += usize::from(diagnostic.fix.is_some());
        let renderer = renderer.get_or_insert_with(|| Renderer::new(&input.name, document.text()));
        outcome.diagnostics.push(match args.format {
            OutputFormat::Text => renderer.text(diagnostic),
            OutputFormat::Json => renderer.json(diagnostic),
        });
    }
    Ok(outcome)
}

/// Replaces a file in one step, so that a failure leaves it as it was. A link stays a link.
fn replace(path: &Path, document: &Document) -> io::Result<()> {
    let path = fs::canonicalize(path)?;
    let metadata = fs::metadata(&path)?;
    if !metadata.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    let mut file = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(&path))?;
    file.write_all(&document.source().to_bytes())?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        fchown(file.as_file(), Some(metadata.uid()), Some(metadata.gid()))?;
    }
    file.as_file().set_permissions(metadata.permissions())?;
    file.as_file().sync_all()?;
    file.persist(&path)?;
    Ok(())
}

impl Tally {
    fn add(&mut self, other: &Self) {
        self.errors += other.errors;
        self.warnings += other.warnings;
        self.fixable += other.fixable;
        self.mended_files += other.mended_files;
    }

    /// One line, or nothing if all is well.
    fn summary(&self, has_fixed: bool) -> String {
        let count = |count: usize, noun: &str, rest: &str| {
            (count > 0)
                .then(|| format!("{count} {noun}{}{rest}", if count == 1 { "" } else { "s" }))
        };
        let mend = if has_fixed {
            " that cannot be mended safely while other faults remain"
        } else {
            " that --fix can mend"
        };
        let parts = [
            count(self.mended_files, "file", " mended"),
            count(self.errors, "error", ""),
            count(self.warnings, "warning", ""),
            count(self.fixable, "fault", mend),
        ];
        let line = parts.into_iter().flatten().collect::<Vec<_>>().join(", ");
        if line.is_empty() { line } else { line + "\n" }
    }
}
