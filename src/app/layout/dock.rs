//! Where the panels are: docked, floating, closed, or one group of them maximised.

use egui::Rect;
use egui_dock::{DockArea, DockState, Node, NodeIndex, NodePath, SurfaceIndex, TabViewer};

use super::usual::{self, Shares};
use super::{Panel, saved};
use crate::app::locale::tr;
use crate::app::theme::Palette;
use crate::project::settings::{Layout, Settings};

pub struct Dock {
    state: DockState<Panel>,
    /// One group of tabs, shown in place of all the rest.
    maximised: Option<DockState<Panel>>,
    /// Where we last put the dividers. `None` once the user has arranged them.
    fitted: Option<Shares>,
}

/// Panels that share a tab bar.
pub struct TabGroup {
    pub panels: Vec<Panel>,
    pub in_front: Option<Panel>,
    pub width: f32,
    pub standing: Standing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    Docked,
    Floating,
    Maximised,
}

impl Dock {
    pub fn usual() -> Self {
        Self::of(saved::build(&usual::layout(), &[]))
    }

    pub fn remembered(settings: &Settings) -> Self {
        let state = settings.layout.as_ref().map(|it| saved::build(it, &settings.floating));
        let usable = state.filter(|state| state.main_surface().num_tabs() > 0);
        usable.map_or_else(Self::usual, Self::of)
    }

    fn of(state: DockState<Panel>) -> Self {
        Self {
            fitted: Shares::of(state.main_surface()).filter(|&shares| shares == Shares::UNTOUCHED),
            maximised: None,
            state,
        }
    }

    /// `None` for the usual layout, so that a user who never changed it gets the next release's.
    pub fn docked_layout(&self) -> Option<Layout> {
        let mut tree = self.state.main_surface().clone();
        if self.fitted.is_some() && Shares::of(&tree).is_some() {
            Shares::UNTOUCHED.apply(&mut tree);
        }
        saved::describe(&tree, NodeIndex::root()).filter(|layout| *layout != usual::layout())
    }

    /// The panels in each floating window.
    pub fn floating_layout(&self) -> Vec<Vec<String>> {
        let windows = self.state.iter_surfaces_indexed().filter(|(index, _)| !index.is_main());
        let trees = windows.filter_map(|(_, surface)| surface.node_tree());
        trees.map(|tree| Panel::saved_names(tree.tabs())).collect()
    }

    fn shown(&self) -> &DockState<Panel> {
        self.maximised.as_ref().unwrap_or(&self.state)
    }

    /// As they were last drawn.
    pub fn groups(&self) -> impl Iterator<Item = TabGroup> {
        self.shown().iter_leaves().map(|(path, leaf)| TabGroup {
            panels: leaf.tabs.clone(),
            in_front: leaf.tabs.get(leaf.active.0).copied(),
            width: leaf.rect.width(),
            standing: match self.maximised {
                Some(_) => Standing::Maximised,
                None if path.surface.is_main() => Standing::Docked,
                None => Standing::Floating,
            },
        })
    }

    /// Where a panel was last drawn.
    pub fn rect(&self, panel: Panel) -> Option<Rect> {
        let mut leaves = self.shown().iter_leaves();
        leaves
            .find(|(_, leaf)| leaf.tabs.contains(&panel))
            .map(|(_, leaf)| leaf.rect)
    }

    pub fn show(&mut self, ui: &mut egui::Ui, panels: &mut impl TabViewer<Tab = Panel>) {
        let mut style = egui_dock::Style::from_egui(ui.style());
        style.tab.tab_body.inner_margin = egui::Margin::same(6);
        style.tab.tab_body.bg_fill = egui::Color32::TRANSPARENT;
        style.tab_bar.bg_fill = Palette::here(ui).tab_bar;
        for tab in [&mut style.tab.inactive, &mut style.tab.inactive_with_kb_focus] {
            tab.bg_fill = style.tab_bar.bg_fill;
        }
        style.tab_bar.show_scroll_bar_on_overflow = false;
        style.separator.extra = 40.0;
        let widths_before: Vec<_> = self.groups().map(|group| group.width).collect();
        let can_move = self.maximised.is_none();
        let state = self.maximised.as_mut().unwrap_or(&mut self.state);
        state.translations.tab_context_menu.eject_button = tr!("panel-float");
        DockArea::new(state)
            .style(style)
            .draggable_tabs(can_move)
            .show_close_buttons(false)
            .show_leaf_close_all_buttons(false)
            .show_leaf_collapse_buttons(false)
            .show_inside(ui, panels);
        // The tabs' titles are fitted to the widths of the frame before.
        if !self.groups().map(|group| group.width).eq(widths_before) {
            ui.ctx().request_repaint();
        }
    }

