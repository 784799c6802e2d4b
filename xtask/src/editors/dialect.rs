//! Writes each query in each editor's capture names, by `editors/captures.toml`.

use std::collections::BTreeMap;

use anyhow::{Context, Result, bail, ensure};
use serde::Deserialize;

use crate::{
    files::{Generated, read_text},
    project::{GENERATED, Project},
};

#[derive(Deserialize)]
struct Table {
    editors: BTreeMap<String, Editor>,
    /// For each capture of the sources, its name in the editors that have another. An empty one drops it.
    captures: BTreeMap<String, BTreeMap<String, String>>,
}

#[derive(Deserialize)]
struct Editor {
    /// Where its queries go.
    folder: String,
    /// By the names of their sources.
    queries: BTreeMap<String, Query>,
}

#[derive(Deserialize)]
struct Query {
    /// The editor's name for the file, if it has another.
    file: Option<String>,
    knows: Vec<String>,
}

pub fn files(project: &Project) -> Result<Generated> {
    let table: Table = toml_edit::de::from_str(&project.sh.read_file("editors/captures.toml")?)?;
    let mut files = Generated::new();
    for (editor_name, editor) in &table.editors {
        for (query_name, query) in &editor.queries {
            for grammar in &project.grammars {
                let path = format!("{}/queries/{query_name}.scm", grammar.path);
                let source = read_text(&project.sh, &path)?;
                let text = table.translate(&source, editor_name, query).context(path)?;
                let file = query.file.as_ref().unwrap_or(query_name);
                files.insert(
                    format!("{}/{}/{file}.scm", editor.folder, grammar.name).into(),
                    format!("; {GENERATED}\n\n{text}"),
                );
            }
        }
    }
    Ok(files)
}

impl Table {
    /// Blank lines part a source's patterns. One is left out if the editor takes none of its
    /// captures, or if its first line is `; not for EDITOR, EDITOR`.
    fn translate(&self, source: &str, editor: &str, query: &Query) -> Result<String> {
        let mut patterns = Vec::new();
        for pattern in source.trim_end().split("\n\n") {
            let (excluded, pattern) = pattern
                .strip_prefix("; not for ")
                .and_then(|rest| rest.split_once('\n'))
                .unwrap_or(("", pattern));
            let mut is_used = false;
            let text = rename_captures(pattern, |capture| {
                let name = self.name_in(editor, query, capture)?;
                is_used |= !name.is_empty() && !name.starts_with('_');
                Ok(name.into())
            })?;
            if is_used && !excluded.split(", ").any(|it| it == editor) {
                patterns.push(text + "\n");
            }
        }
        Ok(patterns.join("\n"))
    }

    fn name_in<'a>(&'a self, editor: &str, query: &Query, capture: &'a str) -> Result<&'a str> {
        let Some(names) = self.captures.get(capture) else {
            bail!("@{capture} is not in editors/captures.toml")
        };
        let name = names.get(editor).map_or(capture, String::as_str);
        let is_known =
            name.is_empty() || name.starts_with('_') || query.knows.iter().any(|it| it == name);
        ensure!(is_known, "{editor} does not know @{name}");
        Ok(name)
    }
}

fn rename_captures(source: &str, mut rename: impl FnMut(&str) -> Result<String>) -> Result<String> {
    let (mut text, mut rest) = (String::new(), source);
    while let Some(start) = rest.find([';', '"', '@']) {
        text += &rest[..start];
        let (mark, after) = rest[start..].split_at(1);
        let mut is_escaped = false;
        let mut ends_string = |c| {
            let ends = c == '"' && !is_escaped;
            is_escaped = c == '\\' && !is_escaped;
            ends
        };
        let end = match mark {
            ";" => after.find('\n'),
            "@" => after.find(|c: char| !c.is_alphanumeric() && !"._-".contains(c)),
            _ => after.find(&mut ends_string).map(|it| it + 1),
        };
        let (token, later) = after.split_at(end.unwrap_or(after.len()));
        match (mark == "@").then(|| rename(token)).transpose()? {
            Some(name) if name.is_empty() => text.truncate(text.trim_end_matches(' ').len()),
            name => text += &format!("{mark}{}", name.as_deref().unwrap_or(token)),
        }
        rest = later;
    }
    Ok(text + rest)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn translate(source: &str) -> Result<String> {
        let table: Table = toml_edit::de::from_str(
            r#"
            editors.e = { folder = "f", queries.q.knows = ["x", "same"] }
            captures = { a = { e = "x" }, gone = { e = "" }, same = {}, odd = {}, _own = {} }
            "#,
        )?;
        table.translate(source, "e", &table.editors["e"].queries["q"])
    }

    #[test]
    fn renames_captures_and_nothing_else() {
        let source = "; @a\n((n \"@a\\\"@a\") @a @gone @same (#eq? @a \";\"))";
        assert_eq!(
            translate(source).unwrap(),
            "; @a\n((n \"@a\\\"@a\") @x @same (#eq? @x \";\"))\n"
        );
    }

    #[test]
    fn leaves_out_a_pattern_that_is_of_no_use_to_the_editor() {
        let source =
            "(k) @gone\n\n; why\n(l) @_own\n\n; not for e\n(m) @a\n\n; not for z\n(n) @a\n";
        assert_eq!(translate(source).unwrap(), "(n) @x\n");
    }

    #[test]
    fn refuses_a_capture_that_the_table_or_the_editor_lacks() {
        assert_eq!(
            translate("(n) @new").unwrap_err().to_string(),
            "@new is not in editors/captures.toml"
        );
        assert_eq!(translate("(n) @odd").unwrap_err().to_string(), "e does not know @odd");
    }
}
