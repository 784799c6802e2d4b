//! A parsed file, and what can be learnt from it.

use std::{
    io::{self, Write},
    marker::PhantomData,
    sync::{Arc, OnceLock},
};

use tree_sitter::{InputEdit, Point, Tree};

use crate::{
    data::{Placed, Value},
    diagnostics::{Diagnostic, Severity},
    formats::{Language, Options, Reader, check_line_ends},
    syntax::{
        KeptNodes, Node, Syntax, TooDeep, errors, parse_within_limit, reparse_within_limit,
        write_tree,
    },
    text::{Source, difference},
};

/// A file's text with its syntax tree.
#[derive(Clone, Debug)]
pub struct Document {
    language: Language,
    source: Source,
    /// It is empty once it has been freed, until it is needed again.
    tree: OnceLock<Tree>,
    /// Only a document that is being edited, or whose tree has been freed, spends memory on this.
    kept: Option<Arc<KeptNodes>>,
}

/// What is wrong with a file, and what it means.
#[derive(Debug)]
#[non_exhaustive]
pub struct Analysis<'a, T = Value<'a>> {
    /// The file's errors and warnings, in the order of the text.
    pub diagnostics: Vec<Diagnostic>,
    /// What is valid but has no place in the value, such as a macro or NaN.
    pub losses: Vec<Diagnostic>,
    /// The data, unless one of the diagnostics or losses is an error.
    pub value: Option<T>,
    text: PhantomData<&'a str>,
}

impl<T> Analysis<'_, T> {
    /// The first diagnostic or loss that is an error.
    pub fn first_error(&self) -> Option<&Diagnostic> {
        self.diagnostics.iter().chain(&self.losses).find(|it| it.severity == Severity::Error)
    }

    pub(crate) fn new(diagnostics: Vec<Diagnostic>, losses: Vec<Diagnostic>, value: T) -> Self {
        Self { diagnostics, losses, value: Some(value), text: PhantomData }
    }

    pub(crate) fn strict(mut self) -> Self {
        if self.first_error().is_some() {
            self.value = None;
        }
        self
    }
}

impl Document {
    /// Parses a text. Broken text has a tree too, with `ERROR` and `MISSING` nodes.
    pub fn parse(language: Language, source: Source) -> Result<Self, TooDeep> {
        let tree = parse_within_limit(&mut language.parser(), source.text().as_bytes())?;
        Ok(Self { language, source, tree: tree.into(), kept: None })
    }

    /// Parses a later version of the text, with all that can be reused of this one.
    ///
    /// A valid text gets the tree that [`parse`](Self::parse) gives. In a broken one, recovery from
    /// an error can go another way among reused nodes.
    pub fn reparse(&self, source: Source) -> Result<Self, TooDeep> {
        let (old, new) = (self.text(), source.text());
        let (removed, added) = difference(old, new);
        let edit = InputEdit {
            start_byte: removed.start,
            old_end_byte: removed.end,
            new_end_byte: added.end,
            start_position: point(&old[..removed.start]),
            old_end_position: point(&old[..removed.end]),
            new_end_position: point(&new[..added.end]),
        };
        let mut edited = self.tree().clone();
        edited.edit(&edit);
        let tree = reparse_within_limit(
            &mut self.language.parser(),
            new.as_bytes(),
            &edited,
            added.len(),
        )?;
        let kept = KeptNodes::new(&tree, self.kept.as_deref().map(|it| (it, &edit)));
        Ok(Self { language: self.language, source, tree: tree.into(), kept: Some(Arc::new(kept)) })
    }

