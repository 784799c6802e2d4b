//! The names and options of UCL's macros.

use crate::{
    diagnostics::Code,
    formats::{Document, MacroOption, Macros, Suggestion, Takes},
    syntax::Kind,
    text::{Span, is_blank, is_space},
};

pub static MACROS: Macros = Macros {
    mark: '.',
    names: &NAMES,
    options_of,
    meaning_at,
    suggest_arguments,
    may_warn,
    #[cfg(feature = "expand")]
    expand: super::expand::expand,
    #[cfg(feature = "check")]
    join_sections: super::expand::join,
    #[cfg(feature = "expand")]
    files_named_at: super::expand::files_named_at,
};

/// libucl's own macros, and the one that rspamd adds.
pub const NAMES: [(&str, &str); 7] = [
    ("include", "Reads a file's entries into this object."),
    ("try_include", "Reads a file's entries into this object, if the file is there."),
    ("includes", "Reads a signed file's entries into this object."),
    ("priority", "Sets the priority of the rest of this file, from 0 to 15."),
    ("load", "Stores a file's text under a key."),
    ("inherit", "Copies the missing keys of an earlier object at the top level."),
    ("include_map", "Has rspamd read a map's entries into this object."),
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

const TRY: MacroOption = flag("try", "Go on if the file is missing.");
const PRIORITY: MacroOption = MacroOption {
    takes: Takes::Integer,
    ..text("priority", "From 0 to 15. A value replaces those of a lower priority.", &[])
};

const INCLUDE: &[MacroOption] = &[
    TRY,
    flag("sign", "Have libucl check the file's signature."),
    flag("glob", "Take the path for a pattern."),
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
        "What the file does with a key that is already set.",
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
            let options = open_call(document.text(), node.start_byte())?;
            options.iter().find(|it| it.name == text)?.meaning
        }
        _ => return None,
    };
    Some((node.byte_range(), meaning))
}

fn suggest_arguments(text: &str, word: Span) -> Option<Vec<Suggestion>> {
    let options = open_call(text, word.start)?.iter();
    let Some(head) = text[..word.start].trim_end_matches(is_blank).strip_suffix(['=', ':']) else {
        let option = |it: &MacroOption| Suggestion {
            label: it.name,
            text: format!("{} = ", it.name),
            meaning: Some(it.meaning),
        };
        return Some(options.map(option).collect());
    };
    let choices = options.filter(|it| head.trim_end().ends_with(it.name)).flat_map(|it| it.choices);
    Some(choices.map(|&label| Suggestion { label, text: label.into(), meaning: None }).collect())
}

/// The options of the macro whose parenthesis is open at an offset. It goes by the text, since
/// until that is closed there is no such node.
fn open_call(text: &str, offset: usize) -> Option<&'static [MacroOption]> {
    /// How far back the parenthesis may be.
    const REACH: usize = 500;
    let before = &text[text.floor_char_boundary(offset.saturating_sub(REACH))..offset];
    let (head, arguments) = before.rsplit_once('(')?;
    let word = head.trim_end().rsplit(|c| is_space(c) || c == ';' || c == '{').next()?;
    Some(options_of(word.strip_prefix('.')?))
        .filter(|it| !it.is_empty() && !arguments.contains(')'))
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
