//! Copying a tree of tree-sitter's into one array.

use std::{ops::Range, thread};

use tree_sitter::{InputEdit, Tree};

use crate::syntax::{Kind, State};

/// A node, in preorder.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FlatNode {
    pub start: u32,
    pub end: u32,
    pub parent: u32,
    /// The index after the node's last descendant.
    pub after: u32,
    pub kind: Kind,
    pub named: bool,
    pub state: State,
}

/// Walking a tree takes longer than all that is then done with it, so two threads share a large one.
pub fn flat_nodes(tree: &Tree) -> Vec<FlatNode> {
    const LARGE: usize = 200_000;
    let count = tree.root_node().descendant_count();
    let part = |range| flatten(tree, range, |_, _, _| false);
    if count < LARGE {
        return part(0..count);
    }
    thread::scope(|scope| {
        let helper = thread::Builder::new().spawn_scoped(scope, || part(count / 2..count));
        let mut nodes = part(0..count / 2);
        let mut rest =
            helper.ok().and_then(|it| it.join().ok()).unwrap_or_else(|| part(count / 2..count));
        // The second half is freed as it is copied, so that it is never held twice.
        rest.reverse();
        while !rest.is_empty() {
            nodes.extend(rest.drain(rest.len().saturating_sub(LARGE / 2)..).rev());
            rest.shrink_to_fit();
        }
        nodes
    })
}

/// Flat nodes that are kept for the next version of a text, which shares most of them.
#[derive(Debug)]
pub struct KeptNodes {
    nodes: Vec<FlatNode>,
    /// The id of each node. Two trees that are both alive share an id only if they share the node.
    ids: Vec<usize>,
}

impl KeptNodes {
    /// `old` has the nodes of the tree that this one was reparsed from, which must still be alive.
    pub fn new(tree: &Tree, old: Option<(&Self, &InputEdit)>) -> Self {
        let count = tree.root_node().descendant_count();
        let mut ids = Vec::with_capacity(count);
        let nodes = flatten(tree, 0..count, |node, parent, nodes| {
            let found = old.and_then(|(old, edit)| Some((old, old.find(node, edit)?)));
            let Some((old, first)) = found else {
                ids.push(node.id());
                return false;
            };
            let (head, index) = (old.nodes[first], nodes.len());
            let shift = (node.start_byte() as u32).wrapping_sub(head.start);
            let step = (index as u32).wrapping_sub(first as u32);
            ids.extend(&old.ids[first..head.after as usize]);
            nodes.extend(old.nodes[first..head.after as usize].iter().map(|it| FlatNode {
                start: it.start.wrapping_add(shift),
                end: it.end.wrapping_add(shift),
                parent: it.parent.wrapping_add(step),
                after: it.after.wrapping_add(step),
                ..*it
            }));
            nodes[index].parent = parent;
            true
        });
        Self { nodes, ids }
    }

    /// Nodes that outlive their tree, and so cannot be reused.
    pub fn detached(tree: &Tree) -> Self {
        Self { nodes: flat_nodes(tree), ids: Vec::new() }
    }

    pub fn nodes(&self) -> &[FlatNode] {
        &self.nodes
    }

    fn find(&self, node: tree_sitter::Node, edit: &InputEdit) -> Option<usize> {
        let start = match node.start_byte().checked_sub(edit.new_end_byte) {
            Some(distance) => edit.old_end_byte + distance,
            None => node.start_byte(),
        };
        let first = self.nodes.partition_point(|it| (it.start as usize) < start);
        let same_start =
            (first..self.nodes.len()).take_while(|&it| self.nodes[it].start as usize == start);
        // A root's id is the address of its tree, and not that of a shared node.
        same_start.filter(|&it| it > 0).find(|&it| self.ids.get(it) == Some(&node.id()))
    }
}

/// The flat form of the nodes with these indices.
///
/// `copy` may add those of a node and all below it, given its parent's index, and tells if it did.
fn flatten(
    tree: &Tree,
    range: Range<usize>,
    mut copy: impl FnMut(tree_sitter::Node, u32, &mut Vec<FlatNode>) -> bool,
) -> Vec<FlatNode> {
    let (kinds, root) = (Kinds::of(tree), tree.root_node());
    let has_error = root.has_error();
    let mut nodes = Vec::with_capacity(root.descendant_count() - range.start);
    let mut cursor = tree.walk();
    cursor.goto_descendant(range.start);
    // The index of each ancestor, and the index after it. A step that fails costs the cursor as
    // much as any, so these say which step to take.
    let (mut ancestors, mut climber) = (Vec::new(), cursor.clone());
    while climber.goto_parent() {
        let index = climber.descendant_index();
        ancestors.insert(0, (index, index + climber.node().descendant_count()));
    }
    loop {
        let (node, index) = (cursor.node(), range.start + nodes.len());
        let (parent, after) =
            (ancestors.last().map_or(0, |it| it.0 as u32), index + node.descendant_count());
        if !copy(node, parent, &mut nodes) {
            let (kind, named) = kinds.get(node);
            let (start, end) = (node.start_byte() as u32, node.end_byte() as u32);
            let state = if has_error { State::of(node) } else { State::Valid };
            nodes.push(FlatNode { start, end, parent, after: after as u32, kind, named, state });
        }
        let next = range.start + nodes.len();
        if next >= range.end {
            return nodes;
        } else if next < after {
            ancestors.push((index, after));
            cursor.goto_first_child();
        } else {
            while ancestors.pop_if(|it| it.1 == next).is_some() {
                cursor.goto_parent();
            }
            cursor.goto_next_sibling();
        }
    }
}

impl State {
    fn of(node: tree_sitter::Node) -> Self {
        if node.is_error() {
            Self::Error
        } else if !node.has_error() {
            Self::Valid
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
