//! The requests, a file for each.

mod code_action;
mod completion;
mod definition;
mod document_symbol;
mod execute_command;
mod folding_range;
mod formatting;
mod hover;
mod initialize;
mod inlay_hint;
mod references;
mod selection_range;
mod semantic_tokens;

use lsp_server::ErrorCode;
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Value, from_value, to_value};

pub use self::initialize::initialize;
use crate::{failure::Failure, state::State, view::View};

/// Whether editors ask again after each edit, so that an answer for an older text is of no use.
pub fn is_repeated_after_edits(method: &str) -> bool {
    method == "textDocument/inlayHint" || method.starts_with("textDocument/semanticTokens/")
}

pub fn answer(state: &mut State, method: &str, params: Value) -> Result<Value, Failure> {
    match method {
        "textDocument/codeAction" => call(state, params, code_action::answer),
        "textDocument/completion" => call(state, params, completion::answer),
        "textDocument/definition" => call(state, params, definition::answer),
        "textDocument/documentSymbol" => call(state, params, document_symbol::answer),
        "textDocument/foldingRange" => call(state, params, folding_range::answer),
        "textDocument/formatting" => call(state, params, formatting::answer),
        "textDocument/hover" => call(state, params, hover::answer),
        "textDocument/inlayHint" => {
            let uri = params["textDocument"]["uri"].as_str().unwrap_or_default().to_owned();
            call(state, params, inlay_hint::answer).inspect(|_| state.watch_hints(&uri))
        }
        "textDocument/references" => call(state, params, references::answer),
        "textDocument/selectionRange" => call(state, params, selection_range::answer),
        "textDocument/semanticTokens/full" | "textDocument/semanticTokens/range" => {
            call(state, params, semantic_tokens::answer)
        }
        "workspace/executeCommand" => execute_command::answer(state, from_value(params)?),
        _ => Err(Failure {
            code: ErrorCode::MethodNotFound,
            message: format!("there is no request `{method}`"),
        }),
    }
}

/// Answers a request about a file. One that is not open, or has no tree, gets `null`.
fn call<P: DeserializeOwned, R: Serialize>(
    state: &mut State,
    params: Value,
    handler: fn(&View, P) -> Option<R>,
) -> Result<Value, Failure> {
    let uri: String = from_value(params["textDocument"]["uri"].clone())?;
    let params = from_value(params)?;
    Ok(to_value(state.view(&uri).and_then(|it| handler(&it, params)))?)
}
