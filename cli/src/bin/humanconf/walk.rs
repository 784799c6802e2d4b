//! From the paths on the command line to the files that they name.

use std::{
    fs::{self, File},
    io::Read,
    path::{Path, PathBuf},
};

use foldhash::HashSet;
use humanconf::{Language, ReadError, Source};
use ignore::WalkBuilder;

use crate::{
    input::{Found, Input, is_stdin},
    output::Output,
};

/// The files that the paths name, each once, with a folder's in the order of their names.
pub fn inputs(paths: &[PathBuf], language: Option<Language>, output: &mut Output) -> Vec<Input> {
    let is_folder = |path: &&PathBuf| !is_stdin(path) && path.is_dir();
    let folders: Vec<_> = paths.iter().filter(is_folder).flat_map(fs::canonicalize).collect();
    let mut inputs = Vec::new();
    for path in paths {
        if !is_folder(&path) {
            inputs.push(Input::new(path, language));
            continue;
        }
        let count = inputs.len();
        let mut walk = WalkBuilder::new(path);
        walk.hidden(false).require_git(false).sort_by_file_name(Ord::cmp);
        for entry in walk.filter_entry(|entry| entry.file_name() != ".git").build() {
            match entry {
                Ok(entry) => inputs.extend(wanted(&entry, language, &folders)),
                Err(error) => output.refuse(error),
            }
        }
        if inputs.len() == count {
            let cause = match language {
                Some(language) => format!("is named as {language} files are"),
                None => "has a known format; name the files, or the format with --lang".into(),
            };
            output.warn(format_args!("{}: no file in this folder {cause}", path.display()));
        }
    }
    // A file that is both named and found counts as named.
    let named: HashSet<_> = paths.iter().flat_map(std::path::absolute).collect();
    let mut seen = HashSet::default();
    inputs.retain_mut(|input| {
        let path = std::path::absolute(&input.path).unwrap_or_default();
        input.found.take_if(|_| named.contains(&path));
        seen.insert(path)
    });
    inputs
}

/// Keeps one name of each file, so that no two threads write to it. That is a name under which the
/// file may be written, if it has one.
pub fn drop_aliases(inputs: &mut Vec<Input>) {
    let is_writable =
        |it: &Input| it.found.is_none_or(|it| it.doubt.is_none() && !it.leads_outside);
    let mut seen = HashSet::default();
    inputs.retain(|input| {
        !is_writable(input) || fs::canonicalize(&input.path).ok().is_none_or(|it| seen.insert(it))
    });
}

/// In a folder, `--lang` picks one format's files. For UCL it vouches for any `.conf` and `.inc`.
fn wanted(entry: &ignore::DirEntry, only: Option<Language>, folders: &[PathBuf]) -> Option<Input> {
    let path = entry.path();
    let is_extension = |it| path.extension().is_some_and(|found| found.eq_ignore_ascii_case(it));
    let vouched_for = only.filter(|it| {
        *it == Language::UCL && (is_extension("conf") || is_extension("inc")) && !it.excludes(path)
    });
    let language = Language::from_path(path).or(vouched_for)?;
    if only.is_some_and(|it| it != language) || !path.is_file() {
        return None;
    }
    let start = start_of(path);
    if language.is_namesake(&start) {
        return None;
    }
    let is_outside = |real: PathBuf| {
        let mut inside = folders.iter().filter_map(|it| real.strip_prefix(it).ok());
        !inside.any(|rest| rest.iter().all(|it| it != ".git"))
    };
    let found = Found {
        doubt: language.doubt_about(path, &start, vouched_for.is_some()),
        leads_outside: entry.path_is_symlink() && fs::canonicalize(path).is_ok_and(is_outside),
    };
    let mut input = Input::new(path, Some(language));
    input.found = Some(found);
    Some(input)
}

/// Enough of a file's text to tell its format.
fn start_of(path: &Path) -> String {
    const LENGTH: u64 = 1 << 14;
    let mut bytes = Vec::new();
    // A file that cannot be read is reported when its turn comes.
    let _ = File::open(path).and_then(|file| file.take(LENGTH).read_to_end(&mut bytes));
    match Source::from_bytes(bytes) {
        Ok(source) => source.text().into(),
        Err(ReadError::NotUtf8 { bytes, .. }) => String::from_utf8_lossy(&bytes).into(),
        Err(_) => String::new(),
    }
}
