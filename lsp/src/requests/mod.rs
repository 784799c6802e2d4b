//! The requests, a file for each.

mod code_action;
mod completion;
mod definition;
mod document_symbol;
mod folding_range;
mod formatting;
mod hover;
mod initialize;
mod selection_range;

use lsp_server::ErrorCode;
use lsp_types::request::{
    CodeActionRequest, Completion, DocumentSymbolRequest, FoldingRangeRequest, Formatting,
    GotoDefinition, HoverRequest, Request, SelectionRangeRequest,
};
use serde_json::Value;

pub use self::initialize::initialize;
use crate::{failure::Failure, state::State};

pub fn answer(state: &mut State, method: &str, params: Value) -> Result<Value, Failure> {
    fn call<R: Request>(
        state: &State,
        params: Value,
        handler: fn(&State, R::Params) -> R::Result,
    ) -> Result<Value, Failure> {
        Ok(serde_json::to_value(handler(state, serde_json::from_value(params)?))?)
    }
    state.configure(params["textDocument"]["uri"].as_str().unwrap_or_default());
    match method {
        CodeActionRequest::METHOD => call::<CodeActionRequest>(state, params, code_action::answer),
        Completion::METHOD => call::<Completion>(state, params, completion::answer),
        DocumentSymbolRequest::METHOD => {
            call::<DocumentSymbolRequest>(state, params, document_symbol::answer)
        }
        FoldingRangeRequest::METHOD => {
            call::<FoldingRangeRequest>(state, params, folding_range::answer)
        }
        Formatting::METHOD => call::<Formatting>(state, params, formatting::answer),
        GotoDefinition::METHOD => call::<GotoDefinition>(state, params, definition::answer),
        HoverRequest::METHOD => call::<HoverRequest>(state, params, hover::answer),
        SelectionRangeRequest::METHOD => {
            call::<SelectionRangeRequest>(state, params, selection_range::answer)
        }
        _ => Err(Failure {
            code: ErrorCode::MethodNotFound,
            message: format!("there is no request `{method}`"),
        }),
    }
}
