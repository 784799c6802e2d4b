//! The C headers: one for each grammar, and a table of them all for the Node and Python bindings.

use crate::{
    files::Generated,
    project::{GENERATED, Grammar, Project},
};

pub fn files(project: &Project) -> Generated {
    let path = |grammar: &Grammar| format!("c/tree_sitter/tree-sitter-{}.h", grammar.name);
    let each =
        |line: &dyn Fn(&Grammar) -> String| project.grammars.iter().map(line).collect::<String>();
    let table = format!(
        "// {GENERATED}\n\n{}\ntypedef struct {{\n    const char *name;\n    const TSLanguage *(*language)(void);\n}} Grammar;\n\n\
         static const Grammar GRAMMARS[] = {{\n{}}};\n",
        each(&|grammar| format!("#include \"{}\"\n", path(grammar))),
        each(&|Grammar { name, .. }| format!("    {{\"{name}\", tree_sitter_{name}}},\n")),
    );
    let headers = project
        .grammars
        .iter()
        .map(|grammar| (format!("bindings/{}", path(grammar)).into(), header(grammar)));
    headers.chain([("bindings/grammars.h".into(), table)]).collect()
}

fn header(Grammar { name, title, .. }: &Grammar) -> String {
    let guard = format!("TREE_SITTER_{}_H_", name.to_uppercase());
    format!(
        "// {GENERATED}\n\n#ifndef {guard}\n#define {guard}\n\ntypedef struct TSLanguage TSLanguage;\n\n\
         #ifdef __cplusplus\nextern \"C\" {{\n#endif\n\n\
         // The grammar of {title}, for ts_parser_set_language.\nconst TSLanguage *tree_sitter_{name}(void);\n\n\
         #ifdef __cplusplus\n}}\n#endif\n\n#endif // {guard}\n"
    )
}
