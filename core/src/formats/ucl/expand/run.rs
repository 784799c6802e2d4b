//! Walks the files' scripts in the order of the text, and builds the value.

use std::{
    path::{Path, PathBuf},
    rc::Rc,
};

use foldhash::HashMap;
use indexmap::IndexMap;

use super::{
    scripts::Script,
    tree::{Builder, Strategy, Tree, empty_object},
    variables::{self, Replaced},
};
use crate::{
    data::{Origin, Placed, Shape, Value},
    diagnostics::{Code, Severity},
    formats::{
        Document,
        expansion::{Budget, ExpandError, Expander, FileSet},
        ucl::script::{Content, Item, Statement},
    },
    syntax::{MAX_DEPTH, TooDeep},
    text::{Span, excerpt, paths},
};

pub type ExpandResult<T = ()> = Result<T, ExpandError>;

pub fn expand(
    document: &Document,
    path: Option<&Path>,
    files: &mut FileSet,
) -> ExpandResult<Option<Tree>> {
    let mut run = Run::new(files);
    let root = run.main(document, path)?;
    let Run { wanted, unset, .. } = run;
    unset.report(files);
    if let Some(root) = &root {
        files.hooks.clone().iter().for_each(|it| (it.check_result)(root, &wanted, files));
    }
    Ok(root)
}

/// The file that is being read, and how.
#[derive(Clone, Copy, Default)]
pub struct Frame {
    pub file: usize,
    pub priority: u8,
    pub strategy: Strategy,
    /// Whether the file has been read before, so that its values count as copies.
    pub is_repeat: bool,
    /// Whether this is within a macro's arguments, which have none of the user's variables.
    pub is_in_arguments: bool,
    /// How many levels are open outside the arguments that this is within, in all files.
    pub outer_depth: usize,
}

pub struct Run<'r, 'e> {
    pub expander: &'e Expander<'e>,
    pub files: &'r mut FileSet<'e>,
    /// Each file's number and script, by its real path. A file with errors has no script.
    pub scripts: HashMap<PathBuf, (usize, Option<Rc<Script>>)>,
    pub builder: Builder,
    pub frame: Frame,
    /// The files that are open, the main one first.
    pub open_files: Vec<usize>,
    pub is_main_bracketed: bool,
    /// Whether an include has had a search path, which libucl keeps for all later ones.
    pub has_searched: bool,
    pub budget: Budget,
    /// Every path that an include asked for, found or not.
    pub wanted: Vec<PathBuf>,
    pub unset: Unset,
}

/// For each variable that is not set, the first include that it made miss its file, and how
/// many it did.
#[derive(Default)]
pub struct Unset(pub IndexMap<String, (usize, Span, usize)>);

impl Unset {
    pub fn report(self, files: &mut FileSet) {
        for (name, (file, span, count)) in self.0 {
            let message = match count {
                1 => format!("`{name}` is not set, so this include is skipped"),
                _ => format!(
                    "`{name}` is not set, so this include and {} more are skipped",
                    count - 1
                ),
            };
            files.report(
                file,
                Severity::Warning,
                Code::UnsetVariable,
                span,
                message,
                format!("set it with --var {name}=VALUE, or under `variables` in the project file"),
            );
        }
    }
}

impl<'r, 'e> Run<'r, 'e> {
    fn new(files: &'r mut FileSet<'e>) -> Self {
        let (scripts, builder, frame, budget, wanted, unset) = Default::default();
        Self {
            expander: files.expander,
            files,
            scripts,
            builder,
            frame,
            open_files: vec![0],
            is_main_bracketed: false,
            has_searched: false,
            budget,
            wanted,
            unset,
        }
    }

    fn main(&mut self, document: &Document, path: Option<&Path>) -> ExpandResult<Option<Tree>> {
        let (_, script) = self.add_file(document, path.unwrap_or(Path::new("")), None)?;
        let Some(script) = script else { return Ok(None) };
        self.is_main_bracketed = script.is_bracketed;
        self.builder = Builder::new(self.start(&script.root, None)?);
        self.fill(&script.root)?;
        Ok(Some(std::mem::take(&mut self.builder.root)))
    }

    pub fn error(&mut self, code: Code, span: &Span, message: String, help: impl Into<String>) {
        self.files.report(self.frame.file, Severity::Error, code, span.clone(), message, help);
    }

    pub fn warn(&mut self, code: Code, span: &Span, message: String, help: impl Into<String>) {
        self.files.report(self.frame.file, Severity::Warning, code, span.clone(), message, help);
    }

