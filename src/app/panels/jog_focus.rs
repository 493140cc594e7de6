//! Which panel's keys jog the arm. None do unless it was the last place to be clicked, and it shows that with a frame.

use egui::{Stroke, StrokeKind, Ui};

use crate::app::layout::Panel;
use crate::app::theme::Palette;

#[derive(Default)]
pub struct JogFocus {
    panel: Option<Panel>,
    /// That panel has been drawn with its frame since the last call of [`Self::end_frame`].
    is_shown: bool,
}

impl JogFocus {
    /// For every panel, before its contents. Says whether it has the keys. It has not while a form is open.
    pub fn watch(&mut self, ui: &Ui, panel: Panel, is_form_open: bool) -> bool {
        if !matches!(panel, Panel::Pendant | Panel::View3d | Panel::Flat) {
            return false;
        }
        let context = ui.ctx();
        let area = ui.clip_rect();
        let focused = context
            .memory(egui::Memory::focused)
            .map(|id| context.read_response(id));
        let is_here = |it: egui::Response| it.layer_id == ui.layer_id() && area.intersects(it.rect);
        let has_focus = if ui.input(|input| input.pointer.any_pressed()) {
            ui.rect_contains_pointer(area)
        } else {
            focused.map_or(self.panel == Some(panel), |widget| widget.is_some_and(is_here))
        };
        if has_focus {
            self.panel = Some(panel);
        } else if self.panel == Some(panel) {
            self.panel = None;
        }
        let has_keys = has_focus && !is_form_open && !context.text_edit_focused();
        if has_keys {
            self.is_shown = true;
            let stroke = Stroke::new(2.0, Palette::here(ui).accent);
            ui.painter()
                .rect_stroke(area.shrink(1.0), 3.0, stroke, StrokeKind::Inside);
        }
        has_keys
    }

    /// For a panel that is not in sight.
    pub fn leave(&mut self, is_hidden: impl Fn(Panel) -> bool) {
        self.panel = self.panel.filter(|&panel| !is_hidden(panel));
    }

    /// The panel that is worked by hand, whether or not one of its fields is being typed in.
    pub fn panel(&self) -> Option<Panel> {
        self.panel
    }

    /// Says whether this frame's keys jog.
    pub fn end_frame(&mut self) -> bool {
        std::mem::take(&mut self.is_shown)
    }
}
