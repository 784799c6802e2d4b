//! HUML: its two versions, and what may stand where.

use super::{
    errors,
    lint::{self, is_vector},
    scalars::{self, Huml},
};
use crate::{
    data::{Data, Entries, Value},
    diagnostics::{Code, Severity},
    formats::{HumlVersion, Reader, values_in_errors},
    syntax::{Kind, Node},
    text::{excerpt, indentation_before},
};

pub fn read<'a, D: Data<'a>>(root: Node<'_, 'a>, reader: &mut Reader) -> D {
    lint::check(root, &mut reader.report);

    let has_backticks = || {
        root.text().contains("```") && root.descendants().any(|node| node.kind() == Kind::Backticks)
    };
    let version = declared_version(root, reader)
        .or(reader.options.huml_version)
        .or_else(|| has_backticks().then_some(HumlVersion::V0_1));
    let mut huml = Huml {
        reader,
        version: version.unwrap_or(HumlVersion::V0_2),
        is_version_guessed: version.is_none(),
    };

    for node in values_in_errors(root) {
        huml.value::<Value>(node);
    }
    check_single_root(root, huml.reader);
    match root.named_parts().find(|part| part.kind() != Kind::Directive) {
        Some(first) if first.kind() == Kind::Pair => huml.vector(root, true),
        Some(only) => huml.value(only),
        None => {
            if !root.has_error() {
                let error = huml.reader.report.error(
                    Code::EmptyDocument,
                    0..0,
                    "the document has no value",
                );
                error.help("write `{}` or `[]` for an empty one");
            }
            D::null(root.span())
        }
    }
}

fn declared_version(root: Node, reader: &mut Reader) -> Option<HumlVersion> {
    let version =
        root.named_parts().next()?.child(Kind::Version).filter(|version| !version.has_error())?;
    match version.text() {
        "v0.1.0" => Some(HumlVersion::V0_1),
        "v0.2.0" => Some(HumlVersion::V0_2),
        unknown => {
            let message = format!("`{}` is not a known version of HUML", excerpt(unknown));
            reader
                .report
                .error(Code::Version, version.span(), message)
                .help("write `v0.1.0` or `v0.2.0`");
            None
        }
    }
}

/// Only a multi-line dict goes on after its first entry's line.
fn check_single_root(root: Node, reader: &mut Reader) {
    let mut parts = root.parts().filter(|part| part.kind() != Kind::Directive);
    if parts
        .next()
        .is_some_and(|first| first.kind() != Kind::Pair || root.child(Kind::Comma).is_some())
        && !root.has_error()
        && let Some(extra) =
            parts.find(|part| indentation_before(root.source(), part.start()).is_some())
    {
        reader.after_root_value(extra);
    }
}

impl Huml<'_> {
    fn value<'a, D: Data<'a>>(&mut self, node: Node<'_, 'a>) -> D {
        let scalar = match node.kind() {
            Kind::String => Value::String(scalars::string(node, &mut self.reader.report)),
            Kind::Number if !node.has_error() => self.number(node),
            Kind::Boolean => Value::Boolean(node.text() == "true"),
            Kind::Object => return self.vector(node, true),
            Kind::Array => return self.vector(node, false),
            Kind::TextBlock if !node.has_error() => Value::String(self.text_block(node)),
            Kind::Variable if !node.has_error() => {
                errors::unquoted_string(node.span(), node.source(), &mut self.reader.report);
                Value::Null
            }
            _ => Value::Null,
        };
        D::scalar(scalar, node.span())
    }

    /// Reads a dict or a list. The tree lets either hold the other's entries.
    fn vector<'a, D: Data<'a>>(&mut self, node: Node<'_, 'a>, is_dict: bool) -> D {
        let (mut dict, mut list) = (Entries::<D>::default(), Vec::new());
        let is_inline = node.child(Kind::Comma).is_some();
        if is_dict {
            dict.reserve_exact(node.parts().filter(|it| it.is_pair()).count());
        }
        let (mut indicator, mut was_stray) = (None, false);
        for part in node.parts() {
            let is_stray = match part.kind() {
                Kind::Directive
                | Kind::Comma
                | Kind::OpenBracket
                | Kind::CloseBracket
                | Kind::OpenBrace
                | Kind::CloseBrace => continue,
                Kind::DoubleColon => {
                    indicator = Some(part);
                    continue;
                }
                Kind::Dash => {
                    indicator = Some(part);
                    is_dict
                }
                Kind::Pair => {
                    self.pair(part, &mut dict, is_inline);
                    !is_dict
                }
                _ => {
                    list.push(self.checked_value(indicator.take(), part, is_inline));
                    continue;
                }
            };
            // Misplaced entries in a row are one error, and in a broken block they follow from another.
            if is_stray && !was_stray && !node.has_error() {
                let (message, help) = match is_dict {
                    true => (
                        "a list item is not allowed in a dict",
                        "put the list under a `key::` of its own",
                    ),
                    false => {
                        ("a key is not allowed in a list", "put the dict under a `- ::` of its own")
                    }
                };
                self.reader.report.error(Code::MixedBlock, part.span(), message).help(help);
            }
            was_stray = is_stray;
        }
        if is_dict { D::object(dict, node.span()) } else { D::array(list, node.span()) }
    }

    fn pair<'a, D: Data<'a>>(
        &mut self,
        pair: Node<'_, 'a>,
        dict: &mut Entries<'a, D>,
        is_inline: bool,
    ) {
        let mut parts = pair.parts();
        let (Some(key), indicator, Some(value)) = (parts.next(), parts.next(), parts.next()) else {
            return;
        };
        if key.text().starts_with('µ') {
            errors::unquoted_key(key.span(), key.source(), &mut self.reader.report);
        }
        let name = scalars::string(key, &mut self.reader.report);
        let value = self.checked_value(indicator, value, is_inline);
        self.reader.insert(dict, (name, key), value, Severity::Error);
    }

    /// Reads the value after a `:`, `::` or `-`, or after none in an inline list.
    fn checked_value<'a, D: Data<'a>>(
        &mut self,
        indicator: Option<Node>,
        value: Node<'_, 'a>,
        is_inline: bool,
    ) -> D {
        let report = &mut self.reader.report;
        match indicator.filter(|_| !is_inline) {
            None if is_vector(value) => {
                report
                    .error(
                        Code::WrongIndicator,
                        value.span(),
                        "an inline list or dict can hold only scalars, not another list or dict",
                    )
                    .help("put each entry on a line of its own");
            }
            Some(indicator) if is_vector(value) && indicator.kind() != Kind::DoubleColon => {
                let what = if value.kind() == Kind::Object { "dict" } else { "list" };
                let help = if indicator.kind() == Kind::Dash {
                    "write `- ::`"
                } else {
                    "write `::` in place of `:`"
                };
                report
                    .error(
                        Code::WrongIndicator,
                        indicator.span(),
                        format!("a {what} needs `::` before it"),
                    )
                    .help(help);
            }
            _ => {}
        }
        self.value(value)
    }
}
