//! `check`: reports the errors of files, and fixes some.

use std::{
    io::{self, Write},
    path::PathBuf,
};

use foldhash::HashSet;
use humanconf::{Document, Severity, check::Scope, paths, schema::SchemaError};

use crate::{
    args::{Check, CheckFormat},
    context::Context,
    data::{self, SourceMap, in_files},
    excerpt::Renderer,
    input::{self, Input, NotWritten},
    output::{JsonList, Output, Status, Stop},
    walk,
};

/// What came of one file.
#[derive(Default)]
struct FileReport {
    /// Each diagnostic, ready to print.
    diagnostics: Vec<String>,
    tally: Tally,
    /// The text for standard output, when standard input is being fixed.
    passed_through: Option<Vec<u8>>,
    /// What is wrong with each schema that cannot be used, and the name of the file that has it.
    bad_schemas: Vec<(SchemaError, String)>,
    not_written: Option<NotWritten>,
}

#[derive(Default)]
struct Tally {
    errors: usize,
    warnings: usize,
    fixable: usize,
    fixed_files: usize,
}

pub fn run(args: &Check, context: &Context, output: &mut Output) -> Result<(), Stop> {
    context.checker.check_settings().map_err(|error| error.to_string())?;
    let mut inputs = walk::inputs(&args.paths, context, output)?;
    if args.fix {
        walk::drop_aliases(&mut inputs);
    }
    if let Some(schema) = args.schema.as_ref().and_then(|it| paths::real(it).ok()) {
        // A schema that lies among its files is not one of them.
        inputs.retain(|it| {
            args.paths.contains(&it.path) || !paths::real(&it.path).is_ok_and(|it| it == schema)
        });
    }
    let is_filter = args.fix && inputs.iter().any(Input::is_stdin);
    if is_filter && args.format == CheckFormat::Github {
        let problem = "--fix cannot print standard input with --format github, since GitHub would \
                       run any workflow commands in it; name a file instead";
        return Err(Stop::Refused(problem.into()));
    }
    let report = |output: &mut Output, text: &str| match is_filter {
        true => {
            output.tell(text);
            Ok(())
        }
        false => output.write_styled(text),
    };

    let (mut total, mut list) = (Tally::default(), JsonList::default());
    let mut bad_schemas = Vec::new();
    if args.expanding.expand && inputs.len() > 1 {
        total.fixed_files = drop_included(&mut inputs, args, context, output)?;
    }
    input::for_each(
        &inputs,
        |input| check(input, &inputs, args, context),
        |result| {
            let Ok(result) = result.map_err(|problem| output.refuse(problem)) else {
                return Ok(());
            };
            if result.tally.errors > 0 || args.deny_warnings && result.tally.warnings > 0 {
                output.worsen(Status::Failed);
            }
            for (error, name) in result.bad_schemas {
                if !bad_schemas.contains(&error) {
                    output.refuse(format_args!("{name}: {error}"));
                    bad_schemas.push(error);
                }
            }
            result.not_written.inspect(|it| it.report(output));
            total.add(&result.tally);
            output.write_all(&result.passed_through.unwrap_or_default())?;
            result.diagnostics.iter().try_for_each(|diagnostic| match args.format {
                CheckFormat::Text | CheckFormat::Github => report(output, diagnostic),
                CheckFormat::Json => report(output, &list.push(diagnostic)),
            })
        },
    )?;
    match args.format {
        CheckFormat::Text | CheckFormat::Github => output.tell(total.summary(args.fix)),
        CheckFormat::Json => report(output, list.finish())?,
    }
    Ok(())
}

/// Leaves out the inputs that another one includes, and is checked with. Since those are still
/// to be fixed, it fixes all, and gives how many it did.
fn drop_included(
    inputs: &mut Vec<Input>,
    args: &Check,
    context: &Context,
    output: &mut Output,
) -> io::Result<usize> {
    let (mut fixed, mut reads) = (0, Vec::<Vec<PathBuf>>::new());
    let mut left_alone = Vec::new();
    let includes_of = |input: &Input| {
        // Standard input can be read once only, and any other error is reported when its turn comes.
        let Some(Ok(mut document)) = (!input.is_stdin()).then(|| input.parse()) else {
            return Ok((Ok(false), Vec::new()));
        };
        let is_fixed = fix(input, &mut document, args, context)?;
        let files = data::expand(input, &document, context).map_or(Vec::new(), |it| it.files);
        Ok((
            is_fixed,
            files
                .into_iter()
                .filter(|it| it.included_at.is_some())
                .map(|it| it.real_path)
                .collect(),
        ))
    };
    input::for_each(inputs, includes_of, |result: Result<_, String>| {
        let (is_fixed, paths) =
            result.map_err(|problem| output.refuse(problem)).unwrap_or((Ok(false), Vec::new()));
        fixed += usize::from(matches!(is_fixed, Ok(true)));
        left_alone.push(is_fixed.err());
        reads.push(paths);
        Ok(())
    })?;

    // Only a file that nothing includes stands for others, so that a cycle is still checked.
    let real = |input: &Input| paths::real(&input.path).unwrap_or_default();
    let included: HashSet<_> = reads.iter().flatten().collect();
    let roots = inputs.iter().zip(&reads).filter(|(input, _)| !included.contains(&real(input)));
    let covered: HashSet<_> = roots.flat_map(|(_, paths)| paths).collect();
    let mut left_alone = left_alone.into_iter();
    inputs.retain(|input| {
        let is_covered = covered.contains(&real(input));
        // The others are reported when their turn comes.
        left_alone.next().flatten().filter(|_| is_covered).inspect(|it| it.report(output));
        !is_covered
    });
    Ok(fixed)
}

