//! Brings our entries into a user's `languages.toml`.

use std::path::Path;

use anyhow::{Context, Result, bail};
use toml_edit::{ArrayOfTables, DocumentMut, InlineTable, Item, Table, TableLike, Value, value};

/// Adds what the user's file lacks, and updates the file types and paths that an earlier
/// installation wrote. Every comment and every setting of the user's own stays.
pub fn merge(existing: &str, ours: &str, root: &Path) -> Result<String> {
    let (mut document, ours): (DocumentMut, DocumentMut) = (existing.parse()?, ours.parse()?);
    add_server(&mut document, &ours["language-server"]["humanconf"])?;
    for language in ours["language"].as_array_of_tables().into_iter().flatten() {
        let name = language["name"].as_str().unwrap_or_default();
        update_language(entry(&mut document, "language", name)?, language);
        if root.join("grammars").join(name).is_dir() {
            update_grammar(entry(&mut document, "grammar", name)?, name, root);
        }
    }
    let merged = document.to_string();
    Ok(if existing.contains("\r\n") {
        merged.replace("\r\n", "\n").replace('\n', "\r\n")
    } else {
        merged
    })
}

/// A user may have given the server its `config` already, and no command.
fn add_server(document: &mut DocumentMut, ours: &Item) -> Result<()> {
    let mut implicit = Table::new();
    implicit.set_implicit(true);
    let servers = document.entry("language-server").or_insert(implicit.into());
    let empty = if servers.is_table() { Table::new().into() } else { value(InlineTable::new()) };
    let server = servers.as_table_like_mut().map(|it| it.entry("humanconf").or_insert(empty));
    let server = server
        .and_then(Item::as_table_like_mut)
        .context("`language-server` is not a table of tables")?;
    if !server.contains_key("command") {
        for (key, setting) in ours.as_table().into_iter().flatten() {
            server.entry(key).or_insert(setting.clone());
        }
    }
    Ok(())
}

/// The entry of a list that has this name, which is added if there is none.
fn entry<'a>(
    document: &'a mut DocumentMut,
    list: &str,
    name: &str,
) -> Result<&'a mut dyn TableLike> {
    let is_wanted = |it: &dyn TableLike| it.get("name").and_then(Item::as_str) == Some(name);
    let found: Option<&mut dyn TableLike> =
        match document.entry(list).or_insert(ArrayOfTables::new().into()) {
            Item::ArrayOfTables(tables) => {
                if !tables.iter().any(|it| is_wanted(it)) {
                    tables.push(Table::from_iter([("name", value(name))]));
                }
                tables.iter_mut().find(|it| is_wanted(*it)).map(|it| it as _)
            }
            Item::Value(Value::Array(values)) => {
                if !values.iter().filter_map(Value::as_inline_table).any(|it| is_wanted(it)) {
                    values.push(InlineTable::from_iter([("name", name)]));
                }
                let mut tables = values.iter_mut().filter_map(Value::as_inline_table_mut);
                tables.find(|it| is_wanted(*it)).map(|it| it as _)
            }
            _ => bail!("`{list}` is not a list of tables"),
        };
    found.context("the entry is there")
}

fn update_language(target: &mut dyn TableLike, ours: &Table) {
    // Helix takes either name for this setting, but not both.
    let has_old_name = target.contains_key("comment-token");
    for (key, setting) in ours {
        if !(target.contains_key(key) || has_old_name && key == "comment-tokens") {
            target.insert(key, setting.clone());
        }
    }

    let (Some(theirs), Some(ours)) =
        (target.get_mut("file-types").and_then(Item::as_array_mut), ours["file-types"].as_array())
    else {
        return;
    };
    // A list without the language's first file type is all the user's own.
    for (index, file_type) in ours.iter().enumerate() {
        if !theirs.iter().any(|it| spelling(it) == spelling(file_type)) {
            if index == 0 {
                return;
            }
            theirs.push(file_type.clone());
        }
    }
}

/// A file type's extension or glob.
fn spelling(file_type: &Value) -> [Option<&str>; 2] {
    [file_type.as_str(), file_type.as_inline_table().and_then(|it| it.get("glob")?.as_str())]
}

fn update_grammar(target: &mut dyn TableLike, name: &str, root: &Path) {
    let folder = Path::new("grammars").join(name);
    let path = Value::from(root.join(&folder).to_string_lossy().as_ref());
    let source = target
        .entry("source")
        .or_insert_with(|| value(InlineTable::from_iter([("path", path.clone())])));
    // Such a path is that of the checkout which installed last.
    if let Some(old) = source.as_table_like_mut().and_then(|it| it.get_mut("path")?.as_value_mut())
        && old
            .as_str()
            .is_some_and(|it| Path::new(it).ends_with(&folder) && Some(it) != path.as_str())
    {
        let decor = old.decor().clone();
        *old = path;
        *old.decor_mut() = decor;
    }
}
