//! The usual layout. Until the user drags a divider, it is fitted to the window and to the panels in front.

use egui::Vec2;
use egui_dock::{Node, NodeIndex, Split, Tree};

use super::Panel;
use crate::project::settings::Layout;

const EDITOR: &[Panel] = &[Panel::Editor, Panel::Lab, Panel::Planner];
const PROBLEMS: &[Panel] = &[Panel::Problems, Panel::Tasks, Panel::Debugger, Panel::Files];
const VIEWS: &[Panel] = &[Panel::View3d, Panel::Flat];
const CONSOLE: &[Panel] = &[
    Panel::Console,
    Panel::Signals,
    Panel::Variables,
    Panel::Timeline,
    Panel::Plots,
];
const PENDANT: &[Panel] = &[
    Panel::Pendant,
    Panel::Objects,
    Panel::Exercises,
    Panel::Help,
    Panel::Settings,
];

/// Where a closed panel goes back to.
pub struct UsualPlace {
    pub neighbours: &'static [Panel],
    /// If none of those is docked, it goes on this side of one of `beside`, or else of the whole window.
    pub side: Split,
    pub beside: &'static [Panel],
    /// Of the part on the left, or on top.
    pub share: f32,
}

pub fn place_of(panel: Panel) -> UsualPlace {
    let place = |neighbours, side, beside, share| UsualPlace {
        neighbours,
        side,
        beside,
        share,
    };
    let places = [
        place(EDITOR, Split::Above, PROBLEMS, 0.75),
        place(PROBLEMS, Split::Below, EDITOR, 0.75),
        place(VIEWS, Split::Above, CONSOLE, 0.72),
        place(CONSOLE, Split::Below, VIEWS, 0.72),
    ];
    let own = places.into_iter().find(|place| place.neighbours.contains(&panel));
    own.unwrap_or(place(PENDANT, Split::Right, &[], 0.74))
}

/// How its four dividers stand.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shares {
    /// Of the window's width.
    editor: f32,
    above_problems: f32,
    /// Of the width that the editor leaves.
    view: f32,
    above_console: f32,
}

/// The nodes of those dividers, and whether each has its parts side by side.
const DIVIDERS: [(NodeIndex, bool); 4] = [
    (NodeIndex(0), true),
    (NodeIndex(1), false),
    (NodeIndex(2), true),
    (NodeIndex(5), false),
];
const PROBLEMS_NODE: NodeIndex = NodeIndex(4);
const CONSOLE_NODE: NodeIndex = NodeIndex(12);

impl Shares {
    /// In a settings file, these say that the dividers have never been dragged.
    pub const UNTOUCHED: Self = Self {
        editor: 0.31,
        above_problems: 0.68,
        view: 0.63,
        above_console: 0.66,
    };

    /// `None` if the tree does not have the usual shape.
    pub fn of(tree: &Tree<Panel>) -> Option<Self> {
        let [editor, above_problems, view, above_console] =
            DIVIDERS.map(|(node, side_by_side)| match (tree.iter().nth(node.0)?, side_by_side) {
                (Node::Horizontal(split), true) | (Node::Vertical(split), false) => Some(split.fraction),
                _ => None,
            });
        let is_usual = tree.iter().filter(|node| node.is_parent()).count() == DIVIDERS.len();
        is_usual.then_some(Self {
            editor: editor?,
            above_problems: above_problems?,
            view: view?,
            above_console: above_console?,
        })
    }

    /// For a tree of the usual shape. Problems and the console are often empty, so they get little.
    pub fn fitting(tree: &Tree<Panel>, size: Vec2, is_console_empty: bool) -> Self {
        let above = |node, modest: Panel, height: f32| {
            let in_front = tree.leaf(node).ok().and_then(|leaf| leaf.tabs.get(leaf.active.0));
            let height = if in_front == Some(&modest) {
                height
            } else {
                height.max(0.38 * size.y)
            };
            (1.0 - height / size.y).max(0.5)
        };
        let console = if is_console_empty {
            92.0
        } else {
            (0.21 * size.y).clamp(124.0, 210.0)
        };
        let editor = (0.29 * size.x).clamp(250.0, 560.0).min(size.x / 3.0);
        let pendant = (0.258 * size.x).clamp(296.0, 420.0).min(size.x / 2.8);
        Self {
            editor: editor / size.x,
            above_problems: above(PROBLEMS_NODE, Panel::Problems, (0.16 * size.y).clamp(90.0, 150.0)),
            view: 1.0 - pendant / (size.x - editor),
            above_console: above(CONSOLE_NODE, Panel::Console, console),
        }
    }

    /// For a tree of the usual shape.
    pub fn apply(self, tree: &mut Tree<Panel>) {
        let shares = [self.editor, self.above_problems, self.view, self.above_console];
        for ((node, _), share) in DIVIDERS.into_iter().zip(shares) {
            if let Node::Horizontal(split) | Node::Vertical(split) = &mut tree[node] {
                split.fraction = share;
            }
        }
    }
}

pub fn layout() -> Layout {
    let shares = Shares::UNTOUCHED;
    let tabs = |panels: &[Panel]| Layout::Tabs {
        tabs: Panel::saved_names(panels),
        active: 0,
    };
    let split = |side_by_side, share, first, second| Layout::Split {
        side_by_side,
        share,
        parts: Box::new([first, second]),
    };
    let left = split(false, shares.above_problems, tabs(EDITOR), tabs(PROBLEMS));
    let middle = split(false, shares.above_console, tabs(VIEWS), tabs(CONSOLE));
    split(
        true,
        shares.editor,
        left,
        split(true, shares.view, middle, tabs(PENDANT)),
    )
}
