//! The panels as the dock sees them: their tabs, what a tab offers, and their contents.

use std::collections::HashMap;

use egui::{Button, Id, Rect, RichText, Ui, UiBuilder, WidgetInfo, WidgetType, vec2};
use egui_dock::{NodePath, TabViewer};

use super::commands::WindowCommand;
use super::layout::{BUTTON_WIDTH, Dock, Panel, Standing, fit_titles};
use super::locale::tr;
use super::panels::Panels;
use super::store::Store;
use super::widgets::named;

const TAB_BAR_HEIGHT: f32 = 24.0;

pub struct DockedPanels<'a> {
    store: &'a mut Store,
    panels: &'a mut Panels,
    tabs: HashMap<Panel, Tab>,
}

struct Tab {
    title: RichText,
    standing: Standing,
}

impl<'a> DockedPanels<'a> {
    pub fn new(ui: &Ui, dock: &Dock, store: &'a mut Store, panels: &'a mut Panels) -> Self {
        let mut tabs = HashMap::new();
        for group in dock.groups() {
            let badge = |panel| panels.badge(panel, &store.state, group.in_front == Some(panel));
            for (panel, title) in fit_titles(ui, &group, badge) {
                let standing = group.standing;
                tabs.insert(panel, Tab { title, standing });
            }
        }
        Self { store, panels, tabs }
    }

    fn standing(&self, panel: Panel) -> Standing {
        self.tabs.get(&panel).map_or(Standing::Docked, |tab| tab.standing)
    }

    /// At the right end of the tab bar, which is just above the panel.
    fn corner_button(&mut self, ui: &mut Ui, panel: Panel) {
        let corner = ui.clip_rect().right_top() - vec2(BUTTON_WIDTH + 1.0, TAB_BAR_HEIGHT - 1.0);
        let rect = Rect::from_min_size(corner, vec2(BUTTON_WIDTH, TAB_BAR_HEIGHT - 2.0));
        let mut ui = ui.new_child(UiBuilder::new().max_rect(rect));
        ui.set_clip_rect(rect);
        let (symbol, name, command) = match self.standing(panel) {
            Standing::Docked => (
                "⛶",
                tr!("panel-maximise-named", name = panel.title()),
                WindowCommand::Maximise(Some(panel)),
            ),
            Standing::Maximised => ("🗗", tr!("panel-restore"), WindowCommand::Maximise(Some(panel))),
            Standing::Floating => ("↙", tr!("panel-dock"), WindowCommand::DockAgain(panel)),
        };
        let response = named(
            ui.put(rect, Button::new(symbol).frame(false)),
            WidgetType::Button,
            &name,
        );
        if response
            .on_hover_text(format!("{name}\n{}", tr!("panel-more")))
            .clicked()
        {
            self.store.window_commands.push(command);
        }
    }
}

impl TabViewer for DockedPanels<'_> {
    type Tab = Panel;

    fn id(&mut self, panel: &mut Panel) -> Id {
        Id::new(*panel)
    }

    fn title(&mut self, panel: &mut Panel) -> egui::WidgetText {
        let fitted = self.tabs.get(panel).map(|tab| tab.title.clone());
        fitted.unwrap_or_else(|| panel.title().into()).into()
    }

    fn on_tab_button(&mut self, panel: &mut Panel, response: &egui::Response) {
        let name = panel.title();
        response.widget_info(|| WidgetInfo::labeled(WidgetType::Button, true, &name));
        if self
            .tabs
            .get(panel)
            .is_some_and(|tab| !tab.title.text().starts_with(&name))
        {
            response.clone().on_hover_text(name);
        }
    }

    fn context_menu(&mut self, ui: &mut Ui, panel: &mut Panel, _: NodePath) {
        let standing = self.standing(*panel);
        let maximise = if standing == Standing::Maximised {
            tr!("panel-restore")
        } else {
            tr!("panel-maximise")
        };
        let items = [
            (maximise, WindowCommand::Maximise(Some(*panel))),
            (tr!("panel-dock"), WindowCommand::DockAgain(*panel)),
            (tr!("panel-close"), WindowCommand::Hide(*panel)),
        ];
        for (label, command) in items {
            if ui.button(label).clicked() {
                self.store.window_commands.push(command);
            }
        }
    }

    fn allowed_in_windows(&self, panel: &mut Panel) -> bool {
        self.standing(*panel) != Standing::Maximised
    }

    fn ui(&mut self, ui: &mut Ui, panel: &mut Panel) {
        let context = ui.ctx().clone();
        self.corner_button(ui, *panel);
        self.store.draw(&context, |state, commands| {
            self.panels.show(ui, *panel, state, commands);
        });
    }

    /// The window's clear colour shows instead, which costs a software renderer next to nothing.
    fn clear_background(&self, _: &Panel) -> bool {
        false
    }

    /// Each panel scrolls the part of it that should.
    fn scroll_bars(&self, _: &Panel) -> [bool; 2] {
        [false, false]
    }
}
