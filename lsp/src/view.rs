//! An open file that has a tree, with all that a request needs.

use std::sync::Arc;

use humanconf_core::{
    Diagnostic, Document, Edit, Placed,
    check::{Checker, FileSettings},
    expand::Expansion,
    schema::Schema,
};

use crate::{
    buffer::Buffer, client::Client, files::OpenFiles, positions::Positions, protocol::TextEdit,
};

pub struct View<'s> {
    pub uri: &'s str,
    pub buffer: &'s Buffer,
    pub document: Arc<Document>,
    pub settings: FileSettings,
    pub positions: Positions<'s>,
    /// Its diagnostics, if they are up to date.
    pub findings: Option<&'s [Diagnostic]>,
    pub checker: &'s Checker,
    pub client: &'s Client,
    pub files: &'s OpenFiles,
}

impl View<'_> {
    /// An edit for the client, unless it could land elsewhere in the client's text.
    pub fn edit(&self, edit: &Edit) -> Option<TextEdit> {
        self.positions.edit(edit).filter(|_| !self.buffer.is_in_doubt)
    }

    /// The file's schema, or else that of its application's options.
    pub fn schema(&self) -> Option<Arc<Schema>> {
        self.checker.schema_for_editing(&self.document, &self.settings)
    }

    /// Expands a version of the file, if it has a schema. An application's options have no branches
    /// that an included file could rule out.
    pub fn expander(&self) -> impl Fn(&Document) -> Option<Placed<'static>> {
        let has_schema = self.checker.schema(&self.document, &self.settings).is_some();
        move |it| has_schema.then(|| self.checker.expanded_data(it, &self.settings)).flatten()
    }

    /// The expansion of the files that are read with this one, and its number among them.
    pub fn surroundings(&self) -> Option<(Arc<Expansion>, usize)> {
        self.checker.surroundings(&self.document, &self.settings)
    }
}
