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

/// The names that came with formatting, conversion, schemas and the server. Some are hidden from the docs.
#[test]
fn tools_and_their_plumbing() -> Result<(), Box<dyn Error>> {
    use humanconf::{
        KeyPath, Placed, Shape, Step,
        assist::{completions, folds, hover, outline, selections},
        convert::{Target, convert, dropped_comments},
        expand::{Expander, FileSystem, MacroOption, options_of},
        explain::{Outcome, explain},
        format::Indent,
        schema::{Guide, Schema, named_in},
        uri,
    };
    let (ucl, options) = (Language::UCL, Options::default());
    let document = Document::parse(ucl, "# schema: s\na=$A".into())?;
    let expander = Expander::new(&FileSystem).variable("A", "x").environment([]).own_environment();
    let expansion = expander.options(options).expand(&document, None)?;
    let root: Placed = expansion.root.clone().ok_or("it is valid")?;
    let entries: Option<&humanconf::Entries<Placed>> = match &root.shape {
        Shape::Object(entries) => Some(entries),
        Shape::Scalar(_) | Shape::Array(_) | Shape::Repeated(_) => None,
    };
    assert_eq!(entries.map(|it| it.len()), Some(1));
    let setting = explain(&root, "a").map_err(|_| "it is set")?.remove(0);
    assert_eq!(
        (setting.path, setting.places[0].1),
        (KeyPath(vec![Step::Key("a".into())]), Outcome::Won)
    );
    assert_eq!(convert(root, Target::Yaml)?.text, "a: x\n");
    assert_eq!(document.formatted(&options, Indent::Tab)?.edits.len(), 3);
    assert!(
        document.fixed_where(&options, |_| true)?.is_none()
            && dropped_comments(&document).is_some()
    );

    let schema = Schema::parse(ucl, "properties { a { description = d } }")?;
    let guide: Guide = schema.guide(&[]);
    assert_eq!((guide.keys(), named_in(&document)), (vec!["a"], Some(10..11)));
    assert!(schema.check(&document, &options)?.is_empty());
    assert!(hover(&document, 12, Some(&schema), Some((&expansion, 0))).is_some());
    assert_eq!((completions(&document, 12, Some(&schema)).len(), outline(&document).len()), (1, 1));
    assert!(folds(&document).len() == 1 && !selections(&document, 12).is_empty());

    let MacroOption { name, .. } = options_of("inherit")[0];
    assert_eq!(
        (name, ucl.spell_key("a", Value::Null), ucl.spell_scalar(&Value::Null)),
        ("replace", "a = ".into(), "null".into())
    );
    assert!(ucl.has_includes() && !ucl.is_namesake("") && ucl.excludes("maps.d/a"));
    assert!(uri::to_path(&uri::from_path("/a".as_ref())).is_some());
    assert!(Expander::new(&FileSystem).files_named_at(&document, "a.ucl".as_ref(), 0).is_empty());
    assert_eq!(Edit::between("ab", "ac").span, 1..2);
    let ports: Vec<u8> = humanconf::from_str(ucl, &humanconf::to_string(ucl, &[80])?)?;
    assert_eq!(ports, [80]);
    Ok(())
}
