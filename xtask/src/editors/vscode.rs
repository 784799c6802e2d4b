//! The VS Code extension: what its manifest contributes, and each language's configuration.

mod file_types;
mod package;
mod settings;

use anyhow::Result;
use serde_json::{Map, Value, json};

pub use self::package::{install_dependencies, package};
use crate::{
    files::Generated,
    project::{Editing, GENERATED, Grammar, Project},
};

const FOLDER: &str = "editors/vscode";

/// The server's token types that the protocol lacks, each with a description and the TextMate
/// scope whose colour it takes.
const CUSTOM_TOKENS: [(&str, &str, &str); 6] = [
    ("escapeSequence", "An escape in a string.", "constant.character.escape"),
    ("boolean", "True or false.", "constant.language"),
    ("constant", "A null.", "constant.language"),
    ("label", "A label, such as the tag of a heredoc.", "entity.name.label"),
    ("tag", "The name of a tag.", "entity.name.tag"),
    ("punctuation", "The delimiters of a tag.", "punctuation.definition.tag"),
];

/// The standard token types whose usual scope is not the one in the TextMate grammars. Without
/// these, a file would change its colours when the server starts.
const STANDARD_TOKENS: [(&str, &str); 3] = [
    ("property", "support.type.property-name"),
    ("keyword", "keyword.other.directive"),
    ("decorator", "entity.other.attribute-name"),
];

/// In `package.json`, only `version` and `contributes` are generated, since npm edits the rest.
pub fn files(project: &Project) -> Result<Generated> {
    let path = format!("{FOLDER}/package.json");
    let mut manifest: Value = serde_json::from_str(&project.sh.read_file(&path)?)?;
    manifest["version"] = json!(project.metadata.version);
    manifest["contributes"] = contributions(&project.grammars)?;

    let mut files = Generated::from([(path.into(), format!("{manifest:#}\n"))]);
    for grammar in &project.grammars {
        let text = format!("// {GENERATED}\n{:#}\n", configuration(&grammar.editing));
        files.insert(format!("{FOLDER}/{}", configuration_path(grammar)).into(), text);
    }
    Ok(files)
}

fn configuration_path(grammar: &Grammar) -> String {
    format!("languages/{}.language-configuration.json", grammar.name)
}

fn syntax_path(grammar: &Grammar) -> String {
    format!("syntaxes/{}.tmLanguage.json", grammar.name)
}

fn contributions(grammars: &[Grammar]) -> Result<Value> {
    let each = |entry: &dyn Fn(&Grammar) -> Value| grammars.iter().map(entry).collect::<Vec<_>>();
    let mut languages = each(&|it| {
        json!({
            "id": it.name,
            "aliases": [it.title, it.name],
            "extensions": file_types::extensions(it),
            "filenames": it.file_names(),
            "filenamePatterns": file_types::patterns(it),
            "configuration": configuration_path(it),
        })
    });
    let exceptions = grammars.iter().map(file_types::exceptions).collect::<Result<Vec<_>>>()?;
    languages.push(json!({ "id": "plaintext", "filenamePatterns": exceptions.concat() }));

    let custom = CUSTOM_TOKENS.map(|(id, _, scope)| (id, scope));
    let scopes: Map<_, _> =
        STANDARD_TOKENS.iter().chain(&custom).map(|&(id, it)| (id.into(), json!([it]))).collect();
    let defaults = json!({
        "editor.semanticHighlighting.enabled": true,
        "editor.insertSpaces": true,
        "editor.tabSize": 2,
        // A half-typed key or value is often a string to the TextMate grammar.
        "editor.quickSuggestions": { "strings": "on" },
    });
    let defaults: Map<_, _> =
        grammars.iter().map(|it| (format!("[{}]", it.name), defaults.clone())).collect();

    Ok(json!({
        "languages": languages,
        "grammars": each(&|it| {
            json!({ "language": it.name, "scopeName": it.scope, "path": syntax_path(it) })
        }),
        "semanticTokenTypes": CUSTOM_TOKENS.map(|(id, it, _)| json!({ "id": id, "description": it })),
        "semanticTokenScopes": each(&|it| json!({ "language": it.name, "scopes": scopes })),
        "commands": [
            { "command": "humanconf.restartServer", "category": "humanconf", "title": "Restart Server" },
        ],
        "configurationDefaults": defaults,
        "configuration": settings::contribution(grammars),
    }))
}

fn configuration(editing: &Editing) -> Value {
    let mut comments = json!({ "lineComment": editing.line_comments.first() });
    if let Some(marks) = &editing.block_comment {
        comments["blockComment"] = json!(marks);
    }
    let pairs = || editing.pairs.iter();
    let brackets: Vec<_> = pairs().filter(|[open, close]| open != close).collect();
    // The angle brackets of a tag keep the theme's colour for them.
    let colorized: Vec<_> = brackets.iter().filter(|[open, _]| open != "<").collect();
    let closing = pairs().map(|[open, close]| {
        // With `string` here no quote would close, since any bare word is a string.
        let not_in: &[&str] = if open == close { &["comment"] } else { &[] };
        json!({ "open": open, "close": close, "notIn": not_in })
    });
    json!({
        "comments": comments,
        "brackets": brackets,
        "colorizedBracketPairs": colorized,
        "autoClosingPairs": closing.collect::<Vec<_>>(),
        "surroundingPairs": pairs().filter(|[open, _]| open.len() == 1).collect::<Vec<_>>(),
        "onEnterRules": enter_rules(editing),
    })
}

/// How a new line is indented, where the brackets do not say. These are not `indentationRules`,
/// with which VS Code would also indent old lines anew, and so change what they mean.
fn enter_rules(editing: &Editing) -> Vec<Value> {
    let Some(opener) = &editing.opens_block else { return Vec::new() };
    let fences = editing.pairs.iter().filter(|[open, _]| open.len() > 1).map(|[_, close]| {
        let action = json!({ "indent": "indentOutdent" });
        json!({ "beforeText": opener, "afterText": format!("^{close}"), "action": action })
    });
    fences.chain([json!({ "beforeText": opener, "action": { "indent": "indent" } })]).collect()
}
