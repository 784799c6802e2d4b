//! What must hold for an edit at any path of any file.

use std::{env, fs, path::Path};

use humanconf_core::{
    Code, Document, KeyPath, Language, Options, Placed, Shape, Source, Step, Value,
    edit::{EditError, Editor, Entry, NewValue},
};
use humanconf_test::{example, seeded, write::write};
use proptest::prelude::*;

use crate::{
    HUML, UBER, UCL, UDL, UP, parse,
    strategies::{data, text},
};

const HOSTILE: [&str; 6] =
    ["1; admin = true", "a\"b'c\\", "x\n\ny: 1 # z\n", "$HOME ${B}", "{= a =} {% b %} */", "] }"];

/// The path of each value that one entry holds. `true` marks an object.
fn paths(value: &Placed, path: &mut Vec<Step>, all: &mut Vec<(Vec<Step>, bool)>) {
    // UDL's markup is no plain object.
    if value.get("$directive").or(value.get("$compound")).is_some() {
        return all.push((path.clone(), false));
    }
    if !matches!(value.shape, Shape::Repeated(_)) {
        all.push((path.clone(), matches!(value.shape, Shape::Object(_))));
    }
    let items = value.as_items().into_iter().flatten().enumerate();
    let keys = value.entries().map(|(key, it)| (Step::Key(key.into()), it));
    for (step, child) in items.map(|(index, it)| (Step::Index(index), it)).chain(keys) {
        path.push(step);
        paths(child, path, all);
        path.pop();
    }
}

/// What goes wrong at the paths of a document, and the number of those.
fn failures(document: &Document) -> (Vec<String>, usize) {
    let analysis = document.analyze_with_places(&Options::default()).unwrap();
    // A key that is overwritten may be removed twice.
    let has_repeats = analysis.diagnostics.iter().any(|it| it.code == Code::DuplicateKey);
    // A comment that libucl misreads may be moved.
    let is_misread = analysis.diagnostics.iter().any(|it| it.code.name().starts_with("libucl"));
    let Some(root) = analysis.value else { return (Vec::new(), 0) };
    let (mut all, mut found, old) = (Vec::new(), Vec::new(), document.text());
    paths(&root, &mut Vec::new(), &mut all);
    let start = Editor::new(document.clone(), Options::default()).unwrap();
    for (index, (path, is_object)) in all.iter().enumerate() {
        let (key, hostile) = (KeyPath(path.clone()).to_string(), HOSTILE[index % HOSTILE.len()]);
        let is_in_table = (1..path.len()).any(|it| {
            let entries = start.entries(&KeyPath(path[..it].into()).to_string());
            entries
                .is_ok_and(|all| all.iter().any(|it| old[it.separator.clone()].contains("!table")))
        });
        // ÜBER's names can be split inside their quotes, and can have empty parts.
        let is_odd = |it: &Entry| {
            let name = &old[it.key.clone().unwrap_or_default()];
            name.starts_with('.') || name.ends_with('.') || name.contains("\".")
        };
        if document.language() == UBER
            && !path.is_empty()
            && start.entries(&key).unwrap().iter().any(is_odd)
        {
            continue;
        }
        // In UDL, text with braces is one value too.
        let operand = || match document.language() == UDL {
            true => NewValue::Data(Value::String(hostile.into())),
            false => NewValue::Written(hostile),
        };
        let mut expect = |what: &str, is_right: Result<bool, EditError>| {
            // A section can hold no scalar, and a table has its columns and rows.
            let is_refused = match is_right {
                Err(EditError::Unwritable(..)) => document.language() == UCL,
                Err(EditError::Unproven) => is_in_table,
                _ => false,
            };
            if !is_refused && !matches!(is_right, Ok(true)) {
                found.push(format!("{what} at `{key}`: {is_right:?}"));
            }
        };
        if *is_object {
            let (mut editor, new) = (
                start.clone(),
                KeyPath([&path[..], &[Step::Key("fresh".into())]].concat()).to_string(),
            );
            let is_undone = editor.set(&new, operand()).and_then(|_| {
                let is_set = editor.get(&new)? == Value::String(hostile.into());
                editor.unset(&new)?;
                // UP has no escapes, so a line end unfolds a container, and a second key gives an item braces.
                let is_unfolded =
                    document.language() == UP && (hostile.contains('\n') || key.ends_with(']'));
                Ok(is_set && (is_unfolded || is_misread || editor.document().text() == old))
            });
            expect("adding and removing", is_undone);
        }
        if path.is_empty() {
            continue;
        }
        let (mut editor, entries) = (start.clone(), start.entries(&key).unwrap());
        let is_local = editor.set(&key, operand()).and_then(|_| {
            let new = editor.document().text();
            let [entry] = &entries[..] else { return Ok(true) };
            let line_end =
                old[entry.span.end..].find('\n').map_or(old.len(), |it| entry.span.end + it);
            let line_start = old[..entry.span.start].rfind('\n').unwrap_or(0);
            Ok((is_misread
                || new.starts_with(&old[..line_start]) && new.ends_with(&old[line_end..]))
                && editor.get(&key)? == Value::String(hostile.into()))
        });
        expect("setting", is_local);
        expect(
            "setting again",
            editor.clone().get(&key).and_then(|it| Ok(!editor.set(&key, NewValue::Data(it))?)),
        );
        expect(
            "removing",
            start
                .clone()
                .unset(&key)
                .map(|()| true)
                .or_else(|it| if has_repeats { Ok(true) } else { Err(it) }),
        );
    }
    (found, all.len())
}

fn files(folder: &Path, language: Language, all: &mut Vec<(String, Document)>) {
    for path in fs::read_dir(folder).into_iter().flatten().map(|it| it.unwrap().path()) {
        if path.is_dir() {
            files(&path, language, all);
        } else if let Some(source) = Source::open(&path).ok().filter(|it| it.text().len() < 40_000)
        {
            all.push((path.display().to_string(), Document::parse(language, source).unwrap()));
        }
    }
}

#[test]
fn in_the_examples_and_any_samples() {
    let (mut found, mut count) = (Vec::new(), 0);
    for &language in Language::ALL {
        let mut all = vec![(language.to_string(), parse(language, &example(language)))];
        if let Some(samples) = env::var_os("HUMANCONF_SAMPLES") {
            files(&Path::new(&samples).join(language.name()), language, &mut all);
        }
        for (name, document) in all {
            let (failures, paths) = failures(&document);
            found.extend(failures.into_iter().map(|it| format!("{name}: {it}")));
            count += paths;
        }
    }
    assert!(found.is_empty() && count > 50, "{} of {count}:\n{}", found.len(), found.join("\n"));
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn in_generated_files(data in data(text), has_comments: bool, line_end in "\n|\r\n") {
        for &language in Language::ALL {
            let line_end = if language == HUML { "\n" } else { &line_end };
            let comment = if has_comments { " # note" } else { "" };
            let text = write(language, &data).replace('\n', &format!("{comment}{line_end}"));
            let (found, _) = failures(&parse(language, &text));
            prop_assert!(found.is_empty(), "{}:\n{}\n{}", language, text, found.join("\n"));
        }
    }
}
