//! Loads what `cargo xtask helix` installed under `HELIX_CONFIG`, as Helix does.

use std::{cell::RefCell, env, fs, path::PathBuf, time::Duration};

use ropey::Rope;
use tree_house::{
    InjectionLanguageMarker, Language, LanguageConfig, LanguageLoader, Syntax,
    highlighter::{Highlight, Highlighter},
    text_object::TextObjectQuery,
    tree_sitter::{Grammar, InactiveQueryCursor, Query, RopeInput, query::UserPredicate},
};

struct Helix {
    languages: Vec<(String, LanguageConfig)>,
    scopes: RefCell<Vec<String>>,
}

fn runtime() -> PathBuf {
    PathBuf::from(env::var_os("HELIX_CONFIG").expect("run `cargo xtask test --hosts`"))
        .join("runtime")
}

fn query_text(language: &str, name: &str) -> String {
    fs::read_to_string(runtime().join(format!("queries/{language}/{name}.scm"))).unwrap()
}

fn example(language: &str) -> String {
    let examples = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../../examples")).unwrap();
    let path = examples
        .map(|entry| entry.unwrap().path())
        .find(|path| path.extension().is_some_and(|it| it == language));
    fs::read_to_string(path.unwrap()).unwrap()
}

impl Helix {
    fn start() -> Self {
        let scopes = RefCell::new(Vec::new());
        let languages = fs::read_dir(runtime().join("queries")).unwrap().map(|entry| {
            let name = entry.unwrap().file_name().into_string().unwrap();
            let library =
                runtime().join("grammars").join(&name).with_extension(env::consts::DLL_EXTENSION);
            // SAFETY: the library is a grammar that was just built.
            let grammar = unsafe { Grammar::new(&name, &library) }.unwrap();
            let config = LanguageConfig::new(
                grammar,
                &query_text(&name, "highlights"),
                &query_text(&name, "injections"),
                "",
            )
            .unwrap();
            config.configure(|scope| {
                scopes.borrow_mut().push(scope.into());
                Some(Highlight::new(scopes.borrow().len() as u32 - 1))
            });
            (name, config)
        });
        Self { languages: languages.collect(), scopes }
    }

    fn language(&self, name: &str) -> Option<Language> {
        self.languages
            .iter()
            .position(|(it, _)| it == name)
            .map(|index| Language::new(index as u32))
    }

    fn parse(&self, language: &str, text: &Rope) -> Syntax {
        Syntax::new(text.slice(..), self.language(language).unwrap(), Duration::from_secs(60), self)
            .unwrap()
    }

    /// The innermost scope at the start of some text of a language's example.
    fn scope_of(&self, language: &str, needle: &str) -> String {
        let text = example(language);
        let (offset, rope) = (text.find(needle).unwrap() as u32, Rope::from(text));
        let syntax = self.parse(language, &rope);
        let mut highlighter = Highlighter::new(&syntax, rope.slice(..), self, ..);
        while highlighter.next_event_offset() <= offset {
            highlighter.advance();
        }
        let innermost = highlighter.active_highlights().next_back();
        innermost.map(|it| self.scopes.borrow()[it.idx()].clone()).unwrap_or_default()
    }

    fn query(&self, language: &str, name: &str) -> Query {
        let grammar = self.get_config(self.language(language).unwrap()).unwrap().grammar;
        let check = |_, predicate: UserPredicate| {
            let known = ["same-line?", "not-same-line?", "not-one-line?"];
            let is_known =
                matches!(&predicate, UserPredicate::Other(it) if known.contains(&it.name()));
            assert!(name == "indents" && is_known, "a predicate: {predicate}");
            Ok(())
        };
        Query::new(grammar, &query_text(language, name), check).unwrap()
    }

    /// Each match of a query, as `capture=text` for the captures that Helix knows. The predicates
    /// about lines are not applied.
    fn matches(&self, language: &str, name: &str, text: &str) -> Vec<String> {
        let (rope, query) = (Rope::from(text), self.query(language, name));
        let syntax = self.parse(language, &rope);
        let input = RopeInput::new(rope.slice(..));
        let mut cursor =
            InactiveQueryCursor::default().execute_query(&query, &syntax.tree().root_node(), input);
        let mut matches = Vec::new();
        while let Some(found) = cursor.next_match() {
            let captures = found.matched_nodes().map(|it| {
                let range = it.node.start_byte() as usize..it.node.end_byte() as usize;
                format!("{}={}", query.capture_name(it.capture), &text[range])
            });
            matches.push(captures.filter(|it| !it.starts_with('_')).collect::<Vec<_>>().join(" "));
        }
        matches
    }
}

impl LanguageLoader for Helix {
    fn language_for_marker(&self, marker: InjectionLanguageMarker) -> Option<Language> {
        match marker {
            InjectionLanguageMarker::Name(name) => self.language(name),
            InjectionLanguageMarker::Match(name) => self.language(&name.to_string()),
            _ => None,
        }
    }