    pub fn origin(&self, key: Option<&Span>, span: &Span) -> Origin {
        let Frame { file, priority, .. } = self.frame;
        Origin { file, key: key.cloned(), span: span.clone(), priority, is_inherited: false }
    }

    /// A text with its variables replaced.
    pub fn replace_variables(&mut self, text: &str) -> ExpandResult<Replaced> {
        if !text.contains('$') {
            return Ok(Replaced { text: text.into(), unset: 0 });
        }
        let real_path = &self.files.list[self.frame.file].real_path;
        let (name, folder) = match real_path.parent().filter(|_| !self.frame.is_in_arguments) {
            Some(folder) => (paths::text(real_path), folder.into()),
            None => {
                ("undef".into(), self.expander.loader.resolve(Path::new(".")).unwrap_or_default())
            }
        };
        let own = [("FILENAME", &*name), ("CURDIR", &*paths::text(&folder))];
        let users = self.expander.variables.iter().map(|(name, value)| (&**name, &**value));
        let mut all: Vec<_> = users
            .filter(|(name, _)| !self.frame.is_in_arguments && own.iter().all(|it| it.0 != *name))
            .collect();
        // libucl has the file's own two first, until an include moves them to the end.
        let at = if self.files.list.len() > 1 { all.len() } else { 0 };
        all.splice(at..at, own);
        variables::replace(text, &all, &mut self.budget)
    }

    /// An item's scalar, or its container with nothing in it yet.
    fn start(&mut self, item: &Item, key: Option<&Span>) -> ExpandResult<Tree> {
        let origin = self.origin(key, &item.span);
        let (scalar, notation) = match &item.content {
            Content::Object(_) | Content::Array(_) if self.builder.depth() >= MAX_DEPTH => {
                return Err(TooDeep.into());
            }
            Content::Object(_) => return Ok(empty_object(origin)),
            Content::Array(_) => return Ok(Placed::new(Shape::Array(Vec::new()), origin)),
            Content::Scalar(value, notation) => (value.clone(), notation.clone()),
            Content::Text(text) => {
                let replaced = self.replace_variables(text)?;
                let notation = replaced.notation(&item.span).map(Box::new);
                (Value::String(replaced.text.into()), notation)
            }
        };
        self.count(0, item.span.len())?;
        Ok(Placed { notation, ..Placed::new(Shape::Scalar(scalar), origin) })
    }

    pub fn count(&mut self, values: usize, bytes: usize) -> ExpandResult {
        if self.frame.is_repeat { self.budget.spend(values, bytes) } else { Ok(()) }
    }

    /// Puts an item's contents into the open container.
    pub fn fill(&mut self, item: &Item) -> ExpandResult {
        match &item.content {
            Content::Object(statements) => self.statements(statements),
            Content::Array(items) => items.iter().try_for_each(|item| {
                self.count(1, 0)?;
                let new = self.start(item, None)?;
                self.builder.open_item(new);
                self.fill(item).map(|()| self.builder.close())
            }),
            _ => Ok(()),
        }
    }

    pub fn statements(&mut self, statements: &[Statement]) -> ExpandResult {
        for statement in statements {
            match statement {
                Statement::Macro(call) => self.call(call)?,
                Statement::Pair { key, key_span, value } => {
                    self.count(1, key.len())?;
                    let new = self.start(value, Some(key_span))?;
                    if let Err(old) = self.builder.open_entry(key, new, self.frame.strategy) {
                        self.clash(key, key_span, &old);
                    }
                    self.fill(value)?;
                    self.builder.close();
                }
            }
        }
        Ok(())
    }

    /// A place, as `path:line`.
    pub fn name_of(&mut self, origin: &Origin) -> String {
        let line = self.files.line_of(origin.file, origin.head().start);
        format!("{}:{line}", paths::text(&self.files.list[origin.file].path))
    }

    fn clash(&mut self, key: &str, span: &Span, old: &Origin) {
        let (key, place) = (excerpt(key), self.name_of(old));
        if self.frame.strategy == Strategy::Error {
            let message = format!(
                "the key `{key}` is already set, at {place}, and this file is included with `duplicate=error`"
            );
            self.error(Code::DuplicateKey, span, message, "remove one of them");
        } else {
            let message = format!(
                "an object and an array cannot be merged, and `{key}` has the other type at {place}"
            );
            self.error(
                Code::MergeConflict,
                span,
                message,
                "use the same type as there, or replace it from a file that is included without `duplicate=merge`",
            );
        }
    }
}
