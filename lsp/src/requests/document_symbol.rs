//! `textDocument/documentSymbol`.

use humanconf_core::assist::{Symbol, SymbolKind, outline};
use serde::de::IgnoredAny;
use serde_json::{Value, json};

use crate::view::View;

pub fn answer(view: &View, _: IgnoredAny) -> Option<Vec<Value>> {
    let symbols = outline(&view.document);
    if view.client.has("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport") {
        return Some(nested(view, &symbols));
    }
    let mut all = Vec::new();
    flatten(view, &symbols, None, &mut all);
    Some(all)
}

fn nested(view: &View, symbols: &[Symbol]) -> Vec<Value> {
    let converted = symbols.iter().map(|it| {
        let mut symbol = json!({
            "name": it.name,
            "kind": kind(it),
            "range": view.positions.range(&it.span),
            "selectionRange": view.positions.range(&it.name_span),
        });
        if !it.children.is_empty() {
            symbol["children"] = nested(view, &it.children).into();
        }
        symbol
    });
    converted.collect()
}

fn flatten(view: &View, symbols: &[Symbol], parent: Option<&str>, all: &mut Vec<Value>) {
    for it in symbols {
        let location = json!({ "uri": view.uri, "range": view.positions.range(&it.span) });
        let symbol =
            all.push_mut(json!({ "name": it.name, "kind": kind(it), "location": location }));
        if let Some(parent) = parent {
            symbol["containerName"] = parent.into();
        }
        flatten(view, &it.children, Some(&it.name), all);
    }
}

/// The protocol's number for a symbol's kind.
fn kind(symbol: &Symbol) -> u8 {
    match symbol.kind {
        SymbolKind::Call => 12,
        SymbolKind::Number => 16,
        SymbolKind::Boolean => 17,
        SymbolKind::Array => 18,
        SymbolKind::Object => 19,
        SymbolKind::Null => 21,
        _ => 15,
    }
}
