//! Applying the safe fixes.

use crate::{
    diagnostics::{Diagnostic, Edit},
    formats::Document,
    formats::Options,
    syntax::TooDeep,
    text::Source,
};

/// One fix can uncover or overlap another, so a file may need a few rounds.
const MAX_ROUNDS: usize = 8;

impl Document {
    /// The file with each [`fix`](field@crate::Diagnostic::fix) applied, or `None` if none applies.
    ///
    /// The result is parsed again, and is given only if it decodes to the same value and has
    /// nothing left to fix. A file whose structure is broken is left alone.
    ///
    /// ```
    /// # use humanconf_core::{Document, Language, Options};
    /// let document = Document::parse(Language::HUML, "a::  1,2 #note \n".into())?;
    /// let fixed = document.fixed(&Options::default())?.unwrap();
    /// assert_eq!(fixed.text(), "a:: 1, 2 # note\n");
    /// # Ok::<(), humanconf_core::TooDeep>(())
    /// ```
    pub fn fixed(&self, options: &Options) -> Result<Option<Self>, TooDeep> {
        self.fixed_where(options, |_| true)
    }

    /// The file as [`fixed`](Self::fixed) gives it, but with the fixes of only some diagnostics.
    pub fn fixed_where(
        &self,
        options: &Options,
        is_wanted: impl Fn(&Diagnostic) -> bool,
    ) -> Result<Option<Self>, TooDeep> {
        self.fixed_after(options, |_, diagnostics| diagnostics.retain(&is_wanted))
    }

    /// `select` removes the unwanted diagnostics of each version of the text.
    pub(crate) fn fixed_after(
        &self,
        options: &Options,
        select: impl Fn(&Self, &mut Vec<Diagnostic>),
    ) -> Result<Option<Self>, TooDeep> {
        if self.has_error() {
            return Ok(None);
        }
        let fixes = |document: &Self, mut all: Vec<Diagnostic>| {
            select(document, &mut all);
            all.into_iter().filter_map(|it| it.fix).collect()
        };
        let original = self.analyze_leniently(options)?;
        let mut edits: Vec<_> = fixes(self, original.diagnostics);
        if edits.is_empty() {
            return Ok(None);
        }

        let mut source = self.source().clone();
        for _ in 0..MAX_ROUNDS {
            edits.sort_by_key(|edit: &Edit| edit.span.start);
            let document = Self::parse(self.language(), apply(&source, &edits))?;
            let analysis = document.analyze_leniently(options)?;
            if document.has_error() || analysis.value != original.value {
                break;
            }
            edits = fixes(&document, analysis.diagnostics);
            if edits.is_empty() {
                return Ok(Some(document));
            }
            source = document.source().clone();
        }
        Ok(None)
    }
}

/// Applies edits that are in order, but for any that overlaps an earlier one.
pub(super) fn apply(source: &Source, edits: &[Edit]) -> Source {
    let mut text = String::with_capacity(source.text().len());
    let mut done = 0;
    for edit in edits {
        if edit.span.start >= done {
            text += &source.text()[done..edit.span.start];
            text += &edit.text;
            done = edit.span.end;
        }
    }
    source.with_text(text + &source.text()[done..])
}
