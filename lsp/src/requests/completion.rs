//! `textDocument/completion`.

use humanconf_core::{
    Edit,
    assist::{Completion, CompletionKind, completions_with, path_completions},
};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::{protocol::Position, view::View};

#[derive(Deserialize)]
pub struct Params {
    position: Position,
    #[serde(default)]
    context: Value,
}

const ITEM: &str = "/textDocument/completion/completionItem";

pub fn answer(view: &View, Params { position, context }: Params) -> Option<Vec<Value>> {
    const BY_CHARACTER: u8 = 2;
    let (document, offset) = (&*view.document, view.positions.offset(position)?);
    let mut found = completions_with(document, offset, view.schema().as_deref(), &view.expander());
    if let Some(path) = &view.buffer.now.real_path {
        let expander = view.checker.expander(&view.settings);
        found.extend(path_completions(document, offset, &expander, path));
    }

    let items = found.into_iter().enumerate().filter_map(|(index, mut it)| {
        let typed = &document.text()[it.span.start..offset];
        // Editors match this against all of the word that has been typed, its quote too.
        let filter = match typed.chars().next().filter(|it| matches!(it, '"' | '\'')) {
            Some(quote) => format!("{quote}{}{quote}", it.label),
            None => it.label.clone(),
        };
        let fits = filter.to_lowercase().starts_with(&typed.to_lowercase());
        // A menu that nobody has asked for opens only if it has something to offer.
        if !fits && context["triggerKind"] == BY_CHARACTER {
            return None;
        }
        // Neovim replaces nothing after the cursor.
        if view.client.is_neovim() {
            it = it.ending_at(document.text(), offset)?;
        }
        let mut item = convert(view, &it)?;
        (item["filterText"], item["sortText"]) = (filter.into(), format!("{index:05}").into());
        if view.client.is_neovim() && view.client.has(&format!("{ITEM}/snippetSupport")) {
            keep_whole_in_neovim(&mut item, &it, typed, fits)?;
        }
        Some(item)
    });
    Some(items.collect())
}

fn convert(view: &View, it: &Completion) -> Option<Value> {
    const DEPRECATED: u8 = 1;
    // The protocol's Property, Function, File, Folder and EnumMember.
    let kind = match it.kind {
        CompletionKind::Key => 10,
        CompletionKind::Macro => 3,
        CompletionKind::File => 17,
        CompletionKind::Folder => 19,
        _ => 20,
    };
    let edit = view.edit(&Edit { span: it.span.clone(), text: it.text.clone() })?;
    let mut item = json!({ "label": it.label, "kind": kind, "textEdit": edit });
    let takes_markdown = view.client.lists(&format!("{ITEM}/documentationFormat"), "markdown");
    if let Some(markdown) = it.markdown.as_ref().filter(|_| takes_markdown) {
        item["documentation"] = json!({ "kind": "markdown", "value": markdown });
    } else if let Some(plain) = &it.description {
        item["documentation"] = json!(plain);
    }
    if it.is_deprecated {
        item["deprecated"] = true.into();
        if view.client.lists(&format!("{ITEM}/tagSupport/valueSet"), DEPRECATED) {
            item["tags"] = json!([DEPRECATED]);
        }
    }
    Some(item)
}

/// Neovim's own completion cuts plain text at its first space. Of a snippet it inserts the label, or
/// the filter text if that label starts with no letter, and it may never expand the snippet. So an
/// item that would be cut short becomes a snippet in which all three are the same.
fn keep_whole_in_neovim(item: &mut Value, it: &Completion, typed: &str, fits: bool) -> Option<()> {
    const SNIPPET: u8 = 2;
    // A key's separator may be lost.
    let mut words = it.text.split(char::is_whitespace);
    if words.next()?.contains(&it.label) || words.next().is_none() {
        return Some(());
    }
    let escaped = it.text.replace('\\', "\\\\").replace('$', "\\$");
    (item["insertTextFormat"], item["textEdit"]["newText"]) = (SNIPPET.into(), escaped.into());
    (item["label"], item["filterText"]) = (json!(it.text), json!(it.text));
    if !it.text.starts_with(typed) {
        // It takes an item without a filter text for one that the server has filtered.
        item.as_object_mut()?.remove("filterText");
        return fits.then_some(());
    }
    Some(())
}
