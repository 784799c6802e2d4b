use humanconf_core::{Language, search::Search};
use humanconf_test::write::write;
use serde_json::json;

use crate::{HUML, UBER, UCL, UDL, UP, parse};

/// The text of each match's last capture.
fn found(search: &Search, language: Language, text: &str) -> Vec<String> {
    search
        .run(&parse(language, text))
        .iter()
        .map(|it| text[it.captures.last().unwrap().span.clone()].into())
        .collect()
}

#[test]
fn a_key_is_found_by_its_path_in_every_format() {
    let data = json!({ "port": 1, "server": { "port": 2, "tls": { "port": 3 } }, "list": [{ "port": 4 }, { "port": 5 }] });
    for &language in Language::ALL {
        let text = write(language, &data);
        assert_eq!(found(&Search::key("server.port"), language, &text), ["2"], "{language}");
        assert_eq!(found(&Search::key("list.port"), language, &text), ["4", "5"], "{language}");
        assert_eq!(found(&Search::key("server.por"), language, &text), [""; 0], "{language}");
    }
}

#[test]
fn a_path_goes_through_section_names_and_dotted_names() {
    assert_eq!(
        found(
            &Search::key("a.b.c"),
            UCL,
            "a \"b\" { c = 1 }\na.b { c = 2 }\n.m(a { b { c = 3 } }) x"
        ),
        ["1", "2"]
    );
    assert_eq!(
        found(&Search::key("a.b"), UBER, "a.b 1\na { \"\\u0062\" 2 }\na.b.c 3\na.bc 4"),
        ["1", "2", "3"]
    );
    assert_eq!(found(&Search::key("a\\.b"), UBER, "a.b 1\n'a.b' 2"), ["2"]);
    assert_eq!(found(&Search::key("a.b"), UDL, "a: Shape {b: 1};"), ["1"]);
}

#[test]
fn a_query_is_skipped_for_a_format_that_lacks_its_nodes() {
    let search = Search::query("(number) @n", Language::ALL).unwrap();
    assert_eq!(
        [UCL, HUML, UP, UDL, UBER].map(|it| search.applies_to(it)),
        [true, true, false, false, true]
    );
    assert_eq!(found(&search, HUML, "a:: 1, 2"), ["1", "2"]);
}

#[test]
fn captures_are_hidden_by_an_underscore_and_added_if_there_are_none() {
    let search =
        Search::query(r#"((pair key: (key) @_k) (#eq? @_k "b")) (null) ; why"#, &[UCL]).unwrap();
    assert_eq!(found(&search, UCL, "a = null; b = 2"), ["null", "b = 2"]);
}

#[test]
fn a_query_that_fits_no_format_says_where() {
    for (query, offset, message) in [
        ("(macro (nothing))", 8, "there is no node `nothing`"),
        ("(pair size: (_))", 6, "there is no field `size`"),
        (
            "((key) @k (#odd? @k))",
            11,
            "`#odd?` is not a known predicate; use `#eq?`, `#match?` or `#any-of?`",
        ),
        ("", 0, "the query has no pattern"),
    ] {
        let error = Search::query(query, Language::ALL).err().unwrap();
        assert_eq!((error.offset, &*error.message), (offset, message));
    }
}
