//! The Neovim plugin's list of languages, its ftplugins and its help tags.

use anyhow::Result;

use crate::{
    files::Generated,
    project::{GENERATED, Grammar, Project, literal, without_braces},
};

pub fn files(project: &Project) -> Result<Generated> {
    let entries: String = project.grammars.iter().map(entry).collect();
    let languages = format!(
        "-- {GENERATED}\n\n---@type table<string, humanconf.Language>\nreturn {{\n{entries}}}\n"
    );

    let help = project.sh.read_file("editors/neovim/doc/humanconf.txt")?;
    let mut tags: Vec<_> = help
        .split_whitespace()
        .filter_map(|word| word.strip_prefix('*')?.strip_suffix('*'))
        .collect();
    tags.sort_unstable();
    let tags = tags.iter().map(|tag| format!("{tag}\thumanconf.txt\t/*{tag}*\n")).collect();

    let mut files = Generated::from([
        ("editors/neovim/lua/humanconf/languages.lua".into(), languages),
        ("editors/neovim/doc/tags".into(), tags),
    ]);
    for Grammar { name, .. } in &project.grammars {
        files.insert(
            format!("editors/neovim/ftplugin/{name}.lua").into(),
            format!("-- {GENERATED}\n\nrequire(\"humanconf\").attach(0, \"{name}\")\n"),
        );
    }
    Ok(files)
}

fn entry(grammar: &Grammar) -> String {
    fn list(items: &[impl AsRef<str>]) -> String {
        let items: Vec<_> = items.iter().map(|item| literal(item.as_ref())).collect();
        if items.is_empty() { "{}".into() } else { format!("{{ {} }}", items.join(", ")) }
    }
    let patterns = |globs: Vec<&str>| {
        list(
            &globs
                .into_iter()
                .flat_map(without_braces)
                .map(|it| lua_pattern(&it))
                .collect::<Vec<_>>(),
        )
    };
    let fields = [
        ("extensions", list(&grammar.extensions())),
        ("filenames", list(&grammar.file_names())),
        ("patterns", patterns(grammar.globs())),
        ("exceptions", patterns(grammar.exceptions())),
        ("line_comments", list(&grammar.editing.line_comments)),
        ("block_comment", list(grammar.editing.block_comment.as_ref().map_or(&[], |it| &it[..]))),
    ];
    let fields: String =
        fields.iter().map(|(name, value)| format!("    {name} = {value},\n")).collect();
    format!("  {} = {{\n{fields}  }},\n", grammar.name)
}

/// A Lua pattern for the paths that end in a glob.
fn lua_pattern(glob: &str) -> String {
    let escaped = glob.replace('.', "%.").replace('-', "%-").replace("**/*", "**");
    let parts: Vec<_> = escaped.split("**").map(|part| part.replace('*', "[^/]*")).collect();
    format!(".*/{}", parts.join(".*"))
}
