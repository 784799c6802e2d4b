//! The Go binding's file for each grammar. Cgo compiles each file's C apart, which keeps the
//! grammars' static names from clashing.

use crate::{
    files::Generated,
    project::{GENERATED, Grammar, Project},
};

pub fn files(project: &Project) -> Generated {
    let path = |grammar: &Grammar| format!("bindings/go/{}.go", grammar.name).into();
    project.grammars.iter().map(|grammar| (path(grammar), binding(grammar))).collect()
}

fn binding(Grammar { name, camelcase, title, path, .. }: &Grammar) -> String {
    format!(
        r#"// {GENERATED}

package tree_sitter_humanconf

// #cgo CFLAGS: -std=c11 -I${{SRCDIR}}/../../{path}/src
// #include "../../{path}/src/parser.c"
// #include "../../{path}/src/scanner.c"
import "C"

import "unsafe"

// Language{camelcase} returns the grammar of {title}, for tree_sitter.NewLanguage.
func Language{camelcase}() unsafe.Pointer {{
	return unsafe.Pointer(C.tree_sitter_{name}())
}}
"#
    )
}
