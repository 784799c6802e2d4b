//! Finding the files that a macro names, without expanding anything.

use std::path::{Path, PathBuf};

use super::{glob, variables};
use crate::{
    diagnostics::Report,
    formats::{
        Document,
        expansion::{Budget, Expander},
        ucl::{macros::MACROS, scalars::string},
    },
    syntax::{Kind, Node},
    text::paths,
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

    let text = |node| string(node, &mut Report::default()).into_owned();
    let Some(name) = call.named_parts().find(is_text).map(text) else { return Vec::new() };

    let lists = call.descendants().filter(|it| it.kind() == Kind::Array);
    let searched =
        lists.flat_map(Node::named_parts).filter(is_text).map(|it| format!("{}/{name}", text(it)));
    let candidates =
        searched.chain([name.clone()]).flat_map(|it| places_of(expander, &it, folders));
    let mut found = candidates.map(|it| match glob::is_pattern(&name) {
        true => glob::matches(&it, expander.loader, &mut Budget::default()).unwrap_or_default(),
        false => expander.loader.resolve(&it).into_iter().collect(),
    });
    found.find(|it| !it.is_empty() && !name.is_empty()).unwrap_or_default()
}

/// A path with its variables replaced, from each of the folders where it may start.
pub fn places_of(expander: &Expander, path: &str, [folder, top]: [&Path; 2]) -> Vec<PathBuf> {
    let own = paths::text(folder);
    let mut known: Vec<_> =
        expander.variables.iter().map(|(name, value)| (&**name, &**value)).collect();
    known.push((MACROS.own_folder, &own));
    let replaced = variables::replace(path, &known, &mut Budget::default());
    let path = replaced.map_or(path.into(), |it| it.text);
    let mut places =
        Vec::from([folder, top, Path::new("")].map(|base| paths::local(base.join(&path), folder)));
    places.dedup();
    places
}
