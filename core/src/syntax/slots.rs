//! Copying a tree of tree-sitter's into one array.

use tree_sitter::{InputEdit, Tree};

use crate::syntax::{Kind, State};

/// A node, in preorder.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Slot {
    pub start: u32,
    pub end: u32,
    pub parent: u32,
    /// The index after the node's last descendant.
    pub after: u32,
    pub kind: Kind,
    pub named: bool,
    pub state: State,
}

pub fn slots_of(tree: &Tree) -> Vec<Slot> {
    flatten(tree, |_, _, _| false)
}

/// Slots that are kept for the next version of a text, which shares most of them. Walking a tree
/// takes longer than all that is then done with it.
#[derive(Debug)]
pub struct KeptSlots {
    slots: Vec<Slot>,
    /// That of each slot's node. Two trees that are both alive share an id only if they share the node.
    ids: Vec<usize>,
}

impl KeptSlots {
    /// `old` has the slots of the tree that this one was reparsed from, which must still be alive.
    pub fn new(tree: &Tree, old: Option<(&Self, &InputEdit)>) -> Self {
        let mut ids = Vec::with_capacity(tree.root_node().descendant_count());
        let slots = flatten(tree, |node, parent, slots| {
            let found = old.and_then(|(old, edit)| Some((old, old.find(node, edit)?)));
            let Some((old, first)) = found else {
                ids.push(node.id());
                return false;
            };
            let (head, index) = (old.slots[first], slots.len());
            let shift = (node.start_byte() as u32).wrapping_sub(head.start);
            let step = (index as u32).wrapping_sub(first as u32);
            ids.extend(&old.ids[first..head.after as usize]);
            slots.extend(old.slots[first..head.after as usize].iter().map(|it| Slot {
                start: it.start.wrapping_add(shift),
                end: it.end.wrapping_add(shift),
                parent: it.parent.wrapping_add(step),
                after: it.after.wrapping_add(step),
                ..*it
            }));
            slots[index].parent = parent;
            true
        });
        Self { slots, ids }
    }

    pub fn slots(&self) -> &[Slot] {
        &self.slots
    }

    fn find(&self, node: tree_sitter::Node, edit: &InputEdit) -> Option<usize> {
        let start = match node.start_byte().checked_sub(edit.new_end_byte) {
            Some(distance) => edit.old_end_byte + distance,
            None => node.start_byte(),
        };
        let first = self.slots.partition_point(|it| (it.start as usize) < start);
        let same_start =
            (first..self.slots.len()).take_while(|&it| self.slots[it].start as usize == start);
        // A root's id is the address of its tree, and not that of a shared node.
        same_start.filter(|&it| it > 0).find(|&it| self.ids[it] == node.id())
    }
}

/// `copy` may add the slots of a node and all below it, given its parent's index, and tells if it did.
fn flatten(
    tree: &Tree,
    mut copy: impl FnMut(tree_sitter::Node, u32, &mut Vec<Slot>) -> bool,
) -> Vec<Slot> {
    let kinds = Kinds::of(tree);
    let is_whole = !tree.root_node().has_error();
    let mut slots: Vec<Slot> = Vec::with_capacity(tree.root_node().descendant_count());
    let mut cursor = tree.walk();
    // A step that fails costs the cursor as much as any, so the children that are left are counted.
    let (mut parent, mut left, mut outer) = (0, 1, Vec::new());
    loop {
        let (node, index) = (cursor.node(), slots.len() as u32);
        left -= 1;
        if !copy(node, parent, &mut slots) {
            let (kind, named) = kinds.get(node);
            let (start, end) = (node.start_byte() as u32, node.end_byte() as u32);
            let state = if is_whole { State::Whole } else { State::of(node) };
            slots.push(Slot { start, end, parent, after: index + 1, kind, named, state });
            let count = node.child_count();
            if count > 0 && cursor.goto_first_child() {
                outer.push(left);
                (parent, left) = (index, count);
                continue;
            }
        }
        while left == 0 || !cursor.goto_next_sibling() {
            let Some(count) = outer.pop() else { return slots };
            cursor.goto_parent();
            slots[parent as usize].after = slots.len() as u32;
            (parent, left) = (slots[parent as usize].parent, count);
        }
    }
}

impl State {
    fn of(node: tree_sitter::Node) -> Self {
        if node.is_error() {
            Self::Error
        } else if !node.has_error() {
            Self::Whole
        } else if node.is_missing() {
            Self::Missing
        } else if lacks_hidden_token(node) {
            Self::Incomplete
        } else {
            Self::Damaged
        }
    }
}

/// A grammar's kinds by their numbers, each with whether it is named.
pub struct Kinds(Vec<(Kind, bool)>);

impl Kinds {
    pub fn of(tree: &tree_sitter::Tree) -> Self {
        let grammar = tree.language();
        let kind = |id| Kind::named(grammar.node_kind_for_id(id).unwrap_or_default());
        let ids = 0..grammar.node_kind_count() as u16;
        Self(ids.map(|id| (kind(id), grammar.node_kind_is_named(id))).collect())
    }

    pub fn get(&self, node: tree_sitter::Node) -> (Kind, bool) {
        self.0.get(usize::from(node.kind_id())).copied().unwrap_or((Kind::Error, true))
    }
}

/// Whether the parser made up a token of this node that has no node of its own.
pub fn lacks_hidden_token(node: tree_sitter::Node) -> bool {
    node.has_error()
        && !node.is_error()
        && !node.is_missing()
        && !node.children(&mut node.walk()).any(|child| child.has_error() || child.is_error())
}
