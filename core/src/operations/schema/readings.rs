//! What untyped text stands for, where all the parts that may apply to it agree.

use foldhash::HashMap;

use super::{
    guide::{Guide, Guides},
    part::{Part, Rule},
    subject::{Reading, Untyped, View},
    types::{Type, Types},
};
use crate::data::{Placed, Step};

/// By the addresses of the values. One that is left out may be read either way.
pub type Readings = HashMap<usize, Reading>;

pub fn readings(parts: &[Part], root: &Placed, untyped: Untyped) -> Readings {
    let mut found = Readings::default();
    if untyped != Untyped::NONE {
        let mut guides = Guides::new(parts);
        visit(root, &guides.root(), untyped.others, untyped, &mut guides, &mut found);
    }
    found
}

fn visit<'s>(
    placed: &Placed,
    guide: &Guide<'s>,
    is_untyped: bool,
    untyped: Untyped,
    guides: &mut Guides<'s>,
    found: &mut Readings,
) {
    if let Some(typed) = View::typed(placed).filter(|_| is_untyped) {
        let reading = choose(guide, View::of(placed).kind(), typed.kind());
        found.extend(reading.map(|it| (placed.address(), it)));
    }
    let mut keys = placed.entries().map(|it| it.0);
    for (index, child) in placed.children().enumerate() {
        let (step, is_untyped) = match keys.next() {
            Some(key) => (Step::Key(key.into()), untyped.others),
            None => (Step::Index(index), untyped.items),
        };
        visit(child, &guides.at(guide, &step), is_untyped, untyped, guides, found);
    }
}

fn choose(guide: &Guide, written: Type, typed: Type) -> Option<Reading> {
    let named = guide.parts().fold(Types::default(), |all, it| all | it.named_types);
    let is_number = typed == Type::Number && guide.parts().any(|it| it.has_bounds);
    // With `"type": ["integer", "string"]`, the bounds are meant for whatever reads as a number.
    let takes_both = |rule: &Rule| matches!(rule, Rule::Type { types, .. } if types.contains(&written) && types.iter().copied().collect::<Types>().has_like(typed));
    let is_for_text = |rule: &Rule| matches!(rule, Rule::Pattern(_) | Rule::Size { .. });
    match (named.has_like(typed), named.has(written)) {
        (true, false) => Some(Reading::Typed),
        (false, true) => Some(Reading::AsWritten),
        (true, true) => {
            (is_number && guide.rules().any(takes_both) && !guide.rules().any(is_for_text))
                .then_some(Reading::Typed)
        }
        (false, false) => (is_number && !guide.rules().any(is_for_text)).then_some(Reading::Typed),
    }
}
