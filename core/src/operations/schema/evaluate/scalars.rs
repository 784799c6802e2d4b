//! The rules that look at a value alone.

use super::{Evaluator, Mode};
use crate::operations::schema::{
    decimal::Decimal,
    part::{Measure, Rule},
    subject::{Subject, View},
    types::{Type, Types},
    verdict::{Problem, Verdict},
};

/// Whether a rule is one of these.
pub fn judges(rule: &Rule) -> bool {
    use Rule::{Bound, Choice, MultipleOf, Never, Pattern, Size, Type};
    matches!(
        rule,
        Never | Type { .. } | Choice(_) | Bound { .. } | MultipleOf(_) | Size { .. } | Pattern(_)
    )
}

impl<'v> Evaluator<'v> {
    pub(super) fn scalar_rule(
        &mut self,
        rule: &'v Rule,
        subject: Subject<'v>,
        mode: Mode,
    ) -> Verdict<'v> {
        let mut size = 0;
        let fits = match (rule, subject.view) {
            (Rule::Never, _) => false,
            (Rule::Type { types, takes_whole_floats }, view) => {
                types.contains(&view.kind())
                    || types.contains(&Type::Integer) && is_integer(view, *takes_whole_floats)
            }
            (Rule::Choice(choices), view) => choices.contains(view, mode.leeway()),
            (Rule::Bound { limit, order, may_equal }, View::Number(number)) => {
                let found = Decimal::new(number).cmp(&limit.value);
                found == *order || *may_equal && found.is_eq()
            }
            (Rule::MultipleOf(limit), View::Number(number)) => {
                Decimal::new(number).is_multiple_of(&limit.value)
            }
            (Rule::Pattern(pattern), View::Text(text)) => self.matches(pattern, text, subject),
            (Rule::Size { of, limit, is_upper }, view) => {
                size = match (of, view) {
                    (Measure::Characters, View::Text(text)) => text.chars().count(),
                    (Measure::Items, View::Array(items)) => items.len(),
                    (Measure::Keys, View::Object(object)) => object.entry_count(),
                    (Measure::Values, _) => subject.values.len(),
                    _ => *limit,
                };
                if *is_upper { size <= *limit } else { size >= *limit }
            }
            _ => true,
        };
        if fits {
            return Verdict::default();
        }
        mode.fail(subject, || match rule {
            Rule::Type { types, .. } => Problem::Mismatch(types.iter().copied().collect(), vec![]),
            Rule::Choice(choices) => Problem::Mismatch(Types::default(), vec![choices]),
            _ => Problem::Rule(rule, size),
        })
    }
}

fn is_integer(view: View, takes_whole_floats: bool) -> bool {
    let View::Number(number) = view else { return false };
    !number.contains(['.', 'e', 'E']) || takes_whole_floats && Decimal::new(number).is_integer()
}
