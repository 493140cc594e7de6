//! Where the panels are docked, and how that is kept in the settings.

use egui_dock::{DockArea, DockState, Node, NodeIndex, Split, SurfaceIndex, TabIndex, TabViewer, Tree};

use super::Panel;
use crate::project::settings::{Layout, Settings};

/// Fits 1366 x 768 with the editor, the arm, the pendant and the console all in sight.
fn usual() -> Layout {
    use Panel as P;
    let tabs = |panels: &[Panel]| Layout::Tabs {
        tabs: names(panels),
        active: 0,
    };
    let beside = |share, left, right| Layout::Split {
        side_by_side: true,
        share,
        parts: Box::new([left, right]),
    };
    let above = |share, top, bottom| Layout::Split {
        side_by_side: false,
        share,
        parts: Box::new([top, bottom]),
    };
    let left = above(
        0.68,
        tabs(&[P::Editor, P::Help, P::Lab]),
        tabs(&[P::Problems, P::Tasks, P::Debugger, P::Files]),
    );
    let middle = above(
        0.66,
        tabs(&[P::View3d, P::Flat]),
        tabs(&[P::Console, P::Signals, P::Variables, P::Timeline, P::Plots]),
    );
    let right = tabs(&[P::Pendant, P::Objects, P::Exercises, P::Settings]);
    beside(0.31, left, beside(0.63, middle, right))
}

fn names<'a>(panels: impl IntoIterator<Item = &'a Panel>) -> Vec<String> {
    panels.into_iter().map(|panel| panel.saved_name().to_owned()).collect()
}

pub struct Dock(DockState<Panel>);

impl Dock {
    pub fn usual() -> Self {
        Self::build(&usual(), &[])
    }

    pub fn remembered(settings: &Settings) -> Self {
        settings
            .layout
            .as_ref()
            .map_or_else(Self::usual, |layout| Self::build(layout, &settings.floating))
    }

    fn build(layout: &Layout, floating: &[Vec<String>]) -> Self {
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
        if state.main_surface().num_tabs() == 0 {
            Self::usual()
        } else {
            Self(state)
        }
    }

    /// `None` for the usual layout, so that a user who never changed it gets the next release's.
    pub fn docked_layout(&self) -> Option<Layout> {
        describe(self.0.main_surface(), NodeIndex::root()).filter(|layout| *layout != usual())
    }

    /// The panels in each floating window.
    pub fn floating_layout(&self) -> Vec<Vec<String>> {
        let windows = self
            .0
            .iter_surfaces_indexed()
            .filter(|&(index, _)| index != SurfaceIndex::main());
        let trees = windows.filter_map(|(_, surface)| surface.node_tree());
        trees.map(|tree| names(tree.tabs())).collect()
    }

    pub fn show(&mut self, ui: &mut egui::Ui, panels: &mut impl TabViewer<Tab = Panel>) {
        let mut style = egui_dock::Style::from_egui(ui.style());
        style.tab.tab_body.inner_margin = egui::Margin::same(6);
        style.tab.tab_body.bg_fill = egui::Color32::TRANSPARENT;
        style.tab_bar.show_scroll_bar_on_overflow = false;
        DockArea::new(&mut self.0)
            .style(style)
            .show_close_buttons(false)
            .show_leaf_close_all_buttons(false)
            .show_leaf_collapse_buttons(false)
            .show_inside(ui, panels);
    }

    /// A panel that was closed comes back beside its usual neighbours.
    pub fn bring_to_front(&mut self, panel: Panel) {
        if self.0.find_tab(&panel).is_none() {
            let usual = Self::usual().0;
            let group = usual
                .iter_leaves()
                .map(|(_, leaf)| &leaf.tabs)
                .find(|tabs| tabs.contains(&panel));
            let neighbour = group
                .into_iter()
                .flatten()
                .find_map(|neighbour| self.0.find_tab(neighbour));
            if let Some(path) = neighbour {
                self.0[path.surface][path.node].append_tab(panel);
            } else {
                self.0.add_window(vec![panel]);
            }
        }
        if let Some(path) = self.0.find_tab(&panel) {
            _ = self.0.set_active_tab(path);
        }
    }

    /// Where a panel was last drawn.
    pub fn rect(&self, panel: Panel) -> Option<egui::Rect> {
        self.0
            .iter_leaves()
            .find(|(_, leaf)| leaf.tabs.contains(&panel))
            .map(|(_, leaf)| leaf.rect)
    }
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

fn describe(tree: &Tree<Panel>, node: NodeIndex) -> Option<Layout> {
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
            tabs: names(&leaf.tabs),
            active: leaf.active.0,
        }),
        Node::Horizontal(node) => split(true, node.fraction),
        Node::Vertical(node) => split(false, node.fraction),
    }
}
