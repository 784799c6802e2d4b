use serde_json::{Value, json};

use crate::{Folder, fine};

fn mixed() -> Folder {
    Folder::with(&[
        ("a.ucl", "server {\n  port = 1;\n}\n"),
        ("b.huml", "server::\n  port: 2\n"),
        ("c/d.up", "server { port!int 3 }\n"),
    ])
}

#[test]
fn a_query_runs_over_a_tree_of_mixed_files() {
    let query = r#"(pair key: (_) @k value: (_) @v (#eq? @k "port"))"#;
    let expected = "./a.ucl:2:3: @k port\n./a.ucl:2:10: @v 1\n./b.huml:2:3: @k port\n./b.huml:2:9: @v 2\n./c/d.up:1:10: @k port\n./c/d.up:1:19: @v 3\n";
    assert_eq!(mixed().run(&["search", query, "."]), fine(expected));
    assert_eq!(
        mixed().run(&["search", "(type_annotation) @t", "."]),
        fine("./c/d.up:1:14: @t !int\n")
    );
}

#[test]
fn a_key_needs_no_query() {
    assert_eq!(
        mixed().run(&["search", "--key", "server.port", "a.ucl", "c"]),
        fine("a.ucl:2:3: port = 1\nc/d.up:1:10: port!int 3\n")
    );
    assert_eq!(
        mixed().run(&["search", "--key", "server", "b.huml"]),
        fine("b.huml:1:1: server:: …\n")
    );
}

#[test]
fn json_has_each_capture_with_its_place() {
    let list: Value = serde_json::from_str(
        &mixed().run(&["search", "--format=json", "(number) @n", "b.huml"]).out,
    )
    .unwrap();
    let capture = json!({ "name": "n", "kind": "number", "text": "2", "line": 2, "column": 9, "end_line": 2, "end_column": 10 });
    assert_eq!(
        list,
        json!([{ "file": "b.huml", "language": "huml", "line": 2, "column": 9, "captures": [capture] }])
    );
}

#[test]
fn nothing_found_and_bad_usage_have_their_exit_codes() {
    assert_eq!(mixed().run(&["search", "--key", "port", "."]).code, 1);
    assert_eq!(mixed().run(&["search", "(key)"]).code, 2);
    let run = mixed().run(&["search", "(pair\n  (nothing))", "."]);
    assert_eq!(run.code, 2);
    assert!(
        run.err.contains("there is no node `nothing`")
            && run.err.contains("2 |   (nothing))\n  |    ^"),
        "{}",
        run.err
    );
}
