//! All that the server knows.

use std::{
    cell::RefCell,
    collections::{BTreeMap, BTreeSet, HashMap},
    path::PathBuf,
    rc::Rc,
};

use humanconf_core::{
    Document, Edit,
    expand::{Expander, Expansion, Loader},
};
use lsp_types::{TextEdit, Uri};

use crate::{
    buffer::Buffer,
    positions::{Counting, Positions},
    schemas::Compiled,
    settings::Settings,
};

pub struct State {
    pub counting: Counting,
    /// Where the settings' relative paths start.
    pub root: PathBuf,
    /// A path that exists while the client's process does, where the system has one.
    pub client_process: Option<PathBuf>,
    pub settings: Settings,
    /// What is wrong with the first settings, until the client can be told.
    pub complaint: Option<String>,
    /// By their URIs.
    pub buffers: BTreeMap<String, Buffer>,
    /// The URIs whose diagnostics are out of date.
    pub stale: BTreeSet<String>,
    pub schemas: RefCell<HashMap<PathBuf, Rc<Compiled>>>,
}

/// An open file that has a tree.
pub struct View<'s> {
    pub state: &'s State,
    pub buffer: &'s Buffer,
    pub document: &'s Document,
    pub positions: Positions<'s>,
}

impl State {
    pub fn view(&self, uri: &Uri) -> Option<View<'_>> {
        let buffer = self.buffers.get(uri.as_str())?;
        let document = buffer.parsed()?.as_ref().ok()?;
        Some(View {
            state: self,
            buffer,
            document,
            positions: Positions::new(&buffer.text, self.counting),
        })
    }

    /// Notes that a file has changed, and so have those that depend on it.
    pub fn touch(&mut self, uri: &Uri) {
        let path = self.buffers.get(uri.as_str()).and_then(|it| it.path.as_ref());
        let others = self
            .buffers
            .iter()
            .filter(|(_, it)| path.is_some_and(|path| it.depends_on.contains(path)));
        self.stale.extend(others.map(|(uri, _)| uri.clone()).chain([uri.to_string()]));
    }

    pub fn settle(&mut self) {
        self.stale.extend(
            self.buffers.iter_mut().filter_map(|(uri, it)| it.settle().then(|| uri.clone())),
        );
    }

    pub fn touch_all(&mut self) {
        self.stale.extend(self.buffers.keys().cloned());
    }

    pub fn expander(&self) -> Expander<'_> {
        let expander = Expander::new(self).own_environment();
        self.settings.variables.iter().fold(expander, |it, (name, value)| it.variable(name, value))
    }
}

impl View<'_> {
    /// An edit for the client, unless it could land elsewhere in the client's text.
    pub fn edit(&self, edit: &Edit) -> Option<TextEdit> {
        self.positions.edit(edit).filter(|_| !self.buffer.is_in_doubt)
    }

    /// The tree of files that this one lies in, expanded, and this one's number if it is a part.
    pub fn tree(&self) -> Option<(Expansion, Option<usize>)> {
        let (path, expander) = (self.buffer.path.as_ref()?, self.state.expander());
        let main = expander.main_file(path).filter(|_| self.document.language().has_includes())?;
        let document =
            Document::parse(self.document.language(), self.state.read(&main).ok()?).ok()?;
        let expansion = expander.expand(&document, Some(&main)).ok()?;
        let number = expansion.files.iter().position(|it| it.real_path == *path);
        Some((expansion, number))
    }
}
