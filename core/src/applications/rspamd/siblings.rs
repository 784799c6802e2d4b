//! How the other files of a configuration name one of the user's files.
//!
//! Paths in them are those of the server that runs them, so only their ends are compared.

use std::{
    cmp::Reverse,
    path::{Path, PathBuf},
};

use super::{
    files::{FOLDERS, content_lines, local_root},
    layout::{TOP_FILES, section_of},
};
use crate::{
    diagnostics::Report,
    formats::{Document, Language, expansion::Loader},
    syntax::Kind,
    text::Source,
};

/// Whether a line has a path or a glob that leads to a file.
fn names(line: &str, path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let own_folder = path.parent().and_then(Path::file_name).unwrap_or_default();
    let leads_there = |word: &str| {
        let (folder, last) = word.rsplit_once('/').unwrap_or(("", word));
        let is_here = || Path::new(folder).ends_with(own_folder) || folder.contains("CURDIR");
        let is_elsewhere =
            || TOP_FILES.contains(&last) || FOLDERS.iter().any(|it| folder.ends_with(it));
        match last.contains(['*', '?']) {
            true => is_here() && glob::Pattern::new(last).is_ok_and(|it| it.matches(&name)),
            false => last == name && (is_here() || !is_elsewhere()),
        }
    };
    (line.contains(&*name) || line.contains('*'))
        && line.split(['"', '\'', ' ', ';', ',', ')']).any(leads_there)
}

/// The files that name one of the user's, the likeliest first.
pub fn naming(path: &Path, loader: &dyn Loader) -> impl Iterator<Item = (PathBuf, Source)> {
    let top = local_root(path).and_then(Path::parent);
    let folders =
        top.into_iter().flat_map(|top| FOLDERS.iter().map(|it| top.join(it)).chain([top.into()]));
    let own_name = path.file_name().unwrap_or_default().as_encoded_bytes();
    let mut files = Vec::new();
    for folder in folders {
        for name in loader.list(&folder).unwrap_or_default().iter().filter_map(|it| it.to_str()) {
            if [".conf", ".inc", ".lua", ".ucl"].iter().any(|it| name.contains(it))
                && !name.ends_with('~')
                && !name.ends_with(".bak")
            {
                let shared = name.bytes().zip(own_name).take_while(|it| it.0 == *it.1).count();
                files.push((
                    section_of(name).is_none(),
                    name.len().saturating_sub(shared),
                    Reverse(shared),
                    folder.join(name),
                ));
            }
        }
    }
    files.sort();
    let others = files.into_iter().map(|it| it.3).filter(move |it| it != path);
    let texts = others.filter_map(|it| Some((loader.read(&it).ok()?, it)));
    texts
        .filter(|it| content_lines(it.0.text()).any(|line| names(line, path)))
        .map(|it| (it.1, it.0))
}

/// Whether a text that names a file does so as the value of a key, and in no include.
pub fn is_map(path: &Path, text: &str) -> bool {
    content_lines(text).filter(|it| names(it, path)).all(|it| !it.contains("include"))
}

/// A file that includes one of the user's, and the keys of the section that it does so in.
pub fn includer(path: &Path, loader: &dyn Loader) -> Option<(PathBuf, Vec<String>)> {
    naming(path, loader).find_map(|(includer, source)| {
        let document = Document::parse(Language::UCL, source).ok()?;
        let syntax = document.syntax();
        let is_plain = |text: &str| text.contains("include") && !text.contains("prefix");
        let mut calls = syntax.root().descendants().filter(|it| it.kind() == Kind::Macro);
        let call = calls.find(|it| is_plain(it.text()) && names(it.text(), path))?;
        let mut keys = Vec::new();
        for pair in std::iter::successors(call.parent(), |it| it.parent())
            .filter(|it| it.kind() == Kind::Pair)
        {
            let own = (Language::UCL.0.format.path)(pair, &mut Report::default());
            keys.splice(..0, own.into_iter().map(String::from));
        }
        Some((includer, keys))
    })
}