    fn get_config(&self, language: Language) -> Option<&LanguageConfig> {
        Some(&self.languages[language.idx()].1)
    }
}

#[test]
fn the_examples_get_the_scopes_of_helix() {
    let helix = Helix::start();
    for (language, text, scope) in [
        ("ucl", "debug", "variable.other.member"),
        ("ucl", "off", "constant.builtin.boolean"),
        ("ucl", "16mb", "constant.numeric"),
        ("ucl", "\\u2192", "constant.character.escape"),
        ("ucl", "\"public\"", "type"),
        ("ucl", ".include", "function.macro"),
        ("ucl", "mostly", "comment"),
        ("huml", "replicas", "variable.other.member"),
        ("huml", "0o027", "constant.numeric"),
        ("huml", "null", "constant.builtin"),
        ("huml", "# This is text", "string"),
        ("up", "0.75", "constant.numeric"),
        ("up", "true", "constant.builtin.boolean"),
        ("up", "Spring", "string"),
        ("up", "$time", "function"),
        ("up", "30s", "constant.numeric"),
        ("udl", "draft", "variable.other.member"),
        ("udl", "wide", "attribute"),
        ("udl", "section", "tag"),
        ("uber", "@import", "keyword.directive"),
        ("uber", "0x1.8p-1", "constant.numeric"),
        ("uber", "'ttl", "variable.other.member"),
    ] {
        assert_eq!(helix.scope_of(language, text), scope, "{language}: {text}");
    }
}

#[test]
fn entries_items_and_comments_are_text_objects() {
    let helix = Helix::start();
    for (language, entry, value, item) in [
        ("ucl", "debug = off", "off", "\"h2\","),
        ("huml", "replicas: 3", "3", "\"north\","),
        ("up", "jobs!int 8", "8", "linux,"),
        ("udl", "name: The gardener", "The gardener", "spring;"),
        ("uber", "retries := 3", "3", "/var/cache,"),
    ] {
        let (text, objects) =
            (example(language), TextObjectQuery { query: helix.query(language, "textobjects") });
        let rope = Rope::from(text.as_str());
        let syntax = helix.parse(language, &rope);
        let texts = |capture| {
            let nodes = objects.capture_nodes(
                capture,
                syntax.tree().root_node(),
                rope.slice(..),
                InactiveQueryCursor::default(),
            );
            nodes.unwrap().map(|node| &text[node.start_byte()..node.end_byte()]).collect::<Vec<_>>()
        };
        assert!(texts("entry.around").contains(&entry), "{language}");
        assert!(texts("entry.inside").contains(&value), "{language}");
        assert!(texts("parameter.around").contains(&item), "{language}");
        assert!(texts("comment.around")[0].starts_with(['#', '/']), "{language}");
    }
}

/// What Helix makes of these captures is in `test_helix_editor.py`.
#[test]
fn half_typed_text_has_the_captures_that_indent_it() {
    let helix = Helix::start();
    for (language, text, capture, is_expected) in [
        ("ucl", "s {\n  p = <<EOD\n}\n", "align=<<EOD", true),
        ("ucl", "s {\n  p = <<EOD\nx\nEOD\n}\n", "anchor=EOD", true),
        ("up", "s {\n  p ```\n}\n", "align=```", true),
        ("up", "motd!4:\n", "outdent=motd!4:", true),
        ("up", "motd:\n", "outdent", false),
        ("udl", "x: 1;\na: <+p>\n", "outdent=a extend.prevent-once=<+p>", true),
        ("udl", "a: {}\n", "indent", false),
        ("udl", "a: {\n}\n", "indent", true),
        ("huml", "a::\n", "indent.always=a:: extend=a::", true),
        ("huml", "a::\n  b::\n", "indent.always=a::\n  b::\n outdent.always=a::", true),
        ("huml", "a:: 1, 2\n", "indent.always", false),
        ("huml", "a:: []\n", "indent.always", false),
        ("huml", "- ::\n", "anchor=:: align= extend=", true),
    ] {
        let matches = helix.matches(language, "indents", text);
        assert_eq!(matches.iter().any(|it| it.contains(capture)), is_expected, "{text}{matches:?}");
    }
}

#[test]
fn a_named_section_is_one_symbol_with_its_key() {
    assert_eq!(
        Helix::start().matches("ucl", "tags", "listener \"public\" \"v4\" { a = 1 }"),
        [
            "definition.section=listener \"public\" \"v4\" { a = 1 }",
            "definition.field=a = 1 name=a"
        ]
    );
}

#[test]
fn the_other_queries_compile() {
    let helix = Helix::start();
    assert_eq!(helix.languages.len(), 5);
    for (language, _) in &helix.languages {
        for (query, capture) in
            [("indents", "indent"), ("rainbows", "rainbow.scope"), ("tags", "definition.field")]
        {
            assert!(
                helix.query(language, query).get_capture(capture).is_some(),
                "{language} {query}"
            );
        }
    }
}
