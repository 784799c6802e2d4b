//! The lines with which each binding names the grammars. They end files that are otherwise written.

use anyhow::{Context, Result};

use crate::{
    files::{Generated, read_text},
    project::{GENERATED, Grammar, Project},
};

pub fn files(project: &Project) -> Result<Generated> {
    let each = |line: fn(&str, &str) -> String| -> String {
        project.grammars.iter().map(|Grammar { name, title, .. }| line(name, title)).collect()
    };
    let mut names: Vec<_> = project.grammars.iter().map(|it| format!("{:?}", it.name)).collect();
    let choices = names.join(", ");
    names.sort();
    let exported: String =
        names.iter().map(|it| format!("    \"language_{},\n", &it[1..])).collect();

    let tails = [
        (
            "rust/lib.rs",
            each(|name, title| {
                let upper = name.to_uppercase();
                format!(
                    "grammar!({title:?}, {name:?}, {name}, LANGUAGE_{upper}, tree_sitter_{name});\n"
                )
            }),
        ),
        ("node/index.js", each(|name, _| format!("exports.{name} = grammar('{name}');\n"))),
        ("node/index.d.ts", each(|name, _| format!("export const {name}: Grammar;\n"))),
        (
            "python/tree_sitter_humanconf/__init__.py",
            format!("__all__ = [\n{exported}    \"query\",\n]\n")
                + &each(|name, title| {
                    format!(
                        "\n\ndef language_{name}() -> object:\n    \"\"\"The grammar of {title}.\"\"\"\n    \
                         return _binding.language({name:?})\n"
                    )
                }),
        ),
        (
            "python/tree_sitter_humanconf/__init__.pyi",
            format!("_Language = Literal[{choices}]\n\n")
                + &each(|name, _| format!("def language_{name}() -> object: ...\n")),
        ),
    ];
    let mark = GENERATED.replace("Generated", "The rest is generated") + "\n";
    let files = tails.into_iter().map(|(path, tail)| {
        let path = format!("bindings/{path}");
        let text = read_text(&project.sh, &path)?;
        let (head, _) = text.split_once(&mark).with_context(|| format!("{path} lacks: {mark}"))?;
        Ok((path.into(), [head, &mark, &tail].concat()))
    });
    files.collect()
}
