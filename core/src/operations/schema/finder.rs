//! The local file that a URL or a path stands for.

use std::{
    fs, io,
    path::{Path, PathBuf},
};

use percent_encoding::percent_decode_str;

use super::file::{File, SchemaError, language_of};
use crate::{
    formats::Language,
    text::{ReadError, Source, paths::joined, uri::to_path},
};

/// URLs, each with its file, or its folder if it ends in a slash.
pub type UrlMap = [(String, PathBuf)];

pub struct Finder<'a> {
    pub read: &'a dyn Fn(&Path) -> Result<Source, ReadError>,
    pub urls: &'a UrlMap,
}

/// Whether a text starts as a URL does. One letter before the colon is a drive.
pub fn is_url(text: &str) -> bool {
    text.split_once(':').is_some_and(|(scheme, rest)| {
        let is_scheme = scheme.len() > 1 && scheme.chars().all(|c| c.is_ascii_alphanumeric());
        is_scheme && (rest.starts_with('/') || scheme == "urn")
    })
}

/// A schema's name, and the `#/…` after it that names one schema in the file.
pub fn split_fragment(name: &Path) -> (&Path, &str) {
    let text = name.to_str().unwrap_or_default();
    let start = text.rfind("#/").or(text.strip_suffix('#').map(str::len));
    let start = start.filter(|it| !Path::new(&text[..=*it]).exists());
    start.map_or((name, ""), |it| (Path::new(&text[..it]), &text[it..]))
}

/// A URL without what does not tell one schema from another.
fn essence(url: &str) -> &str {
    let url = url.trim_end_matches('#');
    let url = url.strip_prefix("https:").or(url.strip_prefix("http:")).unwrap_or(url);
    url.strip_suffix(".json").unwrap_or(url)
}

fn decoded(text: &str) -> PathBuf {
    percent_decode_str(text).decode_utf8_lossy().as_ref().into()
}

/// The path of a `file:` URL, or the one that the longest matching entry gives it.
pub fn mapped(url: &str, urls: &UrlMap) -> Option<PathBuf> {
    let matches = urls.iter().filter_map(|(known, path)| {
        if essence(known) == essence(url) {
            return Some((usize::MAX, path.clone()));
        }
        let start =
            url.find(essence(known)).filter(|it| known.ends_with('/') && *it <= "https:".len())?;
        let rest = url[start + essence(known).len()..].trim_end_matches('#');
        Some((known.len(), joined(path, decoded(rest))))
    });
    matches.rev().max_by_key(|it| it.0).map(|it| it.1).or_else(|| to_path(url))
}

pub fn remote(url: &str) -> SchemaError {
    let message = "no local file is mapped to this URL, and the network is never used; save a copy, \
                   and name it under `schema_urls` in the project file";
    SchemaError { is_remote: true, ..SchemaError::new(Path::new(url), message) }
}

impl Finder<'_> {
    pub fn open(&self, path: &Path) -> Result<File, SchemaError> {
        let source = (self.read)(path).map_err(|error| SchemaError::new(path, error))?;
        File::decode(path, source, language_of(path))
    }

    /// Opens `NAME`, or else `NAME.json`.
    pub fn open_name(&self, path: &Path) -> Result<File, SchemaError> {
        self.try_name(path).unwrap_or_else(|| self.open(path))
    }

    fn try_name(&self, path: &Path) -> Option<Result<File, SchemaError>> {
        [path.into(), path.with_added_extension("json")].into_iter().find_map(|path: PathBuf| {
            match (self.read)(&path) {
                Ok(source) => Some(File::decode(&path, source, language_of(&path))),
                Err(ReadError::Io(error)) if is_absent(&error) => None,
                Err(error) => Some(Err(SchemaError::new(&path, error))),
            }
        })
    }

    /// The file for a `$ref` in another file. `url` is what `reference` resolves to.
    pub fn find(&self, url: &str, reference: &str, from: &File) -> Result<File, SchemaError> {
        if let Some(path) = mapped(url, self.urls) {
            return self.open_name(&path);
        }
        // What is published beside a file lies beside it.
        let home = from.id().and_then(|it| Some(format!("{}/", essence(it).rsplit_once('/')?.0)));
        let published = home.and_then(|home| mapped(url, &[(home, from.folder().into())]));
        let is_relative = !is_url(reference) && !reference.starts_with('/');
        let relative = is_relative.then(|| joined(from.folder(), decoded(reference)));
        let paths = [published, relative];
        let by_name = paths.iter().flatten().find_map(|it| self.try_name(it));
        let has_other_id = |it: &File| it.id().is_some_and(|id| essence(id) != essence(url));
        let is_sure =
            by_name.as_ref().is_some_and(|it| is_relative || !it.as_ref().is_ok_and(has_other_id));
        let by_id = (!is_sure).then(|| self.with_id(url, from.folder())).flatten();
        let found = by_id.map(Ok).or(by_name);
        found.unwrap_or_else(|| match &paths[1] {
            Some(path) => self.open(path).map_err(|it| SchemaError { is_remote: true, ..it }),
            None => Err(remote(url)),
        })
    }

    /// The file in a folder whose `$id` is a URL.
    fn with_id(&self, url: &str, folder: &Path) -> Option<File> {
        let name = essence(url).rsplit(['/', ':']).next().unwrap_or_default();
        let entries = fs::read_dir(folder.join(".")).ok()?.flatten();
        let mut paths: Vec<_> = entries.map(|it| folder.join(it.file_name())).collect();
        paths.retain(|it| language_of(it).is_none() || Language::from_path(it).is_some());
        paths.sort_by_cached_key(|it| (it.file_stem().is_none_or(|it| it != name), it.clone()));
        // Only those that could be it are parsed, and count as files of the schema.
        let escaped = essence(url).replace('/', "\\/");
        let mentions = |path: &&PathBuf| {
            let has_url = |text: &str| text.contains(essence(url)) || text.contains(&escaped);
            Source::open_regular(path).is_ok_and(|it| has_url(it.text()))
        };
        let mut files = paths.iter().filter(mentions).filter_map(|it| self.open(it).ok());
        files.find(|it| it.id().is_some_and(|id| essence(id) == essence(url)))
    }
}

fn is_absent(error: &io::Error) -> bool {
    use io::ErrorKind::{IsADirectory, NotADirectory, NotFound};
    matches!(error.kind(), NotFound | IsADirectory | NotADirectory)
}
