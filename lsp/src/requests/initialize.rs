//! `initialize`.

use std::{path::PathBuf, sync::Arc};

use humanconf_core::{
    check::{Checker, ProjectChoice, Settings},
    uri,
};
use lsp_types::{
    CodeActionKind, CodeActionOptions, CompletionOptions, InitializeResult, OneOf,
    PositionEncodingKind, ServerCapabilities, ServerInfo, TextDocumentSyncKind,
    TextDocumentSyncOptions,
};
use serde_json::Value;

use crate::{
    failure::Failure,
    files::OpenFiles,
    positions::{Counting, Encoding},
    state::State,
};

/// Only what is needed is read of the parameters, so that a capability of the future does no harm.
pub fn initialize(params: &Value, project: ProjectChoice) -> Result<(State, Value), Failure> {
    let offered = params["capabilities"]["general"]["positionEncodings"].as_array();
    let (encoding, name) = match offered.is_some_and(|it| it.contains(&"utf-8".into())) {
        true => (Encoding::Utf8, PositionEncodingKind::UTF8),
        false => (Encoding::Utf16, PositionEncodingKind::UTF16),
    };
    let client = params["clientInfo"]["name"].as_str().unwrap_or_default();
    let ignores_lone_cr = ["neovim", "helix"].iter().any(|it| it.eq_ignore_ascii_case(client));
    let root = params["workspaceFolders"][0]["uri"].as_str().or(params["rootUri"].as_str());
    let process = params["processId"].as_u64().map(|id| PathBuf::from(format!("/proc/{id}")));
    let files = Arc::new(OpenFiles::default());
    let mut state = State {
        counting: Counting { encoding, ignores_lone_cr },
        root: root.and_then(uri::to_path).unwrap_or_default(),
        client_process: process.filter(|it| it.exists()),
        checker: Checker::new(files.clone(), Settings::default(), project),
        files,
        settings_error: None,
        buffers: Default::default(),
        stale: Default::default(),
    };
    state.settings_error = state.set_settings(&params["initializationOptions"]).err();
    let server_info = Some(ServerInfo {
        name: "humanconf".into(),
        version: Some(env!("CARGO_PKG_VERSION").into()),
    });
    Ok((
        state,
        serde_json::to_value(InitializeResult { capabilities: capabilities(name), server_info })?,
    ))
}

fn capabilities(encoding: PositionEncodingKind) -> ServerCapabilities {
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::INCREMENTAL),
        save: Some(true.into()),
        ..Default::default()
    };
    let actions = CodeActionOptions {
        code_action_kinds: Some(vec![CodeActionKind::QUICKFIX, CodeActionKind::SOURCE_FIX_ALL]),
        ..Default::default()
    };
    let triggers = Some([".", "(", "=", ":", "\""].map(String::from).into());
    ServerCapabilities {
        position_encoding: Some(encoding),
        text_document_sync: Some(sync.into()),
        code_action_provider: Some(actions.into()),
        completion_provider: Some(CompletionOptions {
            trigger_characters: triggers,
            ..Default::default()
        }),
        definition_provider: Some(OneOf::Left(true)),
        document_formatting_provider: Some(OneOf::Left(true)),
        document_symbol_provider: Some(OneOf::Left(true)),
        folding_range_provider: Some(true.into()),
        hover_provider: Some(true.into()),
        selection_range_provider: Some(true.into()),
        ..Default::default()
    }
}
