//! One module for each format, which checks its trees and decodes them.

pub mod huml;
pub mod uber;
pub mod ucl;
pub mod udl;
pub mod up;

use std::borrow::Cow;

use indexmap::map::Entry;

use crate::{
    Code, MAX_DEPTH, Number, Object, Options, Severity, Value,
    diagnostic::Report,
    faults::Terms,
    syntax::{Node, State},
    text::excerpt,
};

/// All that the library knows of a format.
pub struct Format {
    pub name: &'static str,
    pub title: &'static str,
    pub files: Files,
    pub grammar: fn() -> tree_sitter::Language,
    pub highlights: &'static str,
    pub injections: &'static str,
    pub terms: Terms,
    /// Checks a tree, which may be broken, and decodes it.
    pub read: for<'a> fn(Node<'_, 'a>, &mut Reader) -> Value<'a>,
    /// The keys that lead from a pair's object to its value.
    pub path: for<'a> fn(Node<'_, 'a>, &mut Report) -> Vec<Cow<'a, str>>,
}

/// Which files are in a format.
pub struct Files {
    /// Globs for the ends of their paths.
    pub patterns: &'static [&'static str],
    /// Globs for the paths that are not, whatever `patterns` says.
    pub exceptions: &'static [&'static str],
    /// Whether a text is in another format that has the same extension.
    pub is_namesake: fn(&str) -> bool,
}

impl Files {
    pub const fn named(patterns: &'static [&'static str]) -> Self {
        Self { patterns, exceptions: &[], is_namesake: |_| false }
    }
}

/// What the formats share while they read one file.
pub struct Reader {
    pub options: Options,
    pub report: Report,
    pub losses: Report,
    pub is_too_deep: bool,
}

impl Reader {
    pub fn new(options: Options) -> Self {
        Self { options, report: Report::default(), losses: Report::default(), is_too_deep: false }
    }

    /// Whether data may nest this deep. Names can nest where the tree does not.
    fn allows_depth(&mut self, depth: usize) -> bool {
        self.is_too_deep |= depth > MAX_DEPTH;
        !self.is_too_deep
    }

    fn float<'a>(&mut self, float: f64, node: Node) -> Value<'a> {
        Number::float(float).map(Value::Number).unwrap_or_else(|| {
            let name = match float {
                f64::INFINITY => "Infinity",
                f64::NEG_INFINITY => "-Infinity",
                _ => "NaN",
            };
            let text = excerpt(node.text());
            let message =
                format!("JSON has no number for `{text}`, so it becomes the string \"{name}\"");
            self.losses.warning(Code::NotJson, node.span(), message).help("use a finite number");
            Value::String(name.into())
        })
    }

    /// Notes a macro or a directive, which `name` starts.
    fn leave_out(&mut self, what: &str, name: Node) {
        let message = format!("the {what} `{}` is not carried out", excerpt(name.text()));
        self.losses
            .warning(Code::NotJson, name.span(), message)
            .help("the JSON holds this file's own entries and no more");
    }

    /// Adds an entry. Of two with one key, the later wins.
    fn insert<'a>(
        &mut self,
        object: &mut Object<'a>,
        (key, node): (Cow<'a, str>, Node),
        value: Value<'a>,
        severity: Severity,
    ) {
        match object.entry(key) {
            Entry::Vacant(entry) => drop(entry.insert(value)),
            Entry::Occupied(mut entry) => {
                self.repeated_key(entry.key(), node, severity);
                entry.insert(value);
            }
        }
    }

    fn repeated_key(&mut self, key: &str, node: Node, severity: Severity) {
        let effect =
            if severity == Severity::Error { "" } else { ", and overwrites the earlier value" };
        let message = format!("the key `{}` is repeated{effect}", excerpt(key));
        self.report
            .add(severity, Code::DuplicateKey, node.span(), message)
            .help("rename or remove one of them");
    }

    fn after_root_value(&mut self, extra: Node) {
        self.report
            .error(Code::Unexpected, extra.span(), "this comes after the file's one value")
            .help("move it inside that value, or write the whole file as entries");
    }

    fn reserved_key(&mut self, key: &str, meaning: &str, node: Node) {
        let message = format!("the key `{key}` collides with the one that marks {meaning} in JSON");
        self.report.error(Code::ReservedKey, node.span(), message).help("rename the key");
    }
}

/// The values that stand inside errors. They are no part of the data, but may have faults of their own.
fn stranded_values<'s, 'a>(root: Node<'s, 'a>) -> impl Iterator<Item = Node<'s, 'a>> {
    let nodes = root.descendants().take_while(move |_| !root.is_whole());
    let stranded = nodes.filter(|node| node.state() == State::Error).flat_map(Node::children);
    stranded.filter_map(|node| match node.kind() {
        "pair" => node.named_parts().last(),
        "object" | "array" | "string" => Some(node),
        _ => None,
    })
}
