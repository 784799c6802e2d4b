//! Finding the files around one file, without expanding anything.

use std::path::{Path, PathBuf};

use super::{glob, limits::Budget, settings::Expander, variables};
use crate::{
    diagnostics::Report,
    formats::ucl::scalars::string,
    jobs::document::Document,
    syntax::{Kind, Node},
};

impl Expander<'_> {
    /// The `rspamd.conf` of the tree that a file is in, if it is in one.
    pub fn main_file(&self, path: &Path) -> Option<PathBuf> {
        /// As for `local.d/modules.d/a.conf`, and one more.
        const LEVELS: usize = 4;
        let candidates = path.ancestors().skip(1).take(LEVELS).map(|it| it.join("rspamd.conf"));
        candidates.into_iter().find(|it| self.loader.resolve(it).is_ok())
    }

    /// The files that the macro at an offset names, of those that exist. The rest of the document
    /// may be broken.
    ///
    /// An editor's working folder need not be that of the program which reads the file. So a
    /// relative path is looked for beside the file and beside the main file first.
    pub fn files_named_at(&self, document: &Document, path: &Path, offset: usize) -> Vec<PathBuf> {
        let syntax = document.syntax();
        let is_call =
            |it: &Node| it.kind() == Kind::Macro && (it.start()..=it.end()).contains(&offset);
        let Some(call) = syntax.root().descendants().rfind(is_call) else { return Vec::new() };
        let is_text = |it: &Node| matches!(it.kind(), Kind::String | Kind::BareString);

        let main = self.main_file(path);
        let [folder, top] = [path, main.as_deref().unwrap_or(path)]
            .map(|it| it.parent().unwrap_or(it).to_string_lossy());
        let mut known: Vec<_> =
            self.variables.iter().map(|(name, value)| (&**name, &**value)).collect();
        known.extend([("CURDIR", &*folder), ("CONFDIR", &*top), ("LOCAL_CONFDIR", &*top)]);
        let text = |node| {
            let text = string(node, &mut Report::default());
            variables::replace(&text, &known, &mut Budget::default())
                .map_or(text.into(), |it| it.text)
        };
        let Some(name) = call.named_parts().find(is_text).map(text) else { return Vec::new() };

        let lists = call.descendants().filter(|it| it.kind() == Kind::Array);
        let searched =
            lists.flat_map(Node::named_parts).filter(is_text).map(text).chain([String::new()]);
        let candidates = searched
            .flat_map(|it| [&*folder, &*top, ""].map(|base| Path::new(base).join(&it).join(&name)));
        let mut found = candidates.map(|it| match glob::is_pattern(&name) {
            true => glob::matches(&it, self.loader, &mut Budget::default()).unwrap_or_default(),
            false => self.loader.resolve(&it).into_iter().collect(),
        });
        found.find(|it| !it.is_empty() && !name.is_empty()).unwrap_or_default()
    }
}
