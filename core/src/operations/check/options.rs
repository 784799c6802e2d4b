//! What the applications know of a file: its format, and its options.

use std::path::Path;

use super::{checker::Checker, settings::FileSettings};
use crate::{
    applications::{self, Claim, Review},
    catalog::{Catalog, Placement, lint, takes_first},
    data::{KeyPath, Placed, Step},
    diagnostics::Finding,
    formats::{Document, Language},
    operations::explain::Setting,
    text::paths::normalized,
};

/// What a file's name, its folder and the start of its text show it to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Recognized {
    /// A file in this format.
    Format(Language),
    /// A file among others in this format, which nothing reads. It may be in another format.
    Unread(Language),
    /// A plain list, such as one of domains, with a name like that of a file of settings.
    List,
    /// None of these.
    Unknown,
}

impl Recognized {
    /// The format, if it has one.
    pub fn language(self) -> Option<Language> {
        if let Self::Format(language) | Self::Unread(language) = self {
            Some(language)
        } else {
            None
        }
    }
}

impl Checker {
    /// Tells a file's format as [`Language::from_path`] does, and looks into the file and its folder
    /// where the name is not enough.
    pub fn recognize(&self, path: &Path) -> Recognized {
        let path = &normalized(path);
        let claim =
            applications::all().find_map(|it| Some((it, (it.options.claim)(path, &*self.loader)?)));
        match claim {
            Some((application, Claim::Settings)) => Recognized::Format(application.language),
            Some((application, Claim::Unread)) => Recognized::Unread(application.language),
            Some((_, Claim::List)) => Recognized::List,
            Some(_) => Recognized::Unknown,
            None => Language::from_path(path).map_or(Recognized::Unknown, Recognized::Format),
        }
    }

    pub(super) fn placement(
        &self,
        language: Language,
        settings: &FileSettings,
    ) -> Option<Placement> {
        let path = normalized(settings.path()?);
        applications::of(language).find_map(|it| (it.options.place)(&path, &*self.loader))
    }

    /// The warnings about a file's options. `texts` are those of the files that the data is from.
    pub(super) fn review_options(
        &self,
        document: &Document,
        settings: &FileSettings,
        placed: Option<(&Placed, &Placement)>,
        texts: &[&str],
    ) -> Vec<Finding> {
        let Some(path) = &settings.path().map(normalized) else { return Vec::new() };
        let (text, loader) = (document.text(), &*self.loader);
        let (data, placement) = placed.unzip();
        let review = Review { path, text, data, placement, loader };
        let applications = applications::of(document.language());
        let mut findings: Vec<_> =
            applications.flat_map(|it| (it.options.review)(&review)).collect();
        findings
            .extend(placed.into_iter().flat_map(|(root, placement)| lint(root, placement, texts)));
        findings
    }

    /// A sentence on an option that some data does not set under this name: its other name, or its default.
    #[doc(hidden)]
    pub fn note_on_unset(
        &self,
        language: Language,
        settings: &FileSettings,
        root: &Placed,
        key: &str,
    ) -> Option<String> {
        let (placement, path) = (self.placement(language, settings)?, KeyPath::lenient(key));
        let option = placement.at(&path.0).filter(|it| !it.is_wildcard())?;
        let application = placement.catalog.application;
        let mut paths = vec![(KeyPath::default(), root)];
        for length in 1..=path.0.len() {
            let is_same = |it: &KeyPath| {
                placement.at(&it.0).zip(placement.at(&path.0[..length])).is_some_and(
                    |(found, wanted)| {
                        std::ptr::eq(found, wanted)
                            && (!wanted.is_wildcard() || it.0.last() == path.0.get(length - 1))
                    },
                )
            };
            let below = paths.iter().flat_map(|(outer, value)| {
                let entries = value.values().iter().flat_map(Placed::entries);
                entries.map(|(key, it)| {
                    (KeyPath([&outer.0[..], &[Step::Key(key.into())]].concat()), it)
                })
            });
            paths = below.filter(|it| is_same(&it.0)).collect();
        }
        if let Some((other, _)) = paths.first() {
            return Some(format!(
                "{application} treats `{other}` as the same option, and that is set"
            ));
        }
        let caveat = if placement.path.is_empty() { "" } else { ", unless another file sets it" };
        Some(format!("{application}'s default is {}{caveat}", option.default?))
    }

    /// For each of some leaves, a sentence if its key is repeated and only the first value counts.
    #[doc(hidden)]
    pub fn notes_on_repeats(
        &self,
        language: Language,
        settings: &FileSettings,
        leaves: &[Setting],
    ) -> Vec<Option<String>> {
        let placement = self.placement(language, settings);
        let note = |Setting { path, leaf, .. }: &Setting| {
            let (placement, values) = (placement.as_ref()?, leaf.values());
            let Catalog { application, is_strict, .. } = placement.catalog;
            takes_first(placement.at(&path.0), values, *is_strict).then(|| {
                format!("{application} uses the first of these values, {}", values[0].value())
            })
        };
        leaves.iter().map(note).collect()
    }
}
