//! The project file.

use std::{fs, path::Path, sync::Arc};

use humanconf_core::{
    Code, HumlVersion, Language, Options,
    check::{Checker, ProjectChoice, Scope, Settings},
    convert::{Target, convert},
    expand::FileSystem,
};
use humanconf_test::{folder::Folder, root};

use crate::{HUML, UCL, UP, parse};

fn checker(settings: Settings) -> Checker {
    Checker::new(Arc::new(FileSystem), settings, ProjectChoice::Nearest)
}

fn codes(checker: &Checker, path: &Path, language: Language, text: &str) -> Vec<Code> {
    let checked =
        checker.check(&parse(language, text), &checker.settings_for(path).unwrap(), Scope::File);
    checked.unwrap().findings.iter().map(|it| it.diagnostic.code).collect()
}

fn first_form() -> String {
    fs::read_to_string(root().join("core/tests/projects/1/humanconf.ucl")).unwrap()
}

fn with_project(name: &str, text: &str) -> Folder {
    Folder::with(&[(name, text), ("schemas/deploy.json", r#"{"required": ["name"]}"#)])
}

#[test]
fn the_second_form_stays_readable_in_every_format() {
    let text = fs::read_to_string(root().join("core/tests/projects/2/humanconf.ucl")).unwrap();
    let document = parse(UCL, &text);
    let data = document.analyze_with_places(&Options::default()).unwrap().value.unwrap();
    for &language in Language::ALL {
        let text = convert(data.clone(), Target::Format(language)).unwrap().text;
        let folder = with_project(&format!("humanconf.{}", language.name()), &text);
        for (name, text) in [
            ("deploy/a.huml", "a: 1\n"),
            ("b.huml", "# schema: http://example.invalid/all/deploy\na: 1\n"),
        ] {
            let found = codes(&checker(Settings::default()), &folder.path(name), HUML, text);
            assert_eq!(found, [Code::MissingKey], "{language} {name}");
        }
    }
}

#[test]
fn the_first_form_stays_readable_in_every_format() {
    let document = parse(UCL, &first_form());
    let data = document.analyze_with_places(&Options::default()).unwrap().value.unwrap();
    for &language in Language::ALL {
        let text = if language == UCL {
            first_form()
        } else {
            convert(data.clone(), Target::Format(language)).unwrap().text
        };
        let name = format!("humanconf.{}", language.name());
        let (folder, checker) = (with_project(&name, &text), checker(Settings::default()));
        let of = |name| checker.settings_for(&folder.path(name)).unwrap();

        let formats = ["conf/a.cfg", "a/b/c.settings", "a/conf/a.cfg", "conf/a/b.cfg"]
            .map(|it| of(it).language);
        assert_eq!(formats, [Some(UCL), Some(HUML), None, None]);
        let excluded = ["vendor/a/b.ucl", "a/vendor", "build/a.ucl", "build/a.up", "vendors.ucl"]
            .map(|it| of(it).is_excluded);
        assert_eq!(excluded, [true, true, true, false, false]);
        assert!(of("a").options.libucl && of("a").options.huml_version == Some(HumlVersion::V0_1));
        assert_eq!(codes(&checker, &folder.path("a.up"), UP, "a 1\na 2\n"), []);
        assert_eq!(
            codes(&checker, &folder.path("deploy/a.huml"), HUML, "a: 1\n"),
            [Code::MissingKey]
        );
        assert_eq!(codes(&checker, &folder.path(&name), language, &text), []);

        let expansion = checker.expand(&parse(UCL, "[$PORT, $DIR]"), &of("a.ucl")).unwrap();
        assert_eq!(
            expansion.root.unwrap().value().to_string(),
            serde_json::json!(["80", humanconf_core::paths::text(&folder.path("local"))])
                .to_string()
        );
    }
}

#[test]
fn the_spellings_that_people_would_try_are_read() {
    for (name, text) in [
        (
            "humanconf.ucl",
            "files { \"conf/*.cfg\" = up } allow = spacing; allow = duplicate-key; exclude = \"/a/\"",
        ),
        (
            "humanconf.uber",
            "files { \"./conf/*.cfg\": up }\nallow: [duplicate-key]\nexclude: a\nhuml_version: 'v0.2'",
        ),
        (
            "humanconf.udl",
            "files: { \"conf/\": up }; allow: duplicate-key; exclude: [a]; libucl: no; schemas: {};",
        ),
    ] {
        let (folder, checker) = (with_project(name, text), checker(Settings::default()));
        assert_eq!(checker.settings_for(&folder.path("conf/a.cfg")).unwrap().language, Some(UP));
        assert!(checker.settings_for(&folder.path("a/b.up")).unwrap().is_excluded);
        assert_eq!(codes(&checker, &folder.path("a.up"), UP, "a 1\na 2\n"), []);
    }
}

#[test]
fn only_the_nearest_counts_and_other_settings_win() {
    let folder = with_project("humanconf.ucl", &first_form());
    folder.write("inner/humanconf.up", "");
    let inner =
        checker(Settings::default()).settings_for(&folder.path("inner/deep/a.settings")).unwrap();
    assert!(inner.language.is_none() && !inner.options.libucl);

    folder.write("any.json", "{}");
    let json = r#"{"libucl": false, "variables": {"PORT": "1"}, "schemas": {"*.huml": "any.json"}, "allow": ["version"], "other": 1}"#;
    let checker = checker(Settings::from_json(json, &folder.path("")).unwrap());
    let settings = checker.settings_for(&folder.path("a.ucl")).unwrap();
    assert!(!settings.options.libucl && settings.options.huml_version.is_some());
    assert_eq!(
        checker
            .expand(&parse(UCL, "[$PORT]"), &settings)
            .unwrap()
            .root
            .unwrap()
            .value()
            .to_string(),
        "[\"1\"]"
    );
    assert_eq!(codes(&checker, &folder.path("deploy/a.huml"), HUML, "a: 1\n"), []);
    assert_eq!(codes(&checker, &folder.path("a.up"), UP, "a 1\na 2\n"), []);
}

#[test]
fn a_broken_one_says_where_and_why() {
    for (text, says) in [
        ("\nexlude = []", ":2:1: the key `exlude` is not allowed here; did you mean `exclude`?"),
        ("allow = [spacign]", "did you mean"),
        ("files { \"*.a\" = yaml }", ":1:17: "),
        ("exclude = [\"a\", \"[b\"]", ":1:17: the glob `[b` is not valid"),
        ("exclude = \"!a\"", "cannot be empty or start with `!`"),
        ("exclude = “vendor”;", "curly quotes"),
        ("exclude = vendor // theirs", ":1:"),
        ("huml_version = 0.3", ":1:16: "),
        ("libucl = \"yes\"", ":1:10: "),
        (".include \"more.ucl\"", ":1:1: the macro `.include` is not expanded"),
        ("allow = [", ":1:9: array opened"),
        ("[1]", ":1:1: "),
    ] {
        let folder = with_project("humanconf.ucl", text);
        let error = checker(Settings::default()).settings_for(&folder.path("a/b.ucl")).unwrap_err();
        assert!(
            error.to_string().contains(says) && error.path.ends_with("humanconf.ucl"),
            "{error}"
        );
    }
    let folder = Folder::with(&[("humanconf.ucl", ""), ("humanconf.up", "")]);
    let error = checker(Settings::default()).settings_for(&folder.path("a.ucl")).unwrap_err();
    assert!(error.message.contains("also has humanconf.up"));
}
