//! Finding the files that a macro names, without expanding anything.

use std::path::{Path, PathBuf};

use super::{glob, variables};
use crate::{
    diagnostics::Report,
    formats::{
        Document,
        expansion::{Budget, Expander},
        ucl::scalars::string,
    },
    syntax::{Kind, Node},
};

pub fn files_named_at(
    expander: &Expander,
    document: &Document,
    offset: usize,
    folders: [&Path; 2],
) -> Vec<PathBuf> {
    let syntax = document.syntax();
    let is_call = |it: &Node| it.kind() == Kind::Macro && (it.start()..=it.end()).contains(&offset);
    let Some(call) = syntax.root().descendants().rfind(is_call) else { return Vec::new() };
    let is_text = |it: &Node| matches!(it.kind(), Kind::String | Kind::BareString);

    let [folder, top] = folders.map(Path::to_string_lossy);
    let mut known: Vec<_> =
        expander.variables.iter().map(|(name, value)| (&**name, &**value)).collect();
    known.push(("CURDIR", &folder));
    let text = |node| {
        let text = string(node, &mut Report::default());
        variables::replace(&text, &known, &mut Budget::default()).map_or(text.into(), |it| it.text)
    };
    let Some(name) = call.named_parts().find(is_text).map(text) else { return Vec::new() };

    let lists = call.descendants().filter(|it| it.kind() == Kind::Array);
    let searched =
        lists.flat_map(Node::named_parts).filter(is_text).map(text).chain([String::new()]);
    let candidates = searched
        .flat_map(|it| [&*folder, &*top, ""].map(|base| Path::new(base).join(&it).join(&name)));
    let mut found = candidates.map(|it| match glob::is_pattern(&name) {
        true => glob::matches(&it, expander.loader, &mut Budget::default()).unwrap_or_default(),
        false => expander.loader.resolve(&it).into_iter().collect(),
    });
    found.find(|it| !it.is_empty() && !name.is_empty()).unwrap_or_default()
}
