//! Which of UP's lint rules are on, as `!lint` sets them.

use super::{pair::Pair, scalars::string};
use crate::{
    diagnostics::{Code, Report, Severity},
    syntax::{Kind, Node},
    text::excerpt,
};

/// A rule has the name of its code.
const RULES: [Code; 9] = [
    Code::RequireLineOriented,
    Code::RequireQuoted,
    Code::NoEmptyValues,
    Code::NoAmbiguousKeys,
    Code::RequireTypeAnnotations,
    Code::NoTrailingWhitespace,
    Code::ConsistentIndentation,
    Code::PreferLineOriented,
    Code::NoLiteralQuotes,
];

pub struct Rules([Option<Severity>; RULES.len()]);

impl Rules {
    pub fn read(root: Node, report: &mut Report) -> Self {
        let mut rules =
            Self(RULES.map(|rule| (rule == Code::NoAmbiguousKeys).then_some(Severity::Warning)));
        let is_lint = |node: &Node| {
            node.kind() == Kind::Directive
                && node.parts().next().is_some_and(|name| name.text() == "!lint")
        };
        for directive in root.parts().filter(is_lint) {
            match directive.child(Kind::Object) {
                Some(block) => {
                    block.parts().filter_map(Pair::new).for_each(|pair| rules.set(pair, report))
                }
                None => {
                    report
                        .error(
                            Code::BadDirective,
                            directive.span(),
                            "`!lint` needs a block of rules",
                        )
                        .help("write `!lint { no-empty-values!level error }`");
                }
            }
        }
        rules
    }

    fn set(&mut self, pair: Pair, report: &mut Report) {
        let name = string(pair.key, report);
        let Some(index) = RULES.iter().position(|rule| rule.name() == name) else {
            report
                .warning(
                    Code::BadDirective,
                    pair.key.span(),
                    format!("`{}` is not a lint rule", excerpt(&name)),
                )
                .help(format!("the rules are {}", RULES.map(Code::name).join(", ")));
            return;
        };
        self.0[index] = match pair.value.map(|level| string(level, report)).as_deref() {
            Some("error") => Some(Severity::Error),
            Some("warning" | "true") => Some(Severity::Warning),
            Some("info") => Some(Severity::Info),
            Some("off" | "false") => None,
            _ => {
                report
                    .error(
                        Code::BadDirective,
                        pair.value.unwrap_or(pair.key).span(),
                        format!("`{name}` has no valid level"),
                    )
                    .help("the levels are error, warning, info and off");
                return;
            }
        };
    }

    /// The level of a rule, if it is on.
    pub fn level(&self, rule: Code) -> Option<Severity> {
        self.0[RULES.iter().position(|&it| it == rule)?]
    }
}
