//! From the paths on the command line to the files that they name.

use std::path::{Path, PathBuf};

use foldhash::HashSet;
use humanconf::{
    Language, ReadError, Source,
    check::{FileSettings, Recognized},
    paths,
};
use ignore::WalkBuilder;

use crate::{
    context::Context,
    input::{Found, Input, is_stdin},
    output::Output,
};

/// The files that the paths name, each once, with a folder's in the order of their names. It fails
/// if a project file is broken.
pub fn inputs(
    paths: &[PathBuf],
    context: &Context,
    output: &mut Output,
) -> Result<Vec<Input>, String> {
    let is_folder = |path: &&PathBuf| !is_stdin(path) && path.is_dir();
    let is_as_found = |path: &&PathBuf| context.force_exclude && !is_stdin(path) && path.is_file();
    let mut folders: Vec<_> = paths.iter().filter(is_folder).flat_map(paths::real).collect();
    folders.extend(context.force_exclude.then(|| paths::real(".").ok()).flatten());
    let mut inputs = Vec::new();
    for path in paths {
        if is_as_found(&path) {
            let mut above = path.ancestors().skip(1).filter(|it| it.file_name().is_some());
            if !is_skipped(path, false, context) && !above.any(|it| is_skipped(it, true, context)) {
                inputs.extend(wanted(path, path.is_symlink(), context, &folders)?);
            }
            continue;
        } else if !is_folder(&path) {
            match context.recognized_input(path)? {
                (input, Some(Recognized::List)) => output.warn(
                    input.problem("skipped, since it is a plain list and not settings; use --lang to read it anyway"),
                ),
                (input, _) => inputs.push(input),
            }
            continue;
        }
        let count = inputs.len();
        let is_excluded = context.checker.settings_for(path).is_ok_and(|it| it.is_content_excluded);
        for entry in walk(path, context.clone()) {
            match entry {
                Ok(entry) if entry.depth() == 0 => drop(context.settings(&path.join("*"))?),
                Ok(entry) => {
                    inputs.extend(wanted(entry.path(), entry.path_is_symlink(), context, &folders)?)
                }
                Err(error) => output.refuse(error),
            }
        }
        if inputs.len() == count {
            let cause = match context.language {
                _ if is_excluded => "is read, since the project file excludes it".into(),
                Some(language) => format!("has a file name that {language} uses"),
                None => "has a known format and is not ignored; name the files, or the format with --lang".into(),
            };
            output.warn(format_args!("{}: no file in this folder {cause}", paths::text(path)));
        }
    }
    // A file that is both named and found counts as named.
    let named: HashSet<_> =
        paths.iter().filter(|it| !is_as_found(it)).flat_map(std::path::absolute).collect();
    let mut seen = HashSet::default();
    inputs.retain_mut(|input| {
        let path = std::path::absolute(&input.path).unwrap_or_default();
        input.found.take_if(|_| named.contains(&path));
        seen.insert(path)
    });
    Ok(inputs)
}

/// The manual lists what this leaves out.
fn walk(folder: &Path, context: Context) -> ignore::Walk {
    let mut walk = WalkBuilder::new(folder);
    walk.hidden(false).require_git(false).sort_by_file_name(Ord::cmp);
    walk.filter_entry(move |entry| {
        !is_skipped(entry.path(), entry.file_type().is_some_and(|it| it.is_dir()), &context)
    });
    walk.build()
}

fn is_skipped(path: &Path, is_folder: bool, context: &Context) -> bool {
    let is_excluded = |it: FileSettings| it.is_excluded || is_folder && it.is_content_excluded;
    path.ends_with(".git") || context.settings(path).is_ok_and(is_excluded)
}

/// Keeps one name of each file, so that no two threads write to it. That is a name under which the
/// file may be written, if it has one.
pub fn drop_aliases(inputs: &mut Vec<Input>) {
    let is_writable =
        |it: &Input| it.found.is_none_or(|it| it.doubt.is_none() && !it.leads_outside);
    let mut seen = HashSet::default();
    inputs.retain(|input| {
        !is_writable(input) || paths::real(&input.path).ok().is_none_or(|it| seen.insert(it))
    });
}

/// In a folder, `--lang` picks one format's files, and takes any file with one of its extensions.
fn wanted(
    path: &Path,
    is_link: bool,
    context: &Context,
    folders: &[PathBuf],
) -> Result<Option<Input>, String> {
    let only = context.language;
    let settings = context.settings(path)?;
    let recognized = context.checker.recognize(path);
    let by_flag =
        only.filter(|it| it.may_have_extension_of(path) && recognized != Recognized::List);
    let declared = settings.language.or(by_flag);
    let language = settings.language.or(recognized.language()).or(declared);
    let Some(language) =
        language.filter(|it| only.is_none_or(|only| only == *it) && path.is_file())
    else {
        return Ok(None);
    };
    let needs_text = context.writes || language.shares_extension();
    let text = if needs_text { text_of(path) } else { String::new() };
    if settings.language.is_none() && language.is_namesake(&text) {
        return Ok(None);
    }
    let is_outside = |real: PathBuf| {
        let mut inside = folders.iter().filter_map(|it| real.strip_prefix(it).ok());
        !inside.any(|rest| rest.iter().all(|it| it != ".git"))
    };
    let is_unread = matches!(recognized, Recognized::Unread(_))
        && declared.or(Language::from_path(path)).is_none();
    let doubt = || {
        language
            .doubt_about(path, &text, declared.is_some())
            .or(is_unread.then_some("nothing reads it, so it may belong to another program"))
    };
    let found = Found {
        doubt: context.writes.then(doubt).flatten(),
        leads_outside: is_link && paths::real(path).is_ok_and(is_outside),
    };
    let mut input = Input::new(path, Some(language), settings);
    input.found = Some(found);
    Ok(Some(input))
}

/// A file that cannot be read is reported when its turn comes.
fn text_of(path: &Path) -> String {
    match Source::open(path) {
        Ok(source) => source.text().into(),
        Err(ReadError::NotUtf8 { bytes, .. }) => String::from_utf8_lossy(&bytes).into(),
        Err(_) => String::new(),
    }
}
