//! The names and options of UCL's macros.

use crate::{
    diagnostics::Code,
    formats::{Document, MacroOption, Macros, Suggestion, Takes},
    syntax::{Kind, Node},
    text::{Span, indentation_before, is_blank, is_space},
};

pub static MACROS: Macros = Macros {
    mark: '.',
    names: &NAMES,
    options_of,
    meaning_at,
    suggest_arguments,
    takes_path_at,
    needs_expansion,
    own_folder: "CURDIR",
    may_warn,
    #[cfg(feature = "expand")]
    expand: super::expand::expand,
    #[cfg(feature = "check")]
    join_sections: super::expand::join,
    #[cfg(feature = "expand")]
    files_named_at: super::expand::files_named_at,
    #[cfg(feature = "expand")]
    places_of: super::expand::places_of,
};

/// libucl's own macros, and the one that rspamd adds.
pub const NAMES: [(&str, &str); 7] = [
    ("include", "Reads a file's entries into this object."),
    ("try_include", "Reads a file's entries into this object, if the file is there."),
    ("includes", "Reads a signed file's entries into this object."),
    ("priority", "Sets the priority of the rest of this file, from 0 to 15."),
    ("load", "Stores a file's text under a key."),
    ("inherit", "Copies the missing keys of an earlier object at the top level."),
    ("include_map", "Makes rspamd read a map's entries into this object."),
];

const fn flag(name: &'static str, meaning: &'static str) -> MacroOption {
    MacroOption { name, meaning, choices: &["true", "false"], takes: Takes::Boolean }
}

const fn text(
    name: &'static str,
    meaning: &'static str,
    choices: &'static [&'static str],
) -> MacroOption {
    MacroOption { name, meaning, choices, takes: Takes::Text }
}

const TRY: MacroOption = flag("try", "Continue if the file is missing.");
const PRIORITY: MacroOption = MacroOption {
    takes: Takes::Integer,
    ..text("priority", "From 0 to 15. A value replaces those of a lower priority.", &[])
};

const INCLUDE: &[MacroOption] = &[
    TRY,
    flag("sign", "Have libucl check the file's signature."),
    flag("glob", "Treat the path as a glob pattern."),
    flag("url", "Let libucl fetch a URL."),
    flag("prefix", "Put the entries under the file's name."),
    text("key", "Put the entries under this key.", &[]),
    text(
        "target",
        "Whether that key holds an object, or an array with one for each file.",
        &["object", "array"],
    ),
    text(
        "duplicate",
        "What happens when the file sets a key that is already set.",
        &["append", "merge", "rewrite", "error"],
    ),
    MacroOption { takes: Takes::List, ..text("path", "The folders to look in.", &[]) },
    PRIORITY,
];

const LOAD: &[MacroOption] = &[
    TRY,
    flag("multiline", "Have libucl write the text as a heredoc."),
    flag("escape", "Keep line ends, tabs and quotes as backslash sequences."),
    flag("trim", "Remove the white space around the text."),
    text("key", "The key that gets the file's text.", &[]),
    text("target", "Whether the text is a string or an integer.", &["string", "int"]),
    PRIORITY,
];

const INHERIT: &[MacroOption] = &[flag("replace", "Also copy the keys that are already set.")];

/// The options of a macro, which is named without its dot.
pub fn options_of(name: &str) -> &'static [MacroOption] {
    match name {
        "include" | "try_include" | "includes" => INCLUDE,
        "load" => LOAD,
        "priority" => &[PRIORITY],
        "inherit" => INHERIT,
        _ => &[],
    }
}

fn meaning_at(document: &Document, offset: usize) -> Option<(Span, &'static str)> {
    let node = document.tree().root_node().named_descendant_for_byte_range(offset, offset + 1)?;
    let text = &document.text()[node.byte_range()];
    let meaning = match Kind::named(node.kind()) {
        Kind::MacroName => NAMES.iter().find(|(name, _)| *name == &text[1..])?.1,
        Kind::Key => {
            let options = open_call(document, node.start_byte())?.0;
            options.iter().find(|it| it.name == text)?.meaning
        }
        _ => return None,
    };
    Some((node.byte_range(), meaning))
}

