//! `textDocument/definition`: the files of an include, and the schema that a comment names.

use humanconf_core::{expand::Loader, uri};
use lsp_types::{GotoDefinitionParams, GotoDefinitionResponse, Location, Range};

use crate::state::State;

pub fn answer(state: &State, params: GotoDefinitionParams) -> Option<GotoDefinitionResponse> {
    let place = params.text_document_position_params;
    let view = state.view(&place.text_document.uri)?;
    let offset = view.positions.offset(place.position)?;
    let (path, settings) = (view.buffer.real_path.as_ref()?, &view.buffer.settings);
    let mut paths = view.checker.expander(settings).files_named_at(view.document, path, offset);
    let schema =
        view.checker.schema(view.document, settings).filter(|it| it.named_at.contains(&offset));
    paths.extend(schema.and_then(|it| state.files.resolve(it.files.first()?).ok()));
    let locations = paths
        .iter()
        .filter_map(|it| Some(Location::new(uri::from_path(it).parse().ok()?, Range::default())));
    (!paths.is_empty()).then(|| locations.collect::<Vec<_>>().into())
}
