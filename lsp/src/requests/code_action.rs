//! `textDocument/codeAction`: the fixes of `check --fix`, and the suggestions that it leaves alone.

use humanconf_core::{Edit, check::Scope};
use lsp_types::{CodeAction, CodeActionKind, CodeActionParams, CodeActionResponse, WorkspaceEdit};

use crate::{diagnostics::convert, state::State};

pub fn answer(state: &State, params: CodeActionParams) -> Option<CodeActionResponse> {
    let uri = &params.text_document.uri;
    let view = state.view(uri).filter(|it| !it.buffer.is_in_doubt)?;
    let action = |title: String, kind, edit: &Edit| {
        Some(CodeAction {
            title,
            kind: Some(kind),
            edit: Some(WorkspaceEdit::new([(uri.clone(), vec![view.edit(edit)?])].into())),
            ..Default::default()
        })
    };
    let is_asked_for = |kind: CodeActionKind| {
        params
            .context
            .only
            .as_ref()
            .map(|only| only.iter().any(|it| kind.as_str().starts_with(it.as_str())))
    };

    let settings = &view.buffer.settings;
    let checked = view.checker.check(view.document, settings, Scope::File).ok()?;
    let diagnostics = checked.findings.iter().map(|it| &it.diagnostic);
    let fixable = diagnostics
        .clone()
        .filter_map(|it| Some((it, it.fix.as_ref().or(it.suggestion.as_ref())?)));
    let mut actions = Vec::new();
    for (diagnostic, fix) in
        fixable.filter(|_| is_asked_for(CodeActionKind::QUICKFIX) != Some(false))
    {
        // By lines, since a space that is wrong is hard to put a cursor on.
        let shown = convert(&view, diagnostic);
        if shown.range.start.line <= params.range.end.line
            && params.range.start.line <= shown.range.end.line
        {
            let title = match diagnostic.fix {
                Some(_) => format!("Fix: {}", diagnostic.message),
                None => format!("Change to `{}`", fix.text),
            };
            actions.extend(action(title, CodeActionKind::QUICKFIX, fix).map(|it| CodeAction {
                diagnostics: Some(vec![shown]),
                is_preferred: Some(true),
                ..it
            }));
        }
    }
    if is_asked_for(CodeActionKind::SOURCE_FIX_ALL)
        .unwrap_or(!actions.is_empty() && diagnostics.filter(|it| it.fix.is_some()).count() > 1)
        && let Ok(Some(fixed)) = view.checker.fix(view.document, settings)
    {
        let edit = Edit::between(view.document.text(), fixed.text());
        actions.extend(action(
            "Apply all safe fixes".into(),
            CodeActionKind::SOURCE_FIX_ALL,
            &edit,
        ));
    }
    Some(actions.into_iter().map(Into::into).collect())
}
