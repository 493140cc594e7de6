//! The 3D view. The window renders the picture; this places it, and puts the camera and the tools to work on it.

use egui::{
    Align, Color32, CornerRadius, Key, Layout, Margin, Modifiers, Rect, Sense, TextureId, Ui, UiBuilder, WidgetType,
    pos2,
};

use super::camera::Camera;
use super::canvas::Canvas;
use super::orbit::Orbit;
use super::tools::Tools;
use super::{axis_sign, captions};
use crate::app::commands::CommandQueue;
use crate::app::locale::tr;
use crate::app::state::State;
use crate::app::widgets::named;

#[derive(Default)]
pub struct View3d {
    camera: Camera,
    /// The camera as this frame's tools were drawn for it. Steering shows in the next.
    pub orbit: Orbit,
    pub texture: Option<TextureId>,
    /// Where the picture is in this frame, in points. `None` while the panel is hidden, and nothing is rendered.
    pub picture: Option<Rect>,
}

impl View3d {
    pub fn show(&mut self, ui: &mut Ui, tools: &mut Tools, has_keys: bool, state: &State, commands: &mut CommandQueue) {
        if has_keys {
            self.take_keys(ui, state);
            Tools::take_keys(ui, state, commands);
        }
        let size = ui.available_size().floor().max(egui::Vec2::splat(16.0));
        let (rect, response) = ui.allocate_exact_size(size, Sense::click_and_drag());
        let response = named(response, WidgetType::Image, &tr!("view-picture"));
        self.picture = Some(rect);
        self.camera.aim(rect, state);
        self.orbit = self.camera.orbit;

        let painter = ui.painter_at(rect);
        let whole = Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0));
        if let Some(texture) = self.texture {
            painter.image(texture, rect, whole, Color32::WHITE);
        }
        let perspective = self.orbit.through(rect);
        let canvas = Canvas::new(ui, &painter, &perspective);
        axis_sign::draw(&canvas, state.sim.controller().model());
        let used = tools.show(ui, &response, &canvas, state, commands);
        self.camera
            .steer(ui, &response, !used.has_pointer, &state.sim.snapshot().cell);
        let below = self.buttons(ui, rect, tools, state, commands);
        captions::show(ui, rect.with_min_y(below), used.grasp_sign, state, commands);
    }

    /// They lie on the picture, to leave it the whole panel. Gives where they end.
    fn buttons(
        &mut self,
        ui: &mut Ui,
        picture: Rect,
        tools: &mut Tools,
        state: &State,
        commands: &mut CommandQueue,
    ) -> f32 {
        let mut ui = ui.new_child(UiBuilder::new().max_rect(picture).layout(Layout::top_down(Align::Min)));
        let plate = egui::Frame::new().fill(ui.visuals().panel_fill).inner_margin(Margin {
            right: 6,
            bottom: 4,
            ..Margin::ZERO
        });
        let row = plate
            .corner_radius(CornerRadius {
                se: 5,
                ..CornerRadius::ZERO
            })
            .show(&mut ui, |ui| {
                ui.horizontal(|ui| {
                    self.camera.buttons(ui, state);
                    tools.layers.toggles(ui, &state.previewer, commands);
                    ui.weak("ℹ").on_hover_text(tr!("view-hint"));
                });
            });
        row.response.rect.bottom()
    }

    fn take_keys(&mut self, ui: &Ui, state: &State) {
        let pressed = |key| ui.input_mut(|input| input.consume_key(Modifiers::NONE, key));
        if pressed(Key::A) {
            self.camera.frame_all();
        } else if pressed(Key::F) {
            self.camera.frame_selection();
        } else if pressed(Key::G) {
            self.camera.toggle_following(state);
        }
    }
}
