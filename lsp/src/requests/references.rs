//! `textDocument/references`: each place that sets a key.

use humanconf_core::assist::{references, references_within};

use crate::{
    protocol::{At, Location},
    view::View,
};

/// Each of the places declares the key as much as any other, so `includeDeclaration` is not read.
pub fn answer(view: &View, At { position }: At) -> Option<Vec<Location>> {
    let offset = view.positions.offset(position)?;
    let here = |span: &_| Location { uri: view.uri.into(), range: view.positions.range(span) };
    let mut locations = Vec::new();
    if let Some((expansion, own)) = view.surroundings()
        && let Some(root) = &expansion.root
    {
        for places in references(root, own, offset).chunk_by(|a, b| a.0 == b.0) {
            let (number, spans) = (places[0].0, places.iter().map(|it| &it.1));
            if number == own {
                locations.extend(spans.map(here));
            } else {
                let file = &expansion.files[number];
                locations.extend(spans.map(view.files.locator(file, view.client.counting())));
            }
        }
    }
    if locations.is_empty() {
        locations.extend(references_within(&view.document, offset).iter().map(here));
    }
    Some(locations)
}
