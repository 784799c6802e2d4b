//! ast-grep's configuration and libraries.

use anyhow::Result;

use crate::{
    compile,
    files::Generated,
    project::{GENERATED, Project, literal},
};

const FOLDER: &str = "integrations/ast-grep";

/// Stands for `$` in patterns. Every grammar reads it, with capitals after it, as one word.
const EXPANDO: char = 'µ';

pub fn files(project: &Project) -> Generated {
    let mut languages = String::new();
    let mut globs = String::new();
    for grammar in &project.grammars {
        let (name, extensions) = (&grammar.name, literal(grammar.extensions()));
        languages += &format!(
            "  {name}:\n    libraryPath: lib/{name}.so\n    extensions: {extensions}\n    expandoChar: {EXPANDO}\n"
        );
        // ast-grep matches a file's name, and not its folder.
        let names = [grammar.file_names(), grammar.name_globs()].concat();
        if !names.is_empty() {
            globs += &format!("  {name}: {}\n", literal(names));
        }
    }
    let config = format!(
        "# {GENERATED}\nruleDirs: []\ncustomLanguages:\n{languages}languageGlobs:\n{globs}"
    );
    Generated::from([(format!("{FOLDER}/sgconfig.yml").into(), config)])
}

pub fn build(project: &Project) -> Result<()> {
    let folder = project.root.join(FOLDER);
    for grammar in &project.grammars {
        compile::to_library(project, grammar, &folder.join(format!("lib/{}.so", grammar.name)))?;
    }
    eprintln!(
        "Built the libraries. Give ast-grep --config {}",
        folder.join("sgconfig.yml").display()
    );
    Ok(())
}
