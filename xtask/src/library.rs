//! What the library takes from `tree-sitter.json` and the grammars: its languages and node kinds.

use std::collections::BTreeSet;

use anyhow::{Context, Result};
use xshell::cmd;

use crate::{
    files::Generated,
    project::{GENERATED, Grammar, Project, literal, without_braces},
};

/// The names of the tokens that are not words.
const MARKS: [(&str, &str); 24] = [
    ("\"", "DoubleQuote"),
    ("\"\"\"", "TripleQuote"),
    ("%HUML", "HumlMark"),
    ("'", "SingleQuote"),
    ("(", "OpenParen"),
    (")", "CloseParen"),
    (",", "Comma"),
    ("-", "Dash"),
    (".", "Dot"),
    (":", "Colon"),
    ("::", "DoubleColon"),
    (";", "Semicolon"),
    ("<", "OpenAngle"),
    ("<+", "OpeningTagMark"),
    ("<-", "ClosingTagMark"),
    ("<>", "Diamond"),
    ("=", "Equals"),
    (">", "CloseAngle"),
    ("ERROR", "Error"),
    ("[", "OpenBracket"),
    ("]", "CloseBracket"),
    ("```", "Backticks"),
    ("{", "OpenBrace"),
    ("}", "CloseBrace"),
];

pub fn files(project: &Project) -> Result<Generated> {
    let sources = [
        ("core/src/formats/table.rs", table(project)),
        ("core/src/syntax/kind.rs", kinds(project)?),
    ];
    let formatted = sources.into_iter().map(|(path, text)| {
        let text = cmd!(project.sh, "rustfmt --edition 2024").stdin(text).quiet().read()?;
        Ok((path.into(), format!("// {GENERATED}\n\n{text}\n")))
    });
    formatted.collect()
}

fn table(project: &Project) -> String {
    let constant = |grammar: &Grammar| {
        let Grammar { name, title, .. } = grammar;
        let (upper, patterns, exceptions) = (
            name.to_uppercase(),
            literal(grammar.patterns()),
            literal(Vec::from_iter(grammar.exceptions().into_iter().flat_map(without_braces))),
        );
        format!(
            "/// {title}.\npub const {upper}: Self = Self(&Definition {{ name: {name:?}, title: {title:?},
             patterns: &{patterns}, exceptions: &{exceptions}, grammar: || grammars::LANGUAGE_{upper}.into(),
             highlights: grammars::{name}::HIGHLIGHTS_QUERY, injections: grammars::{name}::INJECTIONS_QUERY,
             format: &super::{name}::FORMAT }});\n\n"
        )
    };
    let constants: String = project.grammars.iter().map(constant).collect();
    let all: String =
        project.grammars.iter().map(|it| format!("Self::{},", it.name.to_uppercase())).collect();
    format!(
        "use tree_sitter_humanconf as grammars;\n\nuse super::language::{{Definition, Language}};\n\n
         impl Language {{ {constants} /// All the languages.\npub const ALL: &[Self] = &[{all}]; }}"
    )
}

fn kinds(project: &Project) -> Result<String> {
    let names = project.grammars.iter().flat_map(Grammar::node_kinds).chain(["ERROR"]);
    let (mut variants, mut to_name, mut from_name) = (String::new(), String::new(), String::new());
    for name in names.filter(|name| !name.starts_with('_')).collect::<BTreeSet<_>>() {
        let variant =
            variant(name).with_context(|| format!("name the token {name} in {}", file!()))?;
        variants += &format!("{variant},");
        to_name += &format!("Self::{variant} => {name:?},");
        from_name += &format!("{name:?} => Self::{variant},");
    }
    Ok(format!(
        "/// The kind of a node, in any of the grammars.
         #[derive(Clone, Copy, Debug, PartialEq, Eq)]
         pub enum Kind {{ {variants} }}

         impl Kind {{
             /// The name in the grammars, which for a token is its text.
             pub fn name(self) -> &'static str {{ match self {{ {to_name} }} }}

             /// The kind of a name. Hidden rules have none, and count as errors.
             pub fn named(name: &str) -> Self {{ match name {{ {from_name} _ => Self::Error }} }}
         }}"
    ))
}

fn variant(name: &str) -> Option<String> {
    if name.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'_') {
        return Some(name.split('_').map(|word| word[..1].to_uppercase() + &word[1..]).collect());
    }
    MARKS.iter().find(|(mark, _)| *mark == name).map(|(_, variant)| (*variant).into())
}
