//! How well a tree stands when one line is cut short.

use std::collections::HashSet;

use fastrand::Rng;
use tree_sitter::{Parser, Point, Tree};

use crate::trees::{nodes, parse};

/// A named leaf's start, end, kind and parent's kind.
type Leaf = (Point, Point, u16, u16);

fn leaves(tree: &Tree) -> impl Iterator<Item = Leaf> {
    nodes(tree).filter(|(node, _)| node.is_named() && node.named_child_count() == 0).map(
        |(node, parent)| {
            (
                node.start_position(),
                node.end_position(),
                node.kind_id(),
                parent.map_or(0, |it| it.kind_id()),
            )
        },
    )
}

/// The share of tries, each with a random line cut at a random column, in which 99% of the
/// named leaves on other lines keep their range, their kind and their parent's kind.
pub fn containment(parser: &mut Parser, text: &str, tries: usize) -> f64 {
    let before: Vec<_> = leaves(&parse(parser, text)).collect();
    let lines: Vec<_> = text.lines().collect();
    let rows: Vec<_> = (0..lines.len()).filter(|&row| !lines[row].is_empty()).collect();
    let mut rng = Rng::with_seed(1);

    let contained = (0..tries).filter(|_| {
        let row = rows[rng.usize(..rows.len())];
        let mut cut = lines.clone();
        cut[row] = &lines[row][..lines[row].floor_char_boundary(rng.usize(..lines[row].len()))];
        let after: HashSet<_> = leaves(&parse(parser, &(cut.join("\n") + "\n"))).collect();

        let others = before.iter().filter(|(start, end, ..)| !(start.row..=end.row).contains(&row));
        others.clone().filter(|leaf| after.contains(leaf)).count() * 100 >= others.count() * 99
    });
    contained.count() as f64 / tries as f64
}