/// Fixes a file if that is asked for, and tells whether anything changed.
fn fix(
    input: &Input,
    document: &mut Document,
    args: &Check,
    context: &Context,
) -> Result<Result<bool, NotWritten>, String> {
    let fixed = args.fix.then(|| context.checker.fix(document, &input.settings));
    let Some(fixed) = fixed.transpose().map_err(|error| input.problem(error))?.flatten() else {
        return Ok(Ok(false));
    };
    if !input.is_stdin()
        && let Err(not_written) = input.write(document.source(), fixed.source(), "fixed")
    {
        return Ok(Err(not_written));
    }
    *document = fixed;
    Ok(Ok(true))
}

fn check(
    input: &Input,
    inputs: &[Input],
    args: &Check,
    context: &Context,
) -> Result<FileReport, String> {
    let mut result = FileReport::default();
    let mut document = input.parse()?.compacted();
    match fix(input, &mut document, args, context)? {
        Ok(is_fixed) => result.tally.fixed_files = is_fixed.into(),
        Err(not_written) => result.not_written = Some(not_written),
    }
    result.passed_through = (args.fix && input.is_stdin()).then(|| document.source().to_bytes());

    let scope = if args.expanding.expand { Scope::Includes } else { Scope::File };
    let checked =
        context.checker.check(&document, &input.settings, scope).map_err(|it| input.problem(it))?;
    let files =
        SourceMap { expansion: checked.expansion.as_ref(), ..SourceMap::new(input, &document) };
    for (file, schema) in &checked.schemas {
        result
            .bad_schemas
            .extend(schema.schema.clone().err().map(|it| (it, files.name(*file).into())));
    }
    let mut found: Vec<_> = in_files(&checked.findings).collect();
    if let Some(expansion) = &checked.expansion {
        // A file that is not included, but is an input, has said this of itself.
        found.retain(|(number, diagnostic)| {
            let file = &expansion.files[*number];
            let is_said = |input: &Input| {
                let own = input
                    .parse()
                    .ok()
                    .and_then(|it| context.checker.check(&it, &input.settings, Scope::File).ok());
                own.is_some_and(|it| {
                    it.findings.iter().any(|it| it.diagnostic.is_same_kind(diagnostic))
                })
            };
            let is_it = |it: &&Input| {
                it.path.file_name() == file.path.file_name()
                    && paths::real(&it.path).is_ok_and(|it| it == file.real_path)
            };
            *number == 0 || file.included_at.is_some() || !inputs.iter().filter(is_it).any(is_said)
        });
    }

    for (file, diagnostic) in &found {
        result.tally.errors += usize::from(diagnostic.severity == Severity::Error);
        result.tally.warnings += usize::from(diagnostic.severity == Severity::Warning);
        result.tally.fixable +=
            usize::from(diagnostic.fix.is_some() && *file == 0 && result.not_written.is_none());
    }
    let render = match args.format {
        CheckFormat::Text => Renderer::text,
        CheckFormat::Json => Renderer::json,
        CheckFormat::Github => Renderer::github,
    };
    result.diagnostics = files.render(found.into_iter(), render);
    Ok(result)
}

impl Tally {
    fn add(&mut self, other: &Self) {
        self.errors += other.errors;
        self.warnings += other.warnings;
        self.fixable += other.fixable;
        self.fixed_files += other.fixed_files;
    }

    /// One line, or nothing if all is well.
    fn summary(&self, has_fixed: bool) -> String {
        let count = |count: usize, noun: &str, rest: &str| {
            (count > 0)
                .then(|| format!("{count} {noun}{}{rest}", if count == 1 { "" } else { "s" }))
        };
        let fix = if has_fixed {
            " that cannot be fixed safely while other errors remain"
        } else {
            " that --fix can fix"
        };
        let parts = [
            count(self.fixed_files, "file", " fixed"),
            count(self.errors, "error", ""),
            count(self.warnings, "warning", ""),
            count(self.fixable, "problem", fix),
        ];
        let line = parts.into_iter().flatten().collect::<Vec<_>>().join(", ");
        if line.is_empty() { line } else { line + "\n" }
    }
}
