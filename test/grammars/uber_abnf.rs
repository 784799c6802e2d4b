//! Texts made from the productions of ÜBER's ABNF have no error node, and a text that leaves the
//! ABNF gets a diagnostic.
//!
//! Where the ABNF is ambiguous, the texts keep to the readings in `docs/uber.md`: a bare token
//! starts with no comment marker, bare tokens do not touch, and white space alone is no member.

use humanconf_core::{Document, Language, Options};
use proptest::{collection::vec, option, prelude::*, strategy::Union};

use crate::{
    parse, seeded,
    uber_recognizer::{LONGEST, is_profile},
};

type Text = BoxedStrategy<String>;

fn pattern(regex: &str) -> Text {
    proptest::string::string_regex(regex).unwrap().boxed()
}

fn seq<const N: usize>(parts: [Text; N]) -> Text {
    parts.prop_map(|parts| parts.concat()).boxed()
}

fn any_of<const N: usize>(choices: [Text; N]) -> Text {
    Union::new(choices).boxed()
}

fn many(part: Text, most: usize) -> Text {
    vec(part, 0..=most).prop_map(|parts| parts.concat()).boxed()
}

fn maybe(part: Text) -> Text {
    option::of(part).prop_map(Option::unwrap_or_default).boxed()
}

/// One or more of `ws`. White space comes first, since a comment starts only at a token's start.
fn space() -> Text {
    let whitespace = || pattern(r"[  \t\x0B\x0C\n\r]|\r\n");
    let comment =
        pattern(r#"(//|#|!)[a-c "'{}\[\]:*/]{0,5}(\n|\r|\r\n)|/\*[a-c "'{\]:\n#]{0,5}\**\*/"#);
    seq([whitespace(), many(any_of([whitespace(), whitespace(), comment]), 2)])
}

fn escape() -> Text {
    let hex = "[0-9a-fA-F]";
    pattern(&format!(
        r#"\\([abefnrstv\\'"/0.#!@ ,{{}}\[\]:=]|u({hex}{{4}}|{hex}{{6}}|{hex}{{8}}|\{{{hex}[0-9a-f_]{{0,4}}\}})|x{hex}{{1,4}}|[0-7]{{1,3}})"#
    ))
}

fn double_quoted() -> Text {
    seq([
        pattern("\""),
        many(any_of([pattern(r"[a-c0-9 .,:='#!/*{}\[\]@é🌏]"), escape()]), 4),
        pattern("\""),
    ])
}

fn single_quoted() -> Text {
    pattern(r#"'[a-c .,:"=#!/*{}\[\]\\é]{0,4}'"#)
}

/// `uq-name` if `dot` is empty, and `unquoted-string` if it is a dot.
fn unquoted(dot: &str) -> Text {
    let start = any_of([pattern(&format!(r"[a-ce0-9@+\-_*<(é{dot}]|/a|true|null|NaN")), escape()]);
    seq([start, many(any_of([pattern(&format!(r"[a-ce0-9@+\-_*/#!;é{dot}]")), escape()]), 3)])
}

fn number() -> Text {
    let (digits, hex) = ("[0-9_]{1,3}", "[0-9a-fA-F_]{1,3}");
    let exponent = format!("[eE][+-]?{digits}");
    pattern(&format!(
        r"[+-]?(NaN|Infinity|0|[1-9]({digits})?|0[xX]{hex}|0[oO]?[0-7_]{{1,3}}|0[bB][01_]{{1,3}}|{digits}(\.({digits})?({exponent})?|{exponent})|\.{digits}({exponent})?|0[xX]({hex}(\.({hex})?)?|\.{hex})[pP][+-]?{digits})"
    ))
}

fn text_block() -> Text {
    let content = many(any_of([pattern(r#"[a-c #'{\n\r]|"{1,2}a|/[*/]"#), escape()]), 5);
    seq([pattern("\"\"\"(\n|\r|\r\n)"), content, pattern("\"\"\"")])
}

fn list(item: Text) -> Text {
    let between = any_of([space(), seq([maybe(space()), pattern(","), maybe(space())])]);
    seq([maybe(space()), item.clone(), many(seq([between, item]), 3), maybe(space())])
}

fn scalar_value(value: Text) -> Text {
    let array = seq([pattern(r"\["), maybe(list(value)), pattern(r"\]")]);
    any_of([array, leaf()])
}

fn leaf() -> Text {
    any_of([
        text_block(),
        double_quoted(),
        single_quoted(),
        number(),
        pattern("true|yes|on|false|no|off|null"),
        unquoted("."),
    ])
}

fn object(value: Text, children: Text) -> Text {
    seq([pattern(r"\{"), maybe(list(member(value, children))), pattern(r"\}")])
}

fn member(value: Text, children: Text) -> Text {
    let atom = || any_of([single_quoted(), double_quoted(), unquoted("")]);
    let dot = || any_of([pattern(r"\."), pattern(r"\."), seq([space(), pattern(r"\."), space()])]);
    let dotted = seq([maybe(atom()), dot(), maybe(atom()), many(seq([dot(), maybe(atom())]), 2)]);
    let name = || any_of([atom(), atom(), dotted.clone()]);
    let explicit = || seq([maybe(space()), pattern("[:=]{1,3}"), maybe(space())]);
    let head =
        any_of([seq([name(), explicit()]), seq([name(), space()]), seq([space(), explicit()])]);
    any_of([
        seq([
            head.clone(),
            scalar_value(value.clone()),
            maybe(seq([maybe(space()), children.clone()])),
        ]),
        seq([head, maybe(children.clone())]),
        seq([space(), any_of([scalar_value(value), children])]),
    ])
}

fn profile() -> Text {
    let (mut value, mut children) = (leaf(), pattern(r"\{\}"));
    for _ in 0..2 {
        children = object(value.clone(), children);
        value = any_of([scalar_value(value), children.clone()]);
    }
    let directive = seq([pattern(r"@[ \t]?[a-z]{1,3}[ \t\x0B\x0C]{1,2}"), value.clone()]);
    let statement = || member(value.clone(), children.clone());
    any_of([
        seq([maybe(space()), children.clone(), maybe(space())]),
        list(any_of([statement(), statement(), directive])),
    ])
}

/// A profile or a value, with up to three characters changed, added or removed.
fn mutated() -> Text {
    let plain = pattern(
        r#"([a-c]{1,2}(: |=| )([a-c1]{1,2}|"a"|'b'|\[1,? b\]|\{a: 1\}|\{\})(, |\n| )){1,3}"#,
    );
    let value = seq([maybe(space()), scalar_value(leaf()), maybe(space())]);
    let typed = pattern(r#"[ \t\n\r\x0B\x01\x7F\u{A0}\u{FEFF},.:=@#!/*'"\\{}\[\]aux0A]?"#);
    let changes = vec((any::<prop::sample::Index>(), 0..2_usize, typed), 0..4);
    let mutate = |(text, changes): (String, Vec<(prop::sample::Index, usize, String)>)| {
        let mut chars: Vec<_> = text.chars().take(LONGEST - 3).collect();
        for (at, removed, typed) in changes {
            let at = at.index(chars.len() + 1);
            chars.splice(at..chars.len().min(at + removed), typed.chars());
        }
        chars.into_iter().collect()
    };
    (any_of([profile(), plain, value]), changes).prop_map(mutate).boxed()
}

/// The draft says in prose that all JSON is ÜBER, and lets a parser skip a byte-order mark.
#[test]
fn what_passes_in_silence_is_in_the_abnf_or_json() {
    let silent = std::cell::Cell::new(0);
    let result = proptest::test_runner::TestRunner::new(seeded(20_000)).run(&mutated(), |text| {
        let document = Document::parse(Language::UBER, text.as_str().into()).unwrap();
        if document.analyze(&Options::default()).unwrap().diagnostics.is_empty() {
            silent.set(silent.get() + 1);
            let text = text.strip_prefix('\u{FEFF}').unwrap_or(&text);
            prop_assert!(is_profile(text) || text.parse::<serde_json::Value>().is_ok());
        }
        Ok(())
    });
    result.unwrap_or_else(|error| panic!("{error}"));
    assert!(silent.get() > 2000, "only {} texts passed", silent.get());
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn every_profile_parses(text in profile()) {
        let tree = parse(Language::UBER, &text);
        prop_assert!(!tree.root_node().has_error(), "{}", tree.root_node().to_sexp());
    }

    #[test]
    fn every_number_is_one(number in number()) {
        let tree = parse(Language::UBER, &format!("[{number}]"));
        prop_assert_eq!(tree.root_node().to_sexp(), "(document (array (number)))");
    }
}
