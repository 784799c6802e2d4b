use std::{collections::BTreeMap, time::Duration};

use humanconf_core::{Language, from_str, from_str_strict};
use serde::{Deserialize, de::DeserializeOwned};

use crate::{HUML, UBER, UCL, UDL, UP};

#[derive(Debug, Deserialize, PartialEq)]
#[serde(deny_unknown_fields)]
struct Config {
    name: String,
    server: Server,
    note: Option<String>,
}

#[derive(Debug, Deserialize, PartialEq)]
struct Server {
    ports: Vec<u16>,
    secure: bool,
    share: f32,
    mode: Mode,
}

#[derive(Debug, Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
enum Mode {
    Fast,
    Limit(u8),
}

const TEXTS: [(Language, &str); 5] = [
    (
        UCL,
        "name = \"7\";\nserver {\n  ports = [80, 443];\n  secure = on; share = 0.5; mode = fast;\n}\n",
    ),
    (
        HUML,
        "name: \"7\"\nserver::\n  ports:: 80, 443\n  secure: true\n  share: 0.5\n  mode: \"fast\"\n",
    ),
    (UP, "name 7\nserver {\n  ports [80, 443]\n  secure yes\n  share 0.5\n  mode fast\n}\n"),
    (
        UDL,
        "name: 7;\nserver: {\n  ports: [80; 443];\n  secure: true; share: 0.5; mode: fast;\n};\n",
    ),
    (UBER, "name: \"7\"\nserver { secure: on, share: .5, mode: fast }\nserver.ports: [80, 443]\n"),
];

fn field<T: DeserializeOwned>(language: Language, text: &str) -> Result<T, String> {
    let map = from_str::<BTreeMap<String, T>>(language, text).map_err(|error| error.to_string());
    Ok(map?.remove("k").unwrap())
}

#[test]
fn each_format_fills_one_type() {
    for (language, text) in TEXTS {
        let server = Server { ports: vec![80, 443], secure: true, share: 0.5, mode: Mode::Fast };
        assert_eq!(from_str(language, text), Ok(Config { name: "7".into(), server, note: None }));
    }
}

#[test]
fn an_error_has_its_line_column_and_path() {
    for (language, text) in TEXTS {
        let text = text.replace("443", "70000");
        let error = from_str::<Config>(language, &text).unwrap_err();
        let column = text.lines().nth(2).unwrap().find("70000").unwrap() + 1;
        assert_eq!(
            error.to_string(),
            format!("line 3, column {column}: server.ports[1]: invalid value: 70000, expected u16")
        );
        assert_eq!((error.line(), error.column()), (3, column));
    }
    let error = |text| from_str::<Config>(UCL, text).unwrap_err().to_string();
    assert!(error("name = a;\n  nmae = b;").starts_with("line 2, column 3: nmae: unknown field"));
    assert_eq!(error("\nserver { ports = 1 }"), "line 2, column 1: server: missing field `secure`");
    assert_eq!(
        error("name = a;\nname = b;"),
        "line 2, column 1: name: the key is given 2 times, expected a string"
    );
    assert!(error("name = a;\nb = \"x\n").starts_with("line 2, column 5: string opened on line 2"));
    assert!(error(&"[".repeat(2000)).contains("limit of 1,000 levels"));
}

#[test]
fn only_untyped_text_becomes_a_number_or_a_boolean() {
    assert_eq!(field(UP, "k -5"), Ok(-5_i8));
    assert_eq!(field(UDL, "k: no;"), Ok(false));
    assert!(field::<u8>(UP, "k five").unwrap_err().ends_with("string \"five\", expected u8"));
    assert!(field::<u8>(UP, "k 1.5").unwrap_err().ends_with("invalid value: 1.5, expected u8"));
    assert!(field::<u8>(HUML, "k: \"5\"").is_err() && field::<bool>(UCL, "k = \"true\"").is_err());
    assert_eq!(field(UBER, "k { 1: a }"), Ok(BTreeMap::from([(1, 'a')])));
    assert_eq!(field(UDL, "k: {};"), Ok(BTreeMap::<u8, u8>::new()));
}

#[test]
fn a_ucl_key_fills_a_list_however_often_it_appears() {
    assert_eq!(field(UCL, "k = 1"), Ok(vec![1]));
    assert_eq!(field(UCL, "k = 1; k = 2"), Ok(vec![1, 2]));
    assert_eq!(field(UCL, "k = [1]; k = [2, 3]"), Ok(vec![vec![1], vec![2, 3]]));
    assert_eq!(field(UCL, "k { limit = 3 }"), Ok(vec![Mode::Limit(3)]));
    assert!(field::<Vec<u8>>(HUML, "k: 1").is_err());
    assert!(field::<(u8, u8)>(UCL, "k = [1, 2, 3]").unwrap_err().contains("invalid length 3"));
}

#[test]
fn times_sizes_and_large_numbers() {
    assert_eq!(field(UCL, "k = 1.5min"), Ok(Duration::from_secs(90)));
    assert_eq!(field(UCL, "k = 10ms"), Ok(Some(Duration::from_millis(10))));
    assert_eq!(field(UCL, "k { secs = 1; nanos = 2 }"), Ok(Duration::new(1, 2)));
    assert!(field::<Duration>(UCL, "k = -1s").unwrap_err().contains("expected a time"));
    assert_eq!(field(UCL, "k = 1.5k"), Ok(1500_u16));
    assert_eq!(field(UBER, &format!("k {}", u128::MAX)), Ok(u128::MAX));
    assert_eq!(field(HUML, "k: -inf"), Ok(f64::NEG_INFINITY));
    assert_eq!(field(UCL, "k = [1, -1, 0.5, null]"), Ok(serde_json::json!([1, -1, 0.5, null])));
}

#[test]
fn the_strict_form_fails_on_a_warning_and_on_what_is_not_expanded() {
    for (language, text, cause) in [
        (UBER, "k: http://a.example", "put quotes around"),
        (UP, "k a\nk b", "is repeated"),
        (UDL, "k: a; k: b;", "is repeated"),
        (UCL, "k = a;\n.include \"more.conf\"", "the macro `.include`"),
        (UCL, "k = \"{= env.A =}\";", "template"),
        (UBER, "k: a\n@import \"more\"", "the directive `@import`"),
    ] {
        type Map = BTreeMap<String, Option<String>>;
        assert!(from_str::<Map>(language, text).is_ok(), "{text}");
        let error = from_str_strict::<Map>(language, text).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
    assert_eq!(from_str_strict(HUML, "k: inf"), Ok(BTreeMap::from([('k', f64::INFINITY)])));
    for (language, text) in TEXTS {
        assert_eq!(from_str_strict::<Config>(language, text), from_str(language, text));
    }
}
