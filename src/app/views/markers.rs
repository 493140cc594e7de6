//! The recorded positions, as dots with names. A click on one offers to go there, or to write the move.

use egui::{Align2, Context, FontId, Id, Pos2, Rect, Sense, Stroke, Ui, Vec2, WidgetType, vec2};
use nalgebra::Point3;

use super::canvas::Canvas;
use crate::app::commands::{AppCommand, CommandQueue, WindowCommand};
use crate::app::locale::tr;
use crate::app::widgets::named;
use crate::controller::{PanelCommand, PositionName, Stored};
use crate::lang::action::Group;
use crate::lang::ir::symbols::BuiltInPosition;
use crate::sim::Snapshot;

const MAX_MARKERS: usize = 400;

#[derive(Default)]
pub struct Markers {
    menu: Option<MarkerMenu>,
}

struct MarkerMenu {
    position: String,
    at: Pos2,
}

/// The slots of the arm's positions that do not depend on where it is, with their fingertips. A slidebase takes
/// them along.
pub fn recorded(Snapshot { controller, cell, .. }: &Snapshot) -> impl Iterator<Item = (u32, Point3<f64>)> {
    let own = controller.image().symbols.positions();
    let own = own.filter(|(id, symbol)| BuiltInPosition::at(id.0).is_none() && symbol.group == Group::A);
    let is_fixed = |slot: &u32| {
        matches!(
            controller.eval().stored(*slot),
            Stored::Absolute(_) | Stored::Relative { base: Some(_), .. }
        )
    };
    let slots = own
        .flat_map(|(_, symbol)| symbol.slots.all())
        .filter(is_fixed)
        .take(MAX_MARKERS);
    slots.filter_map(|slot| {
        Some((
            slot,
            controller.model().pose(controller.eval().counts_of(slot).ok()?).tip + cell.base_mm(),
        ))
    })
}

impl Markers {
    pub fn show(&mut self, ui: &Ui, canvas: &Canvas, snapshot: &Snapshot) {
        let controller = &snapshot.controller;
        let on_screen = |(slot, tip)| Some((slot, canvas.projection.project(tip)?));
        let markers: Vec<_> = recorded(snapshot).filter_map(on_screen).collect();
        let middle = markers.iter().map(|(_, at)| at.x).sum::<f32>() / markers.len() as f32;
        let picture = canvas.painter.clip_rect();
        let color = canvas.palette.marker;
        let mut taken: Vec<Rect> = Vec::new();
        for (slot, at) in markers.into_iter().filter(|(_, at)| picture.contains(*at)) {
            let name = controller.image().symbols.spell_position(slot);
            let galley = canvas
                .painter
                .layout_no_wrap(name.clone(), FontId::monospace(11.0), color);
            // Names point away from the other markers, and leave room for a cube.
            let label = if at.x < middle - 1.0 {
                Align2::RIGHT_CENTER.anchor_size(at - vec2(20.0, 0.0), galley.size())
            } else {
                Align2::LEFT_CENTER.anchor_size(at + vec2(20.0, 0.0), galley.size())
            };
            let dot = Rect::from_center_size(at, Vec2::splat(9.0));
            let mut response = ui.interact(dot, ui.id().with(("marker", slot)), Sense::CLICK);
            response = named(response, WidgetType::Button, &tr!("marker-of", name = &name));
            if !taken.iter().any(|other| other.expand(3.0).intersects(label)) {
                response |= ui.interact(label.intersect(picture), ui.id().with(("name", slot)), Sense::CLICK);
                canvas.plate(label, galley);
                taken.push(label);
            }
            let radius = if response.hovered() { 5.0 } else { 3.0 };
            canvas
                .painter
                .circle(at, radius, color, Stroke::new(1.0, canvas.palette.sky));
            if response.on_hover_cursor(egui::CursorIcon::PointingHand).clicked() {
                self.menu = Some(MarkerMenu { position: name, at });
            }
        }
    }

    pub fn has_menu(&self) -> bool {
        self.menu.is_some()
    }

    pub fn show_menu(&mut self, context: &Context, commands: &mut CommandQueue) {
        let Some(MarkerMenu { position, at }) = &self.menu else {
            return;
        };
        let mut items: Vec<(String, AppCommand)> = Vec::new();
        if let Some(name) = PositionName::parse(position) {
            items.push((tr!("go-to", name = position), PanelCommand::Move(name.clone()).into()));
            items.push((
                tr!("go-straight-to", name = position),
                PanelCommand::MoveLinear(name).into(),
            ));
        }
        for line in [format!("MOVED {position}"), format!("MOVELD {position}")] {
            items.push((tr!("insert-line", line = &line), WindowCommand::InsertLine(line).into()));
        }
        let area = egui::Area::new(Id::new("marker-menu")).order(egui::Order::Foreground);
        let shown = area.fixed_pos(*at + vec2(8.0, 8.0)).show(context, |ui| {
            let mut chosen = None;
            egui::Frame::menu(ui.style()).show(ui, |ui| {
                ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
                for (label, command) in items {
                    if ui.add(egui::Button::new(label).frame_when_inactive(false)).clicked() {
                        chosen = Some(command);
                    }
                }
            });
            chosen
        });
        let is_left = context.input(|input| {
            let is_outside = input
                .pointer
                .interact_pos()
                .is_none_or(|at| !shown.response.rect.contains(at));
            input.key_pressed(egui::Key::Escape) || (input.pointer.any_pressed() && is_outside)
        });
        if is_left || shown.inner.is_some() {
            self.menu = None;
        }
        if let Some(command) = shown.inner {
            commands.send(command);
        }
    }
}
