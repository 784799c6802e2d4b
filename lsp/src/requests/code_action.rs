//! `textDocument/codeAction`: the quick fixes of the diagnostics on some lines.

use humanconf_core::{
    Diagnostic, Edit,
    check::{Change, QuickFix, Scope},
    uri,
};
use serde::Deserialize;
use serde_json::{Value, json};

use super::execute_command::command;
use crate::{diagnostics, protocol::Range, view::View};

pub const QUICK_FIX: &str = "quickfix";
pub const FIX_ALL: &str = "source.fixAll";

/// A comment that allows a warning is tried on the whole file. So after the first diagnostic, one is
/// offered only until so many bytes have been tried.
const MOST_TRIED: usize = 200_000;

#[derive(Deserialize)]
pub struct Params {
    range: Range,
    context: Context,
}

#[derive(Deserialize)]
struct Context {
    only: Option<Vec<String>>,
}

pub fn answer(view: &View, Params { range, context }: Params) -> Option<Vec<Value>> {
    if view.buffer.is_in_doubt {
        return None;
    }
    let is_asked_for =
        |kind: &str| context.only.as_ref().map(|only| only.iter().any(|it| kind.starts_with(it)));
    let fresh;
    let findings = match view.findings {
        Some(known) => known,
        None => {
            let checked = view.checker.check(&view.document, &view.settings, Scope::Editor).ok()?;
            fresh = diagnostics::own(checked.findings);
            &fresh
        }
    };

    // By lines, since a space that is wrong is hard to put a cursor on.
    let is_here = |it: &&Diagnostic| {
        let Range { start, end } = view.positions.range(&it.span);
        start.line <= range.end.line && range.start.line <= end.line
    };
    let here = findings.iter().filter(|_| is_asked_for(QUICK_FIX) != Some(false)).filter(is_here);
    let mut fixes = Vec::new();
    for (index, diagnostic) in here.enumerate() {
        let mut all = QuickFix::corrections(&view.document, diagnostic);
        if index * view.document.text().len() < MOST_TRIED {
            all.extend(QuickFix::allow_comments(&view.document, diagnostic));
        }
        fixes.extend(all.into_iter().map(|it| (it, diagnostic)));
    }
    fixes.sort_by_key(|it| !it.0.is_preferred);
    let has_correction = fixes.first().is_some_and(|it| it.0.is_preferred);

    let (mut actions, mut offered) = (Vec::new(), Vec::new());
    for (fix, diagnostic) in &fixes {
        let Some(edit) = workspace_edit(view, &fix.change).filter(|_| !offered.contains(&fix))
        else {
            continue;
        };
        offered.push(fix);
        let mut action = action(view, &fix.title, QUICK_FIX, &edit);
        if view.client.takes_actions() {
            action["diagnostics"] = json!([diagnostics::convert(diagnostic, &view.positions)]);
            action["isPreferred"] = fix.is_preferred.into();
        }
        actions.push(action);
    }
    let has_several = findings.iter().filter(|it| it.fix.is_some()).count() > 1;
    if is_asked_for(FIX_ALL).unwrap_or(has_correction && has_several)
        && let Ok(Some(fixed)) = view.checker.fix(&view.document, &view.settings)
    {
        let change = Change::Edits(vec![Edit::between(view.document.text(), fixed.text())]);
        let edit = workspace_edit(view, &change);
        actions.extend(edit.map(|it| action(view, "Apply all safe fixes", FIX_ALL, &it)));
    }
    Some(actions)
}

fn action(view: &View, title: &str, kind: &str, edit: &Value) -> Value {
    match view.client.takes_actions() {
        true => json!({ "title": title, "kind": kind, "edit": edit }),
        false => command(view, title, edit),
    }
}

fn workspace_edit(view: &View, change: &Change) -> Option<Value> {
    match change {
        Change::Edits(edits) => {
            let edits: Option<Vec<_>> = edits.iter().map(|it| view.edit(it)).collect();
            Some(json!({ "changes": { view.uri: edits? } }))
        }
        Change::Rename(name) => {
            let path = view.buffer.now.path.as_ref()?;
            let new = path.with_file_name(name);
            let can_rename =
                view.client.lists("/workspace/workspaceEdit/resourceOperations", "rename");
            let it =
                json!({ "kind": "rename", "oldUri": view.uri, "newUri": uri::from_path(&new) });
            (can_rename && path.exists() && !new.exists())
                .then(|| json!({ "documentChanges": [it] }))
        }
        _ => None,
    }
}
