//! Every value that a file has written, those that lost too.

use crate::{
    data::{Placed, Shape, Step},
    formats::Document,
    formats::Options,
};

/// A value, the way to it, and the value that counts in its place if it lost.
pub type Visitor<'v, 'p> = dyn FnMut(&'p Placed<'p>, &[Step], Option<&'p Placed<'p>>) + 'v;

/// A document's data, as far as its tree shows any.
pub fn data(document: &Document) -> Option<Placed<'_>> {
    document.read(&Options::default(), document.language().0.format.place).ok()?.value
}

/// Gives a document's data with its macros expanded, if it has any and they can be.
pub type Expand<'e> = &'e dyn Fn(&Document) -> Option<Placed<'static>>;

/// Visits outer values before inner ones. The values of a repeated key all have that key's path.
pub fn visit<'p>(root: &'p Placed<'p>, visitor: &mut Visitor<'_, 'p>) {
    below(root, &mut Vec::new(), None, visitor);
}

fn below<'p>(
    placed: &'p Placed<'p>,
    path: &mut Vec<Step>,
    winner: Option<&'p Placed<'p>>,
    visitor: &mut Visitor<'_, 'p>,
) {
    for loser in &placed.replaced {
        below(loser, path, winner.or(Some(placed)), visitor);
    }
    if let Shape::Repeated(values) = &placed.shape {
        return values.iter().for_each(|it| below(it, path, winner, visitor));
    }
    visitor(placed, path, winner);
    let entries = placed
        .entries()
        .map(|(key, it)| (Step::Key(key.into()), it, winner.map(|it| it.get(key).unwrap_or(it))));
    let items = placed.as_items().unwrap_or_default().iter().enumerate();
    for (step, child, winner) in
        entries.chain(items.map(|(index, it)| (Step::Index(index), it, winner)))
    {
        path.push(step);
        below(child, path, winner, visitor);
        path.pop();
    }
}

/// The steps from a value to another, each with the value that it leads to.
pub type Trail<'p> = Vec<(Step, &'p Placed<'p>)>;

/// The way to the first value that a function picks. It may be one that lost.
pub fn trail<'p>(from: &'p Placed<'p>, is_it: &impl Fn(&Placed) -> bool) -> Option<Trail<'p>> {
    if is_it(from) {
        return Some(Vec::new());
    }
    let mut keys = from.entries().map(|it| it.0);
    from.children().enumerate().find_map(|(index, child)| {
        let key = keys.next();
        let losers = child.replaced.iter().flat_map(Placed::values);
        let (value, mut rest) =
            child.values().iter().chain(losers).find_map(|it| Some((it, trail(it, is_it)?)))?;
        rest.insert(0, (key.map_or(Step::Index(index), |it| Step::Key(it.into())), value));
        Some(rest)
    })
}
