//! Named sections of one key as one object, which is how a file reads when it is not expanded.

use std::mem;

use indexmap::map::Entry;

use crate::data::{Data, Placed, Shape};

/// Makes one object of `worker "a" {} worker "b" {}`, where libucl makes two.
pub fn join(placed: &mut Placed<'static>) {
    placed.walk(&mut |placed| {
        let Shape::Repeated(values) = &mut placed.shape else { return };
        let Some(first) = values.iter().position(is_section) else { return };
        let later: Vec<_> = values.extract_if(first + 1.., |it| is_section(it)).collect();
        later.into_iter().for_each(|it| add_entries(&mut values[first], it));
        if let [only] = &mut values[..] {
            *placed = mem::take(only);
        }
    });
}

/// Such an object has no brace: it starts with the name that is its key.
fn is_section(placed: &Placed) -> bool {
    let is_at_start = |it: &Placed| {
        let key = it.origin.key.as_ref().filter(|_| it.origin.file == placed.origin.file);
        key.is_some_and(|it| it.start == placed.origin.span.start)
    };
    let first = placed.entries().next();
    first.is_some_and(|(_, it)| is_at_start(it) || it.replaced.iter().any(is_at_start))
}

fn add_entries(section: &mut Placed<'static>, other: Placed<'static>) {
    let (Shape::Object(entries), Shape::Object(more)) = (&mut section.shape, other.shape) else {
        return;
    };
    for (key, mut new) in *more {
        match entries.entry(key) {
            Entry::Vacant(entry) => drop(entry.insert(new)),
            Entry::Occupied(mut entry) => {
                for values in [entry.get_mut(), &mut new] {
                    if !matches!(values.shape, Shape::Repeated(_)) {
                        values.repeat();
                    }
                }
                if let Some((values, more)) = entry.get_mut().items().zip(new.items()) {
                    values.append(more);
                }
            }
        }
    }
}
