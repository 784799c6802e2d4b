//! From a schema's files to its parts.

use std::path::Path;

use typed_arena::Arena;

use super::{
    compile::compile,
    draft::Draft,
    file::{File, SchemaError},
    finder::{Finder, UrlMap, is_url, mapped, remote, split_fragment},
    graph, non_schema,
    part::Part,
    resources::Resources,
};
use crate::{
    data::Value,
    formats::Language,
    text::{ReadError, Source, uri::from_path},
};

/// A schema, with all that it refers to.
#[derive(Debug)]
pub struct Schema {
    pub(super) parts: Vec<Part>,
    /// The most parts in a row that apply to one value.
    pub(super) longest_chain: usize,
}

impl Schema {
    /// Reads a schema from a file in JSON or in any of the formats, as its name tells.
    ///
    /// Without `$schema`, its draft is inferred from its keywords. `$ref` reaches local files only.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, SchemaError> {
        Self::open_with(path.as_ref(), Source::open_regular)
    }

    /// Reads a schema as [`open`](Self::open) does, with a function that gives the text of each file.
    pub fn open_with(
        path: &Path,
        read: impl Fn(&Path) -> Result<Source, ReadError> + Send + Sync + 'static,
    ) -> Result<Self, SchemaError> {
        Self::open_mapped(path, &read, &[])
    }

    /// Reads a schema from a path or a URL, given the files that stand for URLs.
    pub(crate) fn open_mapped(
        path: &Path,
        read: &dyn Fn(&Path) -> Result<Source, ReadError>,
        urls: &UrlMap,
    ) -> Result<Self, SchemaError> {
        let finder = Finder { read, urls };
        let (path, fragment) = split_fragment(path);
        let file = match path.to_str().filter(|it| is_url(it)) {
            Some(url) => finder.open_name(&mapped(url, urls).ok_or_else(|| remote(url))?)?,
            None => finder.open_name(path)?,
        };
        Self::build(&file, fragment, &finder)
    }

    /// Reads a schema from a text, which for JSON is UCL. `$ref` starts from the working folder.
    pub fn parse(language: Language, text: &str) -> Result<Self, SchemaError> {
        Self::from_text(Some(language), text)
    }

    /// Reads a schema from a text in a format, or else in JSON.
    pub(crate) fn from_text(language: Option<Language>, text: &str) -> Result<Self, SchemaError> {
        let file = File::decode(Path::new("<text>"), text.into(), language)?;
        Self::build(&file, "", &Finder { read: &Source::open_regular, urls: &[] })
    }

    fn build(file: &File, fragment: &str, finder: &Finder) -> Result<Self, SchemaError> {
        let others = Arena::new();
        let mut resources = Resources::new(&others, finder);
        let root = resources.add(file, &from_path(&file.path), Draft::V4);
        let mut root = root.map_err(|error| non_schema::explain(file, error))?;
        match fragment {
            "" | "#" => non_schema::refuse(file, resources.all[root.resource].draft)?,
            _ => root = resources.resolve(root, &Value::String(fragment.into()).into())?,
        }
        let mut parts = compile(resources, root)?;
        let longest_chain =
            graph::complete(&mut parts).map_err(|it| SchemaError::new(&file.path, it))?;
        Ok(Self { parts, longest_chain })
    }
}
