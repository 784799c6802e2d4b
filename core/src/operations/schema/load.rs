//! From a schema's files to a validator.

use std::{
    error::Error,
    path::{Path, PathBuf},
};

use jsonschema::{
    Draft, ReferencingError, Registry, Retrieve, Uri, Validator, error::ValidationErrorKind,
};
use serde_json::Value as Json;

use super::{
    counts,
    file::{SchemaError, decode, language_of},
    graph::{Part, Size},
    stack::with_stack,
};
use crate::{
    formats::Language,
    text::{
        ReadError, Source, excerpt,
        uri::{from_path, to_path},
    },
};

/// A schema, with all that it refers to.
#[derive(Debug)]
pub struct Schema {
    pub(super) validator: Validator,
    pub(super) size: Size,
    registry: Registry<'static>,
    uri: Uri<String>,
}

/// In bytes, for compiling in a debug build, where each part may lead to the next.
const STACK_PER_PART: usize = 32 << 10;

type Read = Box<dyn Fn(&Path) -> Result<Source, ReadError> + Send + Sync>;

impl Schema {
    /// Reads a schema from a file in JSON or in any of the formats, as its name tells.
    ///
    /// It is in draft 4 unless `$schema` names a later one. `$ref` reaches local files only.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, SchemaError> {
        Self::open_with(path.as_ref(), Source::open_regular)
    }

    /// Reads a schema as [`open`](Self::open) does, with a function that gives the text of each file.
    pub fn open_with(
        path: &Path,
        read: impl Fn(&Path) -> Result<Source, ReadError> + Send + Sync + 'static,
    ) -> Result<Self, SchemaError> {
        if ["http:/", "https:/"].iter().any(|it| path.to_string_lossy().contains(it)) {
            return Err(SchemaError::new(path, NOT_LOCAL));
        }
        let source = read(path).map_err(|error| SchemaError::new(path, error))?;
        Self::build(path, &source, language_of(path), Box::new(read))
    }

    /// Reads a schema from a text, which for JSON is UCL. `$ref` starts from the working folder.
    pub fn parse(language: Language, text: &str) -> Result<Self, SchemaError> {
        let path = Path::new("<text>");
        Self::build(path, &text.into(), Some(language), Box::new(Source::open_regular))
    }

    fn build(
        path: &Path,
        source: &Source,
        language: Option<Language>,
        read: Read,
    ) -> Result<Self, SchemaError> {
        let (json, draft) = decode(path, source, language, Draft::Draft4)?;
        let broken = |error: &ReferencingError| broken_reference(path, error);
        let uri = jsonschema::uri::from_str(&from_path(path)).map_err(|it| broken(&it))?;
        let id = json.get(if draft == Draft::Draft4 { "id" } else { "$id" });
        let home = id.and_then(|it| Some(format!("{}/", it.as_str()?.rsplit_once('/')?.0)));
        let folder = path.parent().unwrap_or(path).into();

        let registry = Registry::new()
            .draft(draft)
            .retriever(LocalRetriever { read, draft, home, folder })
            .add(uri.as_str(), json.clone())
            .and_then(|it| it.prepare())
            .map_err(|it| broken(&it))?;
        let root = Part::root(&registry, &uri).map_err(|it| broken(&it))?;
        let size = root.check_finite().map_err(|message| SchemaError::new(path, message))?;

        let build = || {
            let options = jsonschema::options()
                .with_draft(draft)
                .with_base_uri(uri.as_str())
                .with_registry(&registry)
                .should_validate_formats(false);
            counts::with_keywords(options).build(&json)
        };
        let built = with_stack(size.parts, STACK_PER_PART, build)
            .map_err(|_| SchemaError::new(path, "there is not enough memory to compile it"))?;
        let validator = built.map_err(|error| match error.kind() {
            ValidationErrorKind::Referencing(error) => broken(error),
            _ => {
                let cause = error.masked_with(excerpt(&error.instance().to_string()));
                SchemaError::new(path, format!("not valid at `{}`: {cause}", error.instance_path()))
            }
        })?;
        Ok(Self { validator, size, registry, uri })
    }

    pub(super) fn root(&self) -> Part<'_> {
        Part::root(&self.registry, &self.uri).expect("it was found when the schema was built")
    }
}

const NOT_LOCAL: &str =
    "it is no local file, and the network is never used; save a copy and name that";

fn broken_reference(path: &Path, error: &ReferencingError) -> SchemaError {
    let of_other_file = match error {
        ReferencingError::Unretrievable { source, .. } => source.downcast_ref().cloned(),
        _ => None,
    };
    of_other_file.unwrap_or_else(|| SchemaError::new(path, format!("a `$ref` is broken: {error}")))
}

/// Gives the validator the files that `$ref` names.
struct LocalRetriever {
    read: Read,
    draft: Draft,
    /// Where the main file's `id` says that it is published. Its neighbours there are those in `folder`.
    home: Option<String>,
    folder: PathBuf,
}

impl Retrieve for LocalRetriever {
    fn retrieve(&self, uri: &Uri<String>) -> Result<Json, Box<dyn Error + Send + Sync>> {
        let uri = uri.as_str();
        let neighbour = || {
            let name = uri.strip_prefix(self.home.as_ref()?)?;
            to_path(&format!("{}/{name}", from_path(&self.folder.join("."))))
        };
        let path = to_path(uri).or_else(neighbour);
        let path = path.ok_or_else(|| SchemaError::new(Path::new(uri), NOT_LOCAL))?;
        let source = (self.read)(&path).map_err(|error| SchemaError::new(&path, error))?;
        Ok(decode(&path, &source, language_of(&path), self.draft)?.0)
    }
}
