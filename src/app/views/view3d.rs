//! The 3D view. The window renders the picture; this places it, and works the camera.

use egui::{Color32, PointerButton, Rect, Sense, TextureId, Ui, WidgetType, pos2};

use super::canvas::Canvas;
use super::cube_tool::CubeTool;
use super::layers::Layers;
use super::orbit::Orbit;
use super::overlay;
use crate::app::commands::CommandQueue;
use crate::app::locale::tr;
use crate::app::state::State;
use crate::app::widgets::named;

#[derive(Default)]
pub struct View3d {
    pub orbit: Orbit,
    pub texture: Option<TextureId>,
    /// Where the picture is in this frame, in points. `None` while the panel is hidden, and nothing is rendered.
    pub picture: Option<Rect>,
}

impl View3d {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        layers: &mut Layers,
        cube_tool: &mut CubeTool,
        state: &State,
        commands: &mut CommandQueue,
    ) {
        let orbit = &mut self.orbit;
        ui.horizontal_wrapped(|ui| {
            let top = Orbit {
                target: [150.0, 0.0, 0.0].into(),
                distance: 2000.0,
                ..Orbit::seen_from(0.0, 90.0)
            };
            let presets = [
                ("view-corner", Orbit::default()),
                ("view-front", Orbit::seen_from(0.0, 4.0)),
                ("view-side", Orbit::seen_from(-90.0, 4.0)),
                ("view-top", top),
            ];
            for (name, preset) in presets {
                ui.selectable_value(orbit, preset, tr!(name));
            }
            ui.separator();
            layers.toggles(ui, &state.previewer, commands);
            ui.weak("ℹ").on_hover_text(tr!("view-hint"));
        });
        let size = ui.available_size().floor().max(egui::Vec2::splat(16.0));
        let (rect, response) = ui.allocate_exact_size(size, Sense::click_and_drag());
        let response = named(response, WidgetType::Image, &tr!("view-picture"));
        self.picture = Some(rect);

        let handled = cube_tool.handle(ui, &response, &orbit.through(rect), state, commands);
        let fingers = ui
            .input(egui::InputState::multi_touch)
            .filter(|touch| rect.contains(touch.start_pos));
        if let Some(fingers) = fingers {
            orbit.pan(fingers.translation_delta, rect);
        } else if !handled && response.dragged_by(PointerButton::Primary) && !ui.input(|input| input.modifiers.shift) {
            orbit.turn(response.drag_delta());
        } else if !handled && response.dragged() {
            orbit.pan(response.drag_delta(), rect);
        }
        if response.hovered() || fingers.is_some() {
            orbit.zoom(ui.input(|input| f64::from((input.smooth_scroll_delta.y / 300.0).exp() * input.zoom_delta())));
        }

        let painter = ui.painter_at(rect);
        let whole = Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0));
        if let Some(texture) = self.texture {
            painter.image(texture, rect, whole, Color32::WHITE);
        }
        let perspective = self.orbit.through(rect);
        let canvas = Canvas::new(ui, &painter, &perspective);
        overlay::draw_axes(&canvas, state.sim.controller().model());
        overlay::draw(&canvas, *layers, cube_tool, state);
        super::captions::show(ui, rect, state, commands);
    }
}
