//! `set` and `unset`: change one entry of a file.

use std::{
    io::{ErrorKind, Write},
    path::Path,
};

use foldhash::HashMap;
use humanconf::{
    Diagnostic, Document, ReadError, Severity, Source, Value,
    check::Scope,
    edit::{EditError, Editor, NewValue},
    read_json,
};

use crate::{
    args::{Set, Unset},
    context::Context,
    data::{SourceMap, in_document},
    excerpt::Renderer,
    input::Input,
    output::{Output, Status, Stop},
    replace,
};

pub fn set(args: &Set, context: &Context, output: &mut Output) -> Result<(), Stop> {
    let json = Source::from(&*args.value);
    let value = if args.json {
        let analysis =
            read_json(&json).map_err(|error| format!("the value is not valid: {error}"))?;
        let problem = analysis
            .diagnostics
            .first()
            .map(|it| format!("the value is not valid: {}", it.message));
        problem.map_or(Ok(()), Err)?;
        NewValue::Data(analysis.value.unwrap_or_default().value().into_owned())
    } else if args.string {
        NewValue::Data(Value::String(args.value.as_str().into()))
    } else {
        NewValue::Written(&args.value)
    };
    run(&args.file, Some(args.create), context, output, |it| it.set(&args.key, value))
}

pub fn unset(args: &Unset, context: &Context, output: &mut Output) -> Result<(), Stop> {
    run(&args.file, None, context, output, |it| it.unset(&args.key).map(|()| true))
}

/// `may_create` is `None` for a command that has no such flag. `change` tells if it made one.
fn run(
    path: &Path,
    may_create: Option<bool>,
    context: &Context,
    output: &mut Output,
    change: impl FnOnce(&mut Editor) -> Result<bool, EditError>,
) -> Result<(), Stop> {
    let input = &context.input(path)?;
    let is_missing =
        |it: &ReadError| matches!(it, ReadError::Io(it) if it.kind() == ErrorKind::NotFound);
    let existing = match input.read() {
        Err(error) if is_missing(&error) && may_create == Some(true) => None,
        Err(error) if is_missing(&error) && may_create.is_some() => {
            return Err(input.problem(format_args!("{error}; use --create to create it")).into());
        }
        other => Some(other.map_err(|error| input.problem(error))?),
    };
    let language = if existing.is_some() { input.language()? } else { input.language_of_new()? };
    let source = existing.clone().unwrap_or_else(|| "".into());
    let old = Document::parse(language, source).map_err(|error| input.problem(error))?;

    let edited = Editor::new(old.clone(), input.settings.options)
        .and_then(|mut editor| Ok(change(&mut editor)?.then_some(editor)));
    let edited =
        edited.inspect_err(|it| report(it, "not changed: ", SourceMap::new(input, &old), output));
    let new = edited.as_ref().ok().and_then(Option::as_ref).map(Editor::document);
    if input.is_stdin() {
        // A filter gives its input back, changed or not.
        output.write_all(&new.unwrap_or(&old).source().to_bytes())?;
    }
    let Some(new) = new else { return Ok(()) };
    match &existing {
        _ if input.is_stdin() => {}
        Some(source) => {
            if let Err(not_written) = input.write(source, new.source(), "changed") {
                not_written.report(output);
                return Ok(());
            }
        }
        None => replace::create(path, new.source())
            .map_err(|error| input.problem(format_args!("not created: {error}")))?,
    }
    tell_news(input, existing.is_some().then_some(&old), new, context, output)
}

/// Prints the diagnostics that the edit has brought.
fn tell_news(
    input: &Input,
    old: Option<&Document>,
    new: &Document,
    context: &Context,
    output: &mut Output,
) -> Result<(), Stop> {
    let check = |it| {
        context.checker.check(it, &input.settings, Scope::File).map_err(|it| input.problem(it))
    };
    let mut known = HashMap::<_, usize>::default();
    // A message may name a line, which an edit can move.
    let gist = |it: &Diagnostic, text: &str| {
        (
            it.code,
            it.message.replace(|it: char| it.is_ascii_digit(), ""),
            text[it.span.clone()].lines().next().map(String::from),
        )
    };
    if let Some(old) = old {
        for it in check(old)?.findings {
            *known.entry(gist(&it.diagnostic, old.text())).or_default() += 1;
        }
    }
    let checked = check(new)?;
    let mut news: Vec<_> = checked.findings.into_iter().map(|it| it.diagnostic).collect();
    news.retain(|it| {
        known.get_mut(&gist(it, new.text())).filter(|it| **it > 0).map(|it| *it -= 1).is_none()
    });
    output.tell(SourceMap::new(input, new).render(in_document(&news), Renderer::text).concat());
    for error in checked.schemas.iter().filter_map(|it| it.1.schema.as_ref().err()) {
        output.warn(input.problem(format_args!("changed, but not validated: {error}")));
    }
    if news.iter().any(|it| it.severity == Severity::Error) {
        output.fail(Status::Failed, input.problem("changed, and now has errors"));
    }
    Ok(())
}

pub fn report(error: &EditError, outcome: &str, files: SourceMap, output: &mut Output) {
    if let EditError::Broken(errors) = error {
        output.tell(files.render(in_document(errors), Renderer::text).concat());
    }
    let status = match error {
        EditError::BadKey(_)
        | EditError::EmptyKey
        | EditError::TooDeep(_)
        | EditError::TooLarge => Status::Refused,
        _ => Status::Failed,
    };
    output.fail(status, files.input.problem(format_args!("{outcome}{error}")));
}