    pub(crate) fn syntax(&self) -> Syntax<'_> {
        match &self.kept {
            Some(kept) => Syntax::of(kept, self.text()),
            None => Syntax::new(self.tree(), self.text()),
        }
    }

    /// The language that the file was parsed as.
    pub fn language(&self) -> Language {
        self.language
    }

    /// The text with its encoding.
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// The text that all offsets refer to.
    pub fn text(&self) -> &str {
        self.source.text()
    }

    /// The syntax tree.
    pub fn tree(&self) -> &Tree {
        self.tree.get_or_init(|| self.parse_again())
    }

    fn parse_again(&self) -> Tree {
        self.language.parser().parse(self.text(), None).expect("parsing is never cancelled")
    }

    /// Whether the tree has an `ERROR` or a `MISSING` node.
    pub(crate) fn has_error(&self) -> bool {
        self.tree
            .get()
            .map_or_else(|| self.syntax().root().has_error(), |it| it.root_node().has_error())
    }

    /// Replaces tree-sitter's tree with a copy that needs a quarter of the memory, and that serves
    /// for checking, decoding and formatting. [`tree`](Self::tree) will have to parse the text again.
    #[must_use]
    pub fn compacted(mut self) -> Self {
        if let Some(tree) = self.tree.take() {
            self.kept = Some(Arc::new(KeptNodes::detached(&tree)));
        }
        self
    }

    /// Frees the tree, and gives a flat copy that the document does not keep.
    pub(crate) fn take_syntax(&mut self) -> (&Self, Syntax<'_>) {
        self.kept = None;
        let tree = self.tree.take().unwrap_or_else(|| self.parse_again());
        (self, Syntax::new(&tree, self.text()))
    }

    /// Writes the named and the missing nodes as an S-expression, one to a line.
    /// With `ranges`, each has its rows and byte columns, from zero, as tree-sitter counts them.
    pub fn write_tree(&self, out: &mut impl Write, ranges: bool) -> io::Result<()> {
        write_tree(self.tree(), out, ranges)
    }

    /// Checks the file and decodes its data.
    ///
    /// The data can be too deep when the tree is not, since a dotted name nests too.
    pub fn analyze(&self, options: &Options) -> Result<Analysis<'_>, TooDeep> {
        self.analyze_leniently(options).map(Analysis::strict)
    }

    /// Checks the file and decodes its data, with the place of each key and value.
    ///
    /// ```
    /// # use humanconf_core::{Document, Language, Options};
    /// let document = Document::parse(Language::UBER, "server.port: 80".into())?;
    /// let root = document.analyze_with_places(&Options::default())?.value.unwrap();
    ///
    /// let origin = &root.get("server").unwrap().get("port").unwrap().origin;
    /// assert_eq!((origin.key.clone(), origin.span.clone()), (Some(7..11), 13..15));
    /// # Ok::<(), humanconf_core::TooDeep>(())
    /// ```
    pub fn analyze_with_places(
        &self,
        options: &Options,
    ) -> Result<Analysis<'_, Placed<'_>>, TooDeep> {
        self.read(options, self.language.0.format.place).map(Analysis::strict)
    }

    /// Checks the file, and builds no data.
    pub(crate) fn diagnostics(&self, options: &Options) -> Result<Vec<Diagnostic>, TooDeep> {
        Ok(self.read(options, self.language.0.format.check)?.diagnostics)
    }

    /// Gives a value whatever the errors, as far as the tree shows one.
    pub(crate) fn analyze_leniently(&self, options: &Options) -> Result<Analysis<'_>, TooDeep> {
        self.read(options, self.language.0.format.read)
    }

    /// Checks the file while `read` walks its tree.
    pub(crate) fn read<'a, T>(
        &'a self,
        options: &Options,
        read: impl FnOnce(Node<'_, 'a>, &mut Reader) -> T,
    ) -> Result<Analysis<'a, T>, TooDeep> {
        self.read_syntax(&self.syntax(), options, read)
    }

    /// Checks the file while `read` walks a tree that has been flattened already.
    pub(crate) fn read_syntax<'a, T>(
        &self,
        syntax: &Syntax<'a>,
        options: &Options,
        read: impl FnOnce(Node<'_, 'a>, &mut Reader) -> T,
    ) -> Result<Analysis<'a, T>, TooDeep> {
        let mut reader = Reader::new(*options, &self.source);
        let value = read(syntax.root(), &mut reader);
        if reader.is_too_deep {
            return Err(TooDeep);
        }

        let mut diagnostics = Vec::new();
        if syntax.root().has_error() || !reader.report.0.is_empty() {
            diagnostics =
                errors::complete(reader.report, syntax.root(), &self.language.0.format.terms);
        }
        check_line_ends(self.text(), &mut diagnostics);
        Ok(Analysis::new(diagnostics, reader.losses.sorted(), value))
    }
}

/// Where a text ends, as tree-sitter counts.
fn point(text: &str) -> Point {
    let line_start = memchr::memrchr(b'\n', text.as_bytes()).map_or(0, |it| it + 1);
    Point::new(memchr::memchr_iter(b'\n', text.as_bytes()).count(), text.len() - line_start)
}