fn suggest_arguments(document: &Document, offset: usize) -> Option<Vec<Suggestion>> {
    let (options, arguments) = open_call(document, offset)?;
    let before = arguments.trim_end_matches(is_blank);
    let is_in_list = before.rfind('[') > before.rfind(']');
    let starts_entry = before.is_empty()
        || before.ends_with([',', ';', '{'])
        || indentation_before(document.text(), offset).is_some();
    let options = options.iter().filter(|_| !is_in_list);
    Some(match before.strip_suffix(['=', ':']) {
        Some(head) => {
            let name = head.trim_end().trim_end_matches('"');
            let name = name.rsplit(|c: char| !c.is_alphabetic()).next();
            let choices = |it: &'static MacroOption| {
                let may_be_quoted = it.takes == Takes::Text;
                it.choices.iter().map(move |&label| Suggestion {
                    label,
                    meaning: None,
                    may_be_quoted,
                })
            };
            options.filter(|it| Some(it.name) == name).flat_map(choices).collect()
        }
        None => options
            .filter(|_| starts_entry)
            .map(|it| Suggestion { label: it.name, meaning: Some(it.meaning), may_be_quoted: true })
            .collect(),
    })
}

/// The options of the macro whose parenthesis is open at an offset, and the text since then. It goes
/// by the tokens, since until that is closed there is no such node.
fn open_call(document: &Document, offset: usize) -> Option<(&'static [MacroOption], &str)> {
    let (at, mark) = last_parenthesis(document, offset)?;
    let options = options_of(name_before(document, at)?);
    (mark == "(" && !options.is_empty()).then(|| (options, &document.text()[at + 1..offset]))
}

/// The last parenthesis before an offset that is in no comment or string.
fn last_parenthesis(document: &Document, offset: usize) -> Option<(usize, &str)> {
    /// How far back it may be.
    const REACH: usize = 500;
    let text = document.text();
    let start = text.floor_char_boundary(offset.saturating_sub(REACH));
    let mut marks = text[start..offset].rmatch_indices(['(', ')']).map(|it| (start + it.0, it.1));
    marks.find(|(at, _)| !is_in_text(document, *at))
}

/// The name of the macro that ends at an offset, or before the spaces there.
fn name_before(document: &Document, offset: usize) -> Option<&str> {
    let before = document.text()[..offset].trim_end();
    let word = before.rsplit(|c| is_space(c) || ";,{}\u{FEFF}".contains(c)).next()?;
    let name = word.strip_prefix('.')?;
    let is_name = name.chars().all(|it| it.is_ascii_alphabetic() || it == '_');
    (is_name && !is_in_text(document, before.len() - word.len())).then_some(name)
}

/// Whether a byte is in a comment, a key or a string.
fn is_in_text(document: &Document, offset: usize) -> bool {
    document.syntax().root().innermost(&(offset..offset + 1)).ancestors().any(|it| {
        it.kind().is_free_text() || matches!(it.kind(), Kind::String | Kind::BareString | Kind::Key)
    })
}

fn takes_path_at(document: &Document, offset: usize) -> bool {
    let before = document.text()[..offset].trim_end_matches(is_blank);
    let end = match before.ends_with(')') {
        true => last_parenthesis(document, before.len() - 1).map(|it| it.0),
        false => Some(offset),
    };
    let name = end.and_then(|it| name_before(document, it));
    name.is_some_and(|it| it.contains("include") || it == "load")
}

fn needs_expansion(document: &Document) -> bool {
    let is_replaced = |it: Node| matches!(it.kind(), Kind::Macro | Kind::Template | Kind::Variable);
    document.syntax().root().descendants().any(is_replaced)
}

fn may_warn(code: Code, lines: &str) -> bool {
    match code {
        Code::LibuclMisreads | Code::LibuclRefuses => {
            NAMES.iter().any(|(name, _)| lines.contains(&format!(".{name}")))
        }
        _ => matches!(
            code,
            Code::BadInclude
                | Code::BadMacro
                | Code::NotCarriedOut
                | Code::UnknownOption
                | Code::UnsetVariable
        ),
    }
}
