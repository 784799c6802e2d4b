//! An open file that has a tree, with all that a request needs.

use std::sync::Arc;

use humanconf_core::{Document, Edit, check::Checker, schema::Schema};
use lsp_types::TextEdit;

use crate::{
    buffer::Buffer,
    positions::{Counting, Positions},
};

pub struct View<'s> {
    pub checker: &'s Checker,
    pub buffer: &'s Buffer,
    pub document: &'s Document,
    pub positions: Positions<'s>,
}

impl<'s> View<'s> {
    pub fn new(buffer: &'s Buffer, checker: &'s Checker, counting: Counting) -> Option<Self> {
        let document = buffer.parsed()?.as_ref().ok()?;
        Some(Self { checker, buffer, document, positions: Positions::new(&buffer.text, counting) })
    }

    /// An edit for the client, unless it could land elsewhere in the client's text.
    pub fn edit(&self, edit: &Edit) -> Option<TextEdit> {
        self.positions.edit(edit).filter(|_| !self.buffer.is_in_doubt)
    }

    /// The file's schema, or else that of its application's options.
    pub fn schema(&self) -> Option<Arc<Schema>> {
        self.checker.schema_for_editing(self.document, &self.buffer.settings)
    }
}
