//! The comments that go along with some data.

use crate::{
    data::Placed,
    formats::{Analysis, Commented, Document, Options},
    syntax::TooDeep,
    text::Span,
};
#[cfg(feature = "expand")]
use crate::{formats::Language, operations::expand::File};
#[cfg(feature = "import")]
use crate::{
    formats::import::{self, Foreign, ImportError},
    text::Source,
};

/// The comments and blank lines of the files that some data was read from.
#[derive(Clone, Debug, Default)]
pub struct Comments<'a>(pub(super) Vec<Commented<'a>>);

impl<'a> Comments<'a> {
    /// The comments of one document.
    pub fn of(document: &'a Document) -> Self {
        let comments = Commented::of(document.syntax().root()).comments;
        Self(vec![Commented { text: document.text(), comments }])
    }

    /// The comments of all the files of an expansion, whose main file is in some language.
    #[cfg(feature = "expand")]
    pub fn of_files(files: &'a [File], language: Language) -> Self {
        let all = files.iter().enumerate().map(|(number, file)| {
            let is_included = number == 0 || file.included_at.is_some();
            let document = is_included.then(|| Document::parse(language, file.source.clone()).ok());
            let comments = document.flatten().map(|it| Commented::of(it.syntax().root()).comments);
            Commented { text: file.source.text(), comments: comments.unwrap_or_default() }
        });
        Self(all.collect())
    }

    /// The number of the first file that has a comment, and the bytes of that.
    pub(super) fn first(&self) -> Option<(usize, Span)> {
        self.0.iter().enumerate().find_map(|(file, it)| Some((file, it.comments.first()?.clone())))
    }
}

/// Gives a document's data and comments, and frees its tree to make room for the converted text's.
/// The document is handed back, and parses its text again if it is asked for more.
#[doc(hidden)]
pub fn take_data<'a>(
    document: &'a mut Document,
    options: &Options,
) -> Result<(&'a Document, Analysis<'a, Placed<'a>>, Comments<'a>), TooDeep> {
    let (document, syntax) = document.take_syntax();
    let analysis = document.read_syntax(&syntax, options, document.language().0.format.place)?;
    Ok((document, analysis.strict(), Comments(vec![Commented::of(syntax.root())])))
}

/// Checks a YAML, TOML or JSONC text, and gives its data with its comments.
///
/// ```
/// use humanconf_core::{Language, convert::*};
///
/// let source = "port: 80 # of the proxy\n".into();
/// let (analysis, comments) = import(Foreign::Yaml, &source)?;
/// let (root, target) = (analysis.value.unwrap(), Target::Format(Language::UCL));
/// let converted = convert_with_comments(root, &comments, target, &WriteOptions::default())?;
/// assert_eq!(converted.text, "port = 80; # of the proxy\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[cfg(feature = "import")]
pub fn import(
    format: Foreign,
    source: &Source,
) -> Result<(Analysis<'_, Placed<'_>>, Comments<'_>), ImportError> {
    import::read(format, source).map(|(analysis, file)| (analysis, Comments(vec![file])))
}
