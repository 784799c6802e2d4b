//! Helix's language entries.

use crate::{
    files::Generated,
    project::{GENERATED, Grammar, Project, literal},
};

pub const LANGUAGES: &str = "editors/helix/languages.toml";

const SERVER: &str = "\n[language-server.humanconf]\ncommand = \"humanconf\"\nargs = [\"lsp\"]\n";

pub fn files(project: &Project) -> Generated {
    let entries = project.grammars.iter().map(entry);
    let entries: String = entries.chain(project.grammars.iter().filter_map(plain_entry)).collect();
    Generated::from([(LANGUAGES.into(), format!("# {GENERATED}\n{SERVER}{entries}"))])
}

fn glob(pattern: impl AsRef<str>) -> String {
    format!("{{ glob = {} }}", literal(pattern.as_ref()))
}

fn entry(grammar: &Grammar) -> String {
    let globs = [grammar.file_names(), grammar.globs()].concat().into_iter().map(glob);
    let file_types: Vec<_> = grammar.extensions().into_iter().map(literal).chain(globs).collect();
    let editing = &grammar.editing;
    // Helix pairs single characters only, and would make four quotes of a fence's three.
    let is_in_fence =
        |mark: &str| editing.pairs.iter().any(|[open, _]| open.len() > 1 && open.starts_with(mark));
    let pairs: Vec<_> = editing
        .pairs
        .iter()
        .filter(|[open, _]| !is_in_fence(open))
        .map(|[open, close]| format!("{} = {}", literal(open), literal(close)))
        .collect();
    let block_comment = editing.block_comment.iter().map(|[start, end]| {
        format!("block-comment-tokens = {{ start = {}, end = {} }}\n", literal(start), literal(end))
    });
    format!(
        "\n[[language]]\nname = {}\nscope = {}\ninjection-regex = {}\nfile-types = [{}]\ncomment-tokens = {}\n{}\
         indent = {{ tab-width = 2, unit = \"  \" }}\nauto-pairs = {{ {} }}\n\
         language-servers = [\"humanconf\"]\n",
        literal(&grammar.name),
        literal(&grammar.scope),
        literal(&grammar.injection_regex),
        file_types.join(", "),
        literal(&editing.line_comments),
        block_comment.collect::<String>(),
        pairs.join(", "),
    )
}

/// Helix has no globs that exclude, but the longest one wins. So a language without a grammar
/// takes the files that are exceptions.
fn plain_entry(grammar: &Grammar) -> Option<String> {
    let mut globs = Vec::new();
    for exception in grammar.exceptions() {
        let trees = grammar.globs().into_iter().filter_map(|it| it.split_once("**/"));
        globs.extend(trees.map(|(tree, _)| glob(format!("{tree}**/{exception}"))));
    }
    globs.dedup();
    (!globs.is_empty()).then(|| {
        format!(
            "\n[[language]]\nname = \"{}-list\"\nscope = \"text.plain.{0}-list\"\n\
             file-types = [{}]\ncomment-tokens = [\"#\"]\n",
            grammar.name,
            globs.join(", ")
        )
    })
}
