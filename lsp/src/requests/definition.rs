//! `textDocument/definition`: the files of an include, and the schema that a comment names.

use humanconf_core::expand::Loader;

use crate::{
    protocol::{At, Location, Range},
    view::View,
};

pub fn answer(view: &View, At { position }: At) -> Option<Vec<Location>> {
    let (document, offset) = (&*view.document, view.positions.offset(position)?);
    let (path, settings) = (view.buffer.now.real_path.as_ref()?, &view.settings);
    let mut paths = view.checker.expander(settings).files_named_at(document, path, offset);
    let schema = view.checker.schema(document, settings).filter(|it| it.named_at.contains(&offset));
    paths.extend(schema.and_then(|it| view.files.resolve(it.files.first()?).ok()));
    let locations =
        paths.iter().map(|it| Location { uri: view.files.uri(it), range: Range::default() });
    (!paths.is_empty()).then(|| locations.collect())
}
