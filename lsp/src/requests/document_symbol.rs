//! `textDocument/documentSymbol`.

use humanconf_core::assist::{self, Symbol, outline};
use lsp_types::{DocumentSymbol, DocumentSymbolParams, DocumentSymbolResponse, SymbolKind};

use crate::{positions::Positions, state::State};

pub fn answer(state: &State, params: DocumentSymbolParams) -> Option<DocumentSymbolResponse> {
    let view = state.view(&params.text_document.uri)?;
    Some(convert(outline(view.document), &view.positions).into())
}

#[expect(deprecated, reason = "the type has such a field, and no default")]
fn convert(symbols: Vec<Symbol>, positions: &Positions) -> Vec<DocumentSymbol> {
    let converted = symbols.into_iter().map(|it| DocumentSymbol {
        kind: match it.kind {
            assist::SymbolKind::Object => SymbolKind::OBJECT,
            assist::SymbolKind::Array => SymbolKind::ARRAY,
            assist::SymbolKind::Number => SymbolKind::NUMBER,
            assist::SymbolKind::Boolean => SymbolKind::BOOLEAN,
            assist::SymbolKind::Null => SymbolKind::NULL,
            assist::SymbolKind::Call => SymbolKind::FUNCTION,
            _ => SymbolKind::STRING,
        },
        range: positions.range(&it.span),
        selection_range: positions.range(&it.name_span),
        children: (!it.children.is_empty()).then(|| convert(it.children, positions)),
        name: it.name,
        detail: None,
        tags: None,
        deprecated: None,
    });
    converted.collect()
}
