//! The Makefile's rules for each grammar. They are spelt out, since GNU make and BSD make have no
//! way in common to write one rule for them all.

use crate::{
    files::Generated,
    project::{GENERATED, Grammar, Project},
};

pub fn files(project: &Project) -> Generated {
    let names: Vec<_> = project.grammars.iter().map(|it| it.name.as_str()).collect();
    let version = &project.metadata.version;
    let major = version.split('.').next().unwrap_or_default();
    let text = format!(
        "# {GENERATED}\n\nNAMES = {}\nVERSION = {version}\nMAJOR = {major}\n{}",
        names.join(" "),
        project.grammars.iter().map(rules).collect::<String>()
    );
    Generated::from([("bindings/c/grammars.mk".into(), text)])
}

fn rules(Grammar { name, path, .. }: &Grammar) -> String {
    let compile = |file: &str| {
        format!(
            "$(BUILD)/{name}/src/{file}.o: {path}/src/{file}.c grammars/common/scanner.h $(STAMP)\n\
             \tmkdir -p $(@D)\n\
             \t$(COMPILE) -I {path}/src {path}/src/{file}.c\n"
        )
    };
    let (parser, scanner) = (compile("parser"), compile("scanner"));
    let objects = format!("$(OBJECTS_{name})");
    format!(
        "\nOBJECTS_{name} = $(BUILD)/{name}/src/parser.o $(BUILD)/{name}/src/scanner.o\n\
         {parser}{scanner}\
         $(BUILD)/libtree-sitter-{name}.a: {objects}\n\
         \t$(AR) rcs $@ {objects}\n\
         $(BUILD)/libtree-sitter-{name}.$(SUFFIX): {objects} $(RELINK_$(SYSTEM))\n\
         \tname={name}; $(LINK) {objects}\n"
    )
}
