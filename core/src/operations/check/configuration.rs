//! The whole configuration that a file is a part of. It is expanded once for all its files.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use super::{
    checker::{Checker, lock},
    recorded::{Answers, Recorder},
    settings::FileSettings,
};
use crate::{
    applications,
    data::Placed,
    formats::{Document, Language, Options, expansion::Loader},
    operations::expand::{Expander, Expansion},
};

/// The latest expansions of main files, the oldest first.
#[derive(Default)]
pub struct Configurations(Vec<Expanded>);

struct Expanded {
    /// The main file, and the settings that it was expanded with.
    key: (PathBuf, Vec<(String, String)>, Options),
    /// There is none past a limit.
    expansion: Option<Arc<Expansion>>,
    answers: Answers,
    may_be_stale: bool,
}

impl Configurations {
    /// Compares each one's files with the loader's when it is next needed.
    pub fn refresh(&mut self) {
        self.0.iter_mut().for_each(|it| it.may_be_stale = true);
    }
}

impl Checker {
    /// An expander that also looks for a relative path beside the file, since an editor's working
    /// folder need not be that of the program which reads it.
    pub(super) fn editors_expander(&self, settings: &FileSettings) -> Expander<'_> {
        Expander { looks_beside: true, ..self.expander(settings) }
    }

    /// The data that a schema is applied to in an editor, if a document has macros or variables.
    #[doc(hidden)]
    pub fn expanded_data(
        &self,
        document: &Document,
        settings: &FileSettings,
    ) -> Option<Placed<'static>> {
        let macros =
            document.language().0.format.macros.filter(|it| (it.needs_expansion)(document))?;
        let mut root =
            self.editors_expander(settings).expand(document, settings.path()).ok()?.root?;
        if !settings.options.libucl {
            (macros.join_sections)(&mut root);
        }
        Some(root)
    }

    /// The expansion of the [main file](Expander::main_file) of a file's configuration, and the
    /// file's number in it, if it is a part.
    pub(super) fn configuration(
        &self,
        document: &Document,
        settings: &FileSettings,
    ) -> Option<(Arc<Expansion>, Option<usize>)> {
        let path = self.real_path(document, settings)?;
        let main = self.expander(settings).main_file(&path)?;
        let expansion = self.expand_main(main, document.language(), settings)?;
        let number = number_in(&expansion, &path, document);
        Some((expansion, number))
    }

    fn real_path(&self, document: &Document, settings: &FileSettings) -> Option<PathBuf> {
        self.loader.resolve(settings.path().filter(|_| document.language().has_includes())?).ok()
    }

    fn expand_main(
        &self,
        main: PathBuf,
        language: Language,
        settings: &FileSettings,
    ) -> Option<Arc<Expansion>> {
        const MOST_KEPT: usize = 8;
        let key = (main, settings.variables.clone(), settings.options);
        let all = &mut lock(&self.configurations).0;
        let known = all.extract_if(.., |it| it.key == key).next();
        let known = known
            .filter(|it| !it.may_be_stale || Answers::still_hold(&[&it.answers], &*self.loader)[0]);
        let expanded = known.unwrap_or_else(|| {
            let loader = Recorder::new(&*self.loader);
            let expander = Expander { loader: &loader, ..self.editors_expander(settings) };
            let document =
                loader.read(&key.0).ok().and_then(|it| Document::parse(language, it).ok());
            let expansion = document.and_then(|it| expander.expand(&it, Some(&key.0)).ok());
            let (expansion, answers) = (expansion.map(Arc::new), loader.take());
            Expanded { key, expansion, answers, may_be_stale: false }
        });
        all.drain(..(all.len() + 1).saturating_sub(MOST_KEPT));
        all.push_mut(Expanded { may_be_stale: false, ..expanded }).expansion.clone()
    }

    /// The data of a file together with that of the files which may override it, and the file's
    /// number among them.
    ///
    /// That is its whole configuration. If that has errors, or no main file, it is what the file's
    /// application would read along with it; and failing that, the file with its own includes.
    #[doc(hidden)]
    pub fn surroundings(
        &self,
        document: &Document,
        settings: &FileSettings,
    ) -> Option<(Arc<Expansion>, usize)> {
        let (language, expander) = (document.language(), self.editors_expander(settings));
        let has_data = |(expansion, number): &(Arc<Expansion>, usize)| {
            expansion.root.is_some()
                && (*number == 0 || expansion.files[*number].included_at.is_some())
        };
        let whole = self.configuration(document, settings);
        let is_known = whole.as_ref().is_some_and(|it| it.0.root.is_some());
        let supposed = || {
            let path = self.real_path(document, settings).filter(|_| !is_known)?;
            let mut all = applications::of(language);
            let (main, text) =
                all.find_map(|it| (it.options.suppose_main)(&path, &*self.loader))?;
            let expansion =
                expander.expand(&Document::parse(language, text.into()).ok()?, Some(&main)).ok()?;
            let number = number_in(&expansion, &path, document)?;
            Some((Arc::new(expansion), number)).filter(has_data)
        };
        let own = || {
            Some((Arc::new(expander.expand(document, settings.path()).ok()?), 0)).filter(has_data)
        };
        let whole = whole.and_then(|(expansion, number)| Some((expansion, number?)));
        whole.filter(has_data).or_else(supposed).or_else(own)
    }
}

/// A loader may have a newer text of the file, of which the document's offsets say nothing.
fn number_in(expansion: &Expansion, path: &Path, document: &Document) -> Option<usize> {
    expansion
        .files
        .iter()
        .position(|it| it.real_path == path && it.source.text() == document.text())
}
