//! Texts of awkward shapes, at any size.

use humanconf_core::Language;

use crate::{data::records, write::write};

/// The pieces that a format's awkward texts are made of.
struct Pieces {
    /// An entry on a line of its own, with `#` for a number that makes its key unique.
    entry: &'static str,
    /// A list on one line: its start, each further element, and its end.
    list: [&'static str; 3],
    open_string: &'static str,
    open_text_block: &'static str,
    open_bracket: &'static str,
    /// One level of nesting: its start, the innermost entry, and its end.
    nest: [&'static str; 3],
}

fn pieces(language: Language) -> Pieces {
    let (entry, list, open_string, open_text_block, open_bracket, nest) = match language.name() {
        "ucl" => (
            "k# = 1;\n",
            ["k = [1", ", 1", "];\n"],
            "k = \"a\n",
            "k = <<EOD\n",
            "k = [\n",
            ["k {", "k = 1", "}"],
        ),
        "huml" => (
            "k#: 1\n",
            ["k:: 1", ", 1", "\n"],
            "k: \"a\n",
            "k: \"\"\"\n",
            "k:: [\n",
            ["k::\n", "k: 1\n", ""],
        ),
        "up" => (
            "k# 1\n",
            ["k [1", ", 1", "]\n"],
            "k \"a\n",
            "k ```\n",
            "k {\n",
            ["k {\n", "k 1\n", "}\n"],
        ),
        "udl" => (
            "k#: 1;\n",
            ["k: [1", "; 1", "];\n"],
            "k: \"a\n",
            "k: <+a>\n",
            "k: {\n",
            ["k: {", "k: 1", "}"],
        ),
        "uber" => (
            "k#: 1\n",
            ["k: [1", ", 1", "]\n"],
            "k: \"a\n",
            "k: \"\"\"\n",
            "k: [\n",
            ["k {", "k 1", "}"],
        ),
        name => panic!("no pieces for {name}"),
    };
    Pieces { entry, list, open_string, open_text_block, open_bracket, nest }
}

/// Entries that are all children of the root.
pub fn siblings(language: Language, count: usize) -> String {
    let entry = pieces(language).entry;
    (0..count).map(|index| entry.replace('#', &index.to_string())).collect()
}

/// One line, with a list of `count` elements.
pub fn long_line(language: Language, count: usize) -> String {
    let [start, element, end] = pieces(language).list;
    [start, &element.repeat(count - 1), end].concat()
}

/// Objects inside each other.
pub fn nested(language: Language, depth: usize) -> String {
    let [open, innermost, close] = pieces(language).nest;
    let indentation = |level: usize| "  ".repeat(if close.is_empty() { level } else { 0 });
    let opens: String = (0..depth).map(|level| indentation(level) + open).collect();
    opens + &indentation(depth) + innermost + &close.repeat(depth)
}

/// Entries that each have a string left open.
pub fn errors(language: Language, count: usize) -> String {
    let error =
        if language == Language::UDL { "k: a > b;\n" } else { pieces(language).open_string };
    (0..count).map(|index| error.replacen('k', &format!("k{index}"), 1)).collect()
}

/// Entries with nothing between them.
fn errors_on_one_line(language: Language, count: usize) -> String {
    let (start, error) =
        if language == Language::HUML { ("k:: ", "k: \"a\" ") } else { ("k: ", "\"a\" ") };
    [start, &error.repeat(count), "\n"].concat()
}

/// Every shape that must take linear time, by name, with about `size` items.
pub fn all(language: Language, size: usize) -> Vec<(&'static str, String)> {
    let pieces = pieces(language);
    let (entry, records) = (siblings(language, 1), write(language, &records(size / 10)));
    let comments = "# a comment\n".repeat(size);
    vec![
        ("one long line", long_line(language, size)),
        (
            "comments in a row",
            [&*comments, &entry, &comments, &entry.replace('0', "1"), &comments].concat(),
        ),
        ("siblings", siblings(language, size)),
        ("an error on each line", errors(language, size)),
        ("many errors on one line", errors_on_one_line(language, size)),
        ("unclosed string", [pieces.open_string, &records].concat()),
        ("unclosed text block", [pieces.open_text_block, &records].concat()),
        ("unclosed bracket", [pieces.open_bracket, &records].concat()),
        ("records", records),
    ]
}
