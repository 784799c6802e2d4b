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
use crate::state::State;

/// Why a message has no effect.
pub struct Failure {
    pub code: ErrorCode,
    pub message: String,
}

impl From<serde_json::Error> for Failure {
    fn from(error: serde_json::Error) -> Self {
        Self { code: ErrorCode::InvalidParams, message: format!("a message is malformed: {error}") }
    }
}

pub fn answer(state: &State, method: &str, params: Value) -> Result<Value, Failure> {
    fn call<R: Request>(
        state: &State,
        params: Value,
        handler: fn(&State, R::Params) -> R::Result,
    ) -> Result<Value, Failure> {
        Ok(serde_json::to_value(handler(state, serde_json::from_value(params)?))?)
    }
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
