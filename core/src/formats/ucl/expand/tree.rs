//! The value that is being built, and libucl's rules for a key that is given again.

use std::{borrow::Cow, mem};

use crate::data::{Data, Entries, Origin, Placed, Shape};

/// What a file does with a key that its object already has.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Strategy {
    #[default]
    Append,
    Merge,
    Rewrite,
    Error,
}

pub type Tree = Placed<'static>;

#[derive(Clone, Copy)]
enum Move {
    Entry(usize),
    Item(usize),
    Replaced(usize),
}

/// The whole value, with the way to the container that is being filled. A reference would not
/// do, since `.inherit` looks at the root from within.
#[derive(Default)]
pub struct Builder {
    pub root: Tree,
    moves: Vec<Move>,
    /// For each open container, how many moves there were before it.
    open: Vec<usize>,
}

pub fn empty_object(origin: Origin) -> Tree {
    Placed::new(Shape::Object(Box::default()), origin)
}

pub fn is_container(tree: &Tree) -> bool {
    !matches!(tree.shape, Shape::Scalar(_))
}

impl Builder {
    pub fn new(root: Tree) -> Self {
        Self { root, ..Self::default() }
    }

    pub fn depth(&self) -> usize {
        self.open.len()
    }

    pub fn current(&mut self) -> &mut Tree {
        self.moves.iter().fold(&mut self.root, |tree, &step| match (step, &mut tree.shape) {
            (Move::Replaced(index), _) => &mut tree.replaced[index],
            (Move::Entry(index), Shape::Object(entries)) => &mut entries[index],
            (Move::Item(index), Shape::Array(items) | Shape::Repeated(items)) => &mut items[index],
            _ => unreachable!("an open container keeps its shape"),
        })
    }

    /// The entries of the open object.
    pub fn entries(&mut self) -> &mut Entries<'static, Tree> {
        let Shape::Object(entries) = &mut self.current().shape else {
            unreachable!("entries stand in an object")
        };
        entries
    }

    /// The open container, and the keys that lead to it.
    pub fn place(&self) -> (&Tree, Vec<&str>) {
        let (mut tree, mut keys) = (&self.root, Vec::new());
        for &step in &self.moves {
            tree = match (step, &tree.shape) {
                (Move::Entry(index), Shape::Object(entries)) => {
                    keys.extend(entries.get_index(index).map(|(key, _)| &**key));
                    &entries[index]
                }
                (Move::Item(index), Shape::Array(items) | Shape::Repeated(items)) => &items[index],
                (Move::Replaced(index), _) => &tree.replaced[index],
                _ => unreachable!("an open container keeps its shape"),
            };
        }
        (tree, keys)
    }

    fn enter(&mut self, moves: impl IntoIterator<Item = Move>) {
        self.open.push(self.moves.len());
        self.moves.extend(moves);
    }

    /// Leaves what was last opened.
    pub fn close(&mut self) {
        self.moves.truncate(self.open.pop().unwrap_or(0));
    }

    /// Adds an item to the open array, and opens it.
    pub fn open_item(&mut self, item: Tree) {
        let items = self.current().items().expect("items stand in an array");
        items.push(item);
        let index = items.len() - 1;
        self.enter([Move::Item(index)]);
    }

    /// Opens the first value of a key that the open object has.
    pub fn open_key(&mut self, key: &str) {
        let (index, _, old) = self.entries().get_full(key).expect("the key is there");
        let first = matches!(old.shape, Shape::Repeated(_)).then_some(Move::Item(0));
        self.enter([Move::Entry(index)].into_iter().chain(first));
    }

    /// Gives a key a scalar or an empty container, and opens what is to be filled. A value that
    /// cannot be added goes among the replaced, and the origin of what it clashes with is given.
    pub fn open_entry(
        &mut self,
        key: &str,
        mut new: Tree,
        strategy: Strategy,
    ) -> Result<(), Origin> {
        let entries = self.entries();
        let Some((index, _, entry)) = entries.get_full_mut(key) else {
            let (index, _) = entries.insert_full(Cow::Owned(key.into()), new);
            self.enter([Move::Entry(index)]);
            return Ok(());
        };
        let old = &entry.values()[0];
        let merges = strategy == Strategy::Merge && is_container(old);
        let is_alike = mem::discriminant(&old.shape) == mem::discriminant(&new.shape);
        let clashes = strategy == Strategy::Error || merges && is_container(&new) && !is_alike;
        let (origin, priority) = (old.origin.clone(), new.origin.priority);

        let step = if merges && !clashes {
            let is_repeated = matches!(entry.shape, Shape::Repeated(_));
            let old =
                if let Shape::Repeated(values) = &mut entry.shape { &mut values[0] } else { entry };
            if is_alike {
                old.merged.push(new.origin);
            } else {
                // The scalar takes the container's place, and so its standing.
                (new.origin.priority, new.origin.is_inherited) =
                    (origin.priority, origin.is_inherited);
                old.replace(new);
            }
            is_repeated.then_some(Move::Item(0))
        } else if !clashes
            && (strategy == Strategy::Rewrite
                || strategy == Strategy::Append && origin.is_inherited
                || priority > origin.priority)
        {
            entry.replace(new);
            None
        } else if !clashes && priority == origin.priority {
            if !matches!(entry.shape, Shape::Repeated(_)) {
                entry.repeat();
            }
            let values = entry.items().expect("the key is repeated");
            values.push(new);
            Some(Move::Item(values.len() - 1))
        } else {
            entry.replaced.push(new);
            Some(Move::Replaced(entry.replaced.len() - 1))
        };
        self.enter([Move::Entry(index)].into_iter().chain(step));
        if clashes { Err(origin) } else { Ok(()) }
    }
}
