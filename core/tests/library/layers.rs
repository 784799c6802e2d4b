//! Each layer of the core uses only those before it, and each kind of knowledge has one place.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::Path,
};

use humanconf_core::{Code, Language};
use humanconf_test::root;

const LAYERS: [&str; 8] =
    ["text", "diagnostics", "syntax", "data", "formats", "catalog", "applications", "operations"];

/// The code of each file in a folder and below, without comments, by its path from the root.
fn sources(folder: &str) -> BTreeMap<String, String> {
    fn collect(path: &Path, all: &mut BTreeMap<String, String>) {
        if path.is_dir() {
            return fs::read_dir(path).unwrap().for_each(|it| collect(&it.unwrap().path(), all));
        }
        let text = fs::read_to_string(path).unwrap();
        let code = text.split_inclusive('\n').filter(|it| !it.trim_start().starts_with("//"));
        let name = path.strip_prefix(root()).unwrap().to_string_lossy().replace('\\', "/");
        all.insert(name, code.collect());
    }
    let mut all = BTreeMap::new();
    collect(&root().join(folder), &mut all);
    all
}

fn first_word(text: &str) -> &str {
    text.trim_start().split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap()
}

/// The next segment of each path that starts with a prefix, such as `crate::`.
fn named_after<'s>(prefix: &str, code: &'s str) -> Vec<&'s str> {
    let mut names = Vec::new();
    for rest in code.split(prefix).skip(1) {
        names.push(first_word(rest));
        let mut depth = 0;
        for (at, c) in rest.char_indices().take_while(|_| rest.starts_with('{')) {
            depth += i32::from(c == '{') - i32::from(c == '}');
            match (depth, c) {
                (0, _) => break,
                (1, '{' | ',') => names.push(first_word(&rest[at + 1..])),
                _ => {}
            }
        }
    }
    names.retain(|it| !it.is_empty());
    names
}

#[test]
fn no_layer_uses_a_later_one() {
    assert_eq!(
        named_after("crate::", "use crate::{\n a::{x, y},\n b,\n};\ncrate::c()"),
        ["a", "b", "c"]
    );
    for (index, layer) in LAYERS.iter().enumerate() {
        for (path, code) in sources(&format!("core/src/{layer}")) {
            assert!(!code.contains("super::super::super"), "{path}");
            for used in named_after("crate::", &code) {
                assert!(LAYERS[..=index].contains(&used), "{path} uses {used}");
            }
        }
    }
}

/// The folders of the formats and of the applications, each with its name.
fn owners() -> Vec<(String, String)> {
    let folders = ["formats", "applications"].into_iter().flat_map(|layer| {
        let entries =
            fs::read_dir(root().join("core/src").join(layer)).unwrap().map(Result::unwrap);
        let names =
            entries.filter(|it| it.path().is_dir()).map(|it| it.file_name().into_string().unwrap());
        names
            .filter(move |it| layer == "applications" || Language::from_name(it).is_some())
            .map(move |name| (format!("core/src/{layer}/{name}/"), name))
    });
    folders.collect()
}

/// The names in code that belong to one format or application.
fn special_names() -> BTreeSet<String> {
    let (core, mut names) = (sources("core/src"), BTreeSet::new());
    let mut codes = BTreeMap::<_, usize>::new();
    let shared = |path: &str| {
        !path.starts_with("core/src/operations")
            && !owners().iter().any(|it| path.starts_with(&it.0))
    };
    let shared: String = core.iter().filter(|it| shared(it.0)).map(|it| &**it.1).collect();
    for (folder, name) in owners() {
        let own: String =
            core.iter().filter(|it| it.0.starts_with(&folder)).map(|it| &**it.1).collect();
        let used: BTreeSet<_> = named_after("Code::", &own).into_iter().map(String::from).collect();
        used.into_iter().for_each(|it| *codes.entry(it).or_default() += 1);
        names.extend([format!("{name}::"), format!("Language::{}", name.to_uppercase())]);
    }
    let shared = named_after("Code::", &shared);
    let is_special = |code: &String| codes.get(code) == Some(&1) && !shared.contains(&&**code);
    let codes = Code::ALL.iter().map(|it| format!("{it:?}")).filter(is_special);
    names.extend(codes.map(|it| format!("Code::{it}")));

    let mut kinds = BTreeMap::<String, usize>::new();
    for grammar in Language::ALL.iter().map(|it| it.grammar()) {
        let named =
            (0..grammar.node_kind_count() as u16).filter(|it| grammar.node_kind_is_named(*it));
        let named: BTreeSet<_> = named.filter_map(|it| grammar.node_kind_for_id(it)).collect();
        for name in named.into_iter().filter(|it| !it.starts_with('_')) {
            let variant = name.split('_').map(|it| it[..1].to_uppercase() + &it[1..]).collect();
            *kinds.entry(variant).or_default() += 1;
        }
    }
    names.extend(kinds.into_iter().filter(|it| it.1 == 1).map(|it| format!("Kind::{}", it.0)));
    names
}

fn mentions(code: &str, name: &str) -> bool {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    code.match_indices(name).any(|(at, _)| {
        let goes_on = name.ends_with(is_word) && code[at + name.len()..].starts_with(is_word);
        !(code[..at].ends_with(is_word) || goes_on)
    })
}

#[test]
fn an_operation_knows_no_single_format_or_application() {
    let names = special_names();
    for name in [
        "Language::UDL",
        "ucl::",
        "rspamd::",
        "Code::LibuclMisreads",
        "Code::UnreadFile",
        "Kind::Macro",
    ] {
        assert!(names.contains(name), "{name} is not looked for");
    }
    for (path, code) in ["core/src/operations", "lsp/src", "cli/src"].into_iter().flat_map(sources)
    {
        for name in names.iter().map(String::as_str).chain(["rspamd", "CONFDIR"]) {
            assert!(!mentions(&code, name), "{path} names {name}");
        }
    }
}

#[test]
fn a_format_or_an_application_uses_no_other() {
    let owners = owners();
    for (folder, own) in &owners {
        for (path, code) in sources(folder) {
            for (_, other) in owners.iter().filter(|it| it.1 != *own) {
                assert!(!mentions(&code, &format!("{other}::")), "{path} uses {other}");
            }
        }
    }
}

#[test]
fn the_modules_of_the_server_import_each_other_in_no_circle() {
    let mut imports = BTreeMap::<String, BTreeSet<String>>::new();
    for (path, code) in sources("lsp/src") {
        let used = named_after("crate::", &code).into_iter().map(String::from);
        let module = first_word(&path["lsp/src/".len()..]);
        imports.entry(module.into()).or_default().extend(used.filter(|it| it != module));
    }
    while let Some(leaf) = imports.iter().find(|it| it.1.is_empty()).map(|it| it.0.clone()) {
        imports.remove(&leaf);
        imports.values_mut().for_each(|it| it.retain(|it| *it != leaf));
    }
    assert!(imports.is_empty(), "{imports:?}");
}
