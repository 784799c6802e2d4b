//! What the formats share while they check and decode a tree.

use std::borrow::Cow;

use indexmap::map::Entry;

use crate::{
    data::{Data, Entries, Number, Value},
    diagnostics::{Code, Detail, Report, Severity},
    formats::Options,
    syntax::{Kind, MAX_DEPTH, Node, State},
    text::{Source, excerpt},
};

/// What the formats share while they read one file.
pub struct Reader {
    pub options: Options,
    pub report: Report,
    pub losses: Report,
    pub is_too_deep: bool,
    pub is_utf8: bool,
}

impl Reader {
    pub fn new(options: Options, source: &Source) -> Self {
        let (report, losses) = Default::default();
        Self { options, report, losses, is_too_deep: false, is_utf8: source.is_utf8() }
    }

    /// Whether data may nest this deep. Names can nest where the tree does not.
    pub fn allows_depth(&mut self, depth: usize) -> bool {
        self.is_too_deep |= depth > MAX_DEPTH;
        !self.is_too_deep
    }

    pub fn float<'a>(&mut self, float: f64, node: Node) -> Value<'a> {
        Number::float(float).map(Value::Number).unwrap_or_else(|| {
            let name = match float {
                f64::INFINITY => "Infinity",
                f64::NEG_INFINITY => "-Infinity",
                _ => "NaN",
            };
            let text = excerpt(node.text());
            let message =
                format!("JSON has no number for `{text}`, so it becomes the string \"{name}\"");
            self.losses
                .warning(Code::NotJson, node.span(), message)
                .detail(Detail::NotFinite)
                .help("use a finite number");
            Value::String(name.into())
        })
    }

    /// Notes a macro or a directive, which `name` starts.
    pub fn leave_out(&mut self, what: &str, name: Node) {
        let message = format!("the {what} `{}` is not expanded", excerpt(name.text()));
        self.losses
            .warning(Code::NotJson, name.span(), message)
            .help("the output has only the entries written in this file");
    }

    /// Adds an entry. Of two with one key, the later wins.
    pub fn insert<'a, D: Data<'a>>(
        &mut self,
        object: &mut Entries<'a, D>,
        (key, node): (Cow<'a, str>, Node),
        value: D,
        severity: Severity,
    ) {
        let value = value.named(node.span());
        match object.entry(key) {
            Entry::Vacant(entry) => drop(entry.insert(value)),
            Entry::Occupied(mut entry) => {
                self.repeated_key(entry.key(), node, severity);
                entry.get_mut().replace(value);
            }
        }
    }

    pub fn repeated_key(&mut self, key: &str, node: Node, severity: Severity) {
        let effect =
            if severity == Severity::Error { "" } else { ", and overwrites the earlier value" };
        let message = format!("the key `{}` is repeated{effect}", excerpt(key));
        self.report
            .add(severity, Code::DuplicateKey, node.span(), message)
            .help("rename or remove one of them");
    }

    pub fn after_root_value(&mut self, extra: Node) {
        self.report
            .error(
                Code::Unexpected,
                extra.span(),
                "this comes after the file's top-level value, and a file can have only one",
            )
            .help("move it inside that value, or write the whole file as entries");
    }

    pub fn reserved_key(&mut self, key: &str, meaning: &str, node: Node) {
        let message =
            format!("the key `{key}` is reserved, since it marks {meaning} in the JSON output");
        self.report.error(Code::ReservedKey, node.span(), message).help("rename the key");
    }
}

/// The values that stand inside errors. They are no part of the data, but may have errors of their own.
pub fn values_in_errors<'s, 'a>(root: Node<'s, 'a>) -> impl Iterator<Item = Node<'s, 'a>> {
    let nodes = root.descendants().take_while(move |_| root.has_error());
    let inside = nodes.filter(|node| node.state() == State::Error).flat_map(Node::children);
    inside.filter_map(|node| match node.kind() {
        Kind::Pair => node.named_parts().last(),
        Kind::Object | Kind::Array | Kind::String => Some(node),
        _ => None,
    })
}
