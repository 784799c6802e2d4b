//! `textDocument/definition`: the files of an include, and the schema that a comment names.

use humanconf_core::uri;
use lsp_types::{GotoDefinitionParams, GotoDefinitionResponse, Location, Range};

use crate::state::State;

pub fn answer(state: &State, params: GotoDefinitionParams) -> Option<GotoDefinitionResponse> {
    let place = params.text_document_position_params;
    let view = state.view(&place.text_document.uri)?;
    let offset = view.positions.offset(place.position)?;
    let mut paths =
        state.expander().files_named_at(view.document, view.buffer.path.as_ref()?, offset);
    if let Some((compiled, _)) = view.schema().filter(|(_, name)| name.contains(&offset)) {
        paths.extend(
            compiled.files.first().filter(|(_, text)| text.is_some()).map(|(path, _)| path.clone()),
        );
    }
    let locations = paths
        .iter()
        .filter_map(|it| Some(Location::new(uri::from_path(it).parse().ok()?, Range::default())));
    (!paths.is_empty()).then(|| locations.collect::<Vec<_>>().into())
}