    /// Before [`Self::show`].
    pub fn fit(&mut self, ui: &egui::Ui, is_console_empty: bool) {
        let Some(last) = self.fitted else { return };
        let tree = self.state.main_surface_mut();
        let is_dragging = ui.input(|input| input.pointer.any_down() || input.pointer.any_released());
        let size = ui.available_size().max(egui::Vec2::splat(1.0));
        let untouched = Shares::of(tree).filter(|&shares| shares == last || !is_dragging);
        self.fitted = untouched.map(|_| Shares::fitting(tree, size, is_console_empty));
        if let Some(shares) = self.fitted {
            shares.apply(tree);
        }
    }

    /// A panel that was closed comes back, and another's maximising ends.
    pub fn bring_to_front(&mut self, panel: Panel) {
        if let Some(group) = &mut self.maximised
            && let Some(path) = group.find_tab(&panel)
        {
            _ = group.set_active_tab(path);
            return;
        }
        self.restore();
        match self.state.find_tab(&panel) {
            Some(path) => _ = self.state.set_active_tab(path),
            None => self.dock_again(panel),
        }
    }

    /// Like [`Self::bring_to_front`], but never over `other`.
    pub fn show_beside(&mut self, panel: Panel, other: Panel) {
        self.restore();
        let node_of = |panel| self.state.find_tab(&panel).map(|path| (path.surface, path.node));
        if node_of(panel).is_some() && node_of(panel) == node_of(other) {
            self.close(panel);
            self.dock_again(panel);
        }
        self.bring_to_front(panel);
    }

    /// Takes a panel from wherever it is to its usual neighbours.
    pub fn dock_again(&mut self, panel: Panel) {
        self.restore();
        if let Some(path) = self.state.find_tab(&panel) {
            self.state.remove_tab(path);
        }
        let place = usual::place_of(panel);
        let tree = self.state.main_surface_mut();
        let docked = |panels: &[Panel]| panels.iter().find_map(|panel| Some(tree.find_tab(panel)?.0));
        if let Some(node) = docked(place.neighbours) {
            tree[node].append_tab(panel);
        } else if tree.num_tabs() == 0 {
            *tree = egui_dock::Tree::new(vec![panel]);
        } else {
            let node = docked(place.beside).unwrap_or(NodeIndex::root());
            tree.split(node, place.side, place.share, Node::leaf(panel));
        }
    }

    /// The last docked panel stays, since the window would be blank.
    pub fn close(&mut self, panel: Panel) {
        self.restore();
        let is_last = self.state.main_surface().tabs().eq([&panel]);
        if !is_last && let Some(path) = self.state.find_tab(&panel) {
            self.state.remove_tab(path);
        }
    }

    /// `None` stands for the panel at a point, or else the one last clicked.
    pub fn toggle_maximised(&mut self, panel: Option<Panel>, pointer: Option<egui::Pos2>) {
        if self.maximised.is_some() {
            return self.restore();
        }
        let pointed = || {
            let under = self
                .state
                .iter_leaves()
                .filter(|(_, leaf)| pointer.is_some_and(|at| leaf.rect.contains(at)));
            under.last().map(|(path, _)| path)
        };
        let named = panel.and_then(|panel| self.state.find_tab(&panel));
        let path = named.map(|tab| NodePath::new(tab.surface, tab.node)).or_else(pointed);
        let Some(leaf) = path
            .or(self.state.focused_leaf())
            .and_then(|path| self.state.leaf(path).ok())
        else {
            return;
        };
        let in_front = panel.or(leaf.tabs.get(leaf.active.0).copied());
        self.maximised = Some(DockState::new(leaf.tabs.clone()));
        if let Some(panel) = in_front {
            self.bring_to_front(panel);
        }
    }

    /// Ends a maximising. The tab that was in front stays there.
    fn restore(&mut self) {
        let Some(group) = self.maximised.take() else { return };
        let leaf = group[SurfaceIndex::main()].leaf(NodeIndex::root());
        let in_front = leaf.ok().and_then(|leaf| leaf.tabs.get(leaf.active.0));
        if let Some(path) = in_front.and_then(|panel| self.state.find_tab(panel)) {
            _ = self.state.set_active_tab(path);
        }
    }
}
