//! A program written against the names of release 0.1.0, which must go on building and working.

use std::{borrow::Cow, error::Error, io, ops::Range};

use humanconf::{
    Analysis, Code, Diagnostic, Document, Edit, HumlVersion, Language, Locator, MAX_DEPTH,
    MAX_SIZE, Number, Object, Options, Position, ReadError, Severity, Source, TooDeep, Value,
    highlight::{Highlighted, Look, THEME, write_page},
    printable,
    search::{Capture, Match, QueryError, Search},
};

fn is_shareable<T: Send + Sync + std::panic::UnwindSafe + std::fmt::Debug>(_: &T) {}

fn size(value: &Value<'_>) -> usize {
    match value {
        Value::Null | Value::Boolean(_) => 1,
        Value::Number(number) => Number::as_str(number).len(),
        Value::String(text) => Cow::as_ref(text).len(),
        Value::Array(items) => items.iter().map(size).sum(),
        Value::Object(object) => Object::values(object).map(size).sum(),
    }
}

#[test]
fn documents_values_and_diagnostics() -> Result<(), Box<dyn Error>> {
    let mut options = Options::default();
    (options.libucl, options.huml_version) = (true, Some(HumlVersion::V0_1));
    let copies = [options, options];

    let source: Source = Source::read(&b"a:  10\n"[..])?;
    assert_eq!(Source::from_bytes(source.to_bytes())?, Source::from(source.text().to_owned()));
    let document: Result<Document, TooDeep> = Document::parse(Language::HUML, source);
    let document = document?;
    let Analysis { diagnostics, losses, value, .. }: Analysis<'_> = document.analyze(&copies[0])?;
    assert!(losses.is_empty() && value.is_none());

    let Diagnostic { severity, code, span, message, help, fix, .. } = diagnostics[0].clone();
    let rank = match severity {
        Severity::Info | Severity::Warning => 0,
        Severity::Error => 1,
    };
    assert_eq!((rank, code.name(), span), (1, Code::Spacing.name(), 2..4));
    assert!(!message.is_empty() && !help.is_empty() && Code::ALL.starts_with(&[Code::Unclosed]));
    assert_eq!(fix, Some(Edit { span: 2..4, text: " ".into() }));

    let fixed: Document = document.fixed(&copies[1])?.ok_or("it is fixed")?;
    let analysis = fixed.analyze(&options)?;
    is_shareable(&analysis);
    is_shareable(&fixed.clone());
    let value: Value = analysis.value.ok_or("it has a value")?;
    let Some(Value::Number(number)) = value.get("a") else { panic!() };
    assert_eq!((number.as_i64(), number.as_f64(), size(&value)), (Some(10), 10.0, 2));
    assert_eq!(Value::from(Object::default()).to_string(), "{}");
    value.write_json(&mut io::sink(), true)?;
    fixed.write_tree(&mut io::sink(), true)?;
    assert_eq!((fixed.language(), fixed.tree().root_node().kind()), (Language::HUML, "document"));

    let mut locator: Locator<'_> = Locator::new(fixed.source().text());
    assert_eq!(locator.locate(3), Position { line: 1, column: 4 });
    assert_eq!(locator.line_span(locator.line_of(3)), 0..5);
    assert!(matches!(Source::open("/no/such/file"), Err(ReadError::Io(_))));
    assert_eq!((MAX_DEPTH, MAX_SIZE, printable("a")), (1000, 64 << 20, "a".into()));
    Ok(())
}

#[test]
fn languages_highlights_and_searches() -> Result<(), Box<dyn Error>> {
    let all = [Language::UCL, Language::HUML, Language::UP, Language::UDL, Language::UBER];
    assert_eq!(Language::ALL, all);
    let ucl = Language::from_name("UCL").ok_or("it is known")?;
    assert_eq!((ucl.name(), ucl.title(), ucl.file_patterns()[0]), ("ucl", "UCL", "*.ucl"));
    assert_eq!(Language::from_path("a.ucl"), Some(ucl));
    assert_eq!(ucl.parser().language().as_deref(), Some(&ucl.grammar()));

    let highlighted: Highlighted<'_> = Highlighted::new(ucl, b"a = 1")?;
    let look: &Look = highlighted.stretches().find_map(|it| it.1).ok_or("it has a key")?;
    assert_eq!(
        (look.capture, look.rgb(), look.style()),
        ("property", [0, 135, 215], THEME[0].style())
    );
    highlighted.write_ansi(&mut io::sink())?;
    highlighted.write_plain(&mut io::sink())?;
    write_page(&mut io::sink(), &[("a", highlighted)])?;

    let document = Document::parse(ucl, "a = 1".into())?;
    let Match { span, captures, .. } = Search::key("a").run(&document).remove(0);
    let Capture { name, kind, .. } = &captures[1];
    assert_eq!((span, &**name, &**kind), (Range { start: 0, end: 5 }, "value", "number"));
    assert!(Search::query("(pair)", &all)?.applies_to(ucl));
    let QueryError { offset, message, .. } = Search::query("(no)", &all).err().ok_or("it fails")?;
    assert_eq!((offset, &*message), (1, "there is no node `no`"));
    Ok(())
}
