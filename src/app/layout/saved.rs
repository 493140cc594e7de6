//! The dock's tree, to and from the settings.

use egui_dock::{DockState, Node, NodeIndex, Split, TabIndex, Tree};

use super::Panel;
use crate::project::settings::Layout;

/// A panel that is named twice gets the first place, and one that is not named is closed.
pub fn build(layout: &Layout, floating: &[Vec<String>]) -> DockState<Panel> {
    let mut unplaced = Panel::ALL.to_vec();
    let mut take = |names: &[String]| -> Vec<Panel> {
        let mut find = |name: &String| unplaced.extract_if(.., |panel| panel.saved_name() == name).next();
        names.iter().filter_map(&mut find).collect()
    };
    // The tree wants a tab in every leaf while it is being split, so each gets a stand-in first.
    let mut state = DockState::new(vec![Panel::Editor]);
    grow(state.main_surface_mut(), NodeIndex::root(), layout, &mut take);
    // This removes the leaves that were left empty.
    state.retain_tabs(|_| true);
    for tabs in floating.iter().map(|names| take(names)).filter(|tabs| !tabs.is_empty()) {
        state.add_window(tabs);
    }
    state
}

fn grow(tree: &mut Tree<Panel>, node: NodeIndex, layout: &Layout, take: &mut impl FnMut(&[String]) -> Vec<Panel>) {
    // The tree is stored as a full binary heap, so its size doubles with each level.
    const MAX_NODE_INDEX: usize = 1 << 12;
    match layout {
        Layout::Tabs { tabs, active } => {
            if let Node::Leaf(leaf) = &mut tree[node] {
                leaf.tabs = take(tabs);
                leaf.active = TabIndex((*active).min(leaf.tabs.len().saturating_sub(1)));
            }
        }
        Layout::Split { parts, .. } if node.0 > MAX_NODE_INDEX => grow(tree, node, &parts[0], take),
        Layout::Split {
            side_by_side,
            share,
            parts,
        } => {
            let split = if *side_by_side { Split::Right } else { Split::Below };
            let share = if (0.02..=0.98).contains(share) { *share } else { 0.5 };
            let children = tree.split(node, split, share, Node::leaf(Panel::Editor));
            for (child, part) in children.into_iter().zip(parts.iter()) {
                grow(tree, child, part, take);
            }
        }
    }
}

pub fn describe(tree: &Tree<Panel>, node: NodeIndex) -> Option<Layout> {
    let split = |side_by_side, share| {
        let parts = Box::new([describe(tree, node.left())?, describe(tree, node.right())?]);
        Some(Layout::Split {
            side_by_side,
            share,
            parts,
        })
    };
    match tree.iter().nth(node.0)? {
        Node::Empty => None,
        Node::Leaf(leaf) => Some(Layout::Tabs {
            tabs: Panel::saved_names(&leaf.tabs),
            active: leaf.active.0,
        }),
        Node::Horizontal(node) => split(true, node.fraction),
        Node::Vertical(node) => split(false, node.fraction),
    }
}
