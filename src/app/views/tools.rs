//! All that is drawn on a picture of the cell or handled in it, the same for every view.

use egui::{Context, Key, Modifiers, Response, Stroke, Ui};

use super::canvas::Canvas;
use super::ghost_tool::GhostTool;
use super::grasp_aids::{self, Plumb};
use super::gripper_handles::GripperHandles;
use super::item_tool::{ItemTool, movable};
use super::layers::Layers;
use super::markers::Markers;
use super::overlay;
use crate::app::commands::{CommandQueue, EditCommand};
use crate::app::locale::tr;
use crate::app::state::{SimClient, State};
use crate::app::widgets::Caption;

#[derive(Default)]
pub struct Tools {
    pub layers: Layers,
    /// The pendant or a view is where the user is working.
    pub is_by_hand: bool,
    /// The planner's panel is in sight.
    pub is_planning: bool,
    ghosts: GhostTool,
    items: ItemTool,
    handles: GripperHandles,
    markers: Markers,
}

/// What came of showing them.
pub struct ToolUse {
    /// The pointer is busy with an item, and so must not move the camera.
    pub has_pointer: bool,
    pub grasp_sign: Option<Caption>,
}

impl Tools {
    /// `picture` is the response of the whole of it.
    pub fn show(
        &mut self,
        ui: &Ui,
        picture: &Response,
        canvas: &Canvas,
        state: &State,
        commands: &mut CommandQueue,
    ) -> ToolUse {
        let sim = &state.sim;
        let cell = &sim.snapshot().cell;
        let can_jog = !sim.is_running() && !sim.snapshot().is_in_the_past();
        if self.layers.reach {
            grasp_aids::draw_reach(canvas, sim.controller().axes().true_model(), cell);
        }
        overlay::draw(canvas, self.layers, state);
        let shows_ghosts = self.is_planning && state.practice.allows_planner();
        if shows_ghosts {
            self.ghosts.draw(canvas, state);
        }
        if let Some(moment) = sim.imagined() {
            for part in &moment.hand {
                canvas.outline(part, Stroke::new(1.5, canvas.palette.error));
            }
            return ToolUse {
                has_pointer: false,
                grasp_sign: None,
            };
        }
        if shows_ghosts && state.planner.places_ghosts() {
            return ToolUse {
                has_pointer: self.ghosts.handle(ui, picture, canvas.projection, state, commands),
                grasp_sign: Some(Caption::new(tr!("plan-ghosts-sign"), canvas.palette.accent)),
            };
        }
        self.items.draw(canvas, state);
        let mut grasp_sign = None;
        if can_jog && (self.is_by_hand || sim.controller().axes().is_jogging()) {
            Plumb::of(cell).draw(canvas, cell);
            grasp_sign = grasp_aids::grasp_sign(canvas, cell).map(|(words, color)| Caption::new(words, color));
        }
        if self.layers.positions {
            self.markers.show(ui, canvas, sim.snapshot());
        }
        let has_pointer = self.items.handle(ui, picture, canvas, state, commands);
        let is_near =
            picture.contains_pointer() || self.handles.is_dragged() || ui.input(egui::InputState::has_touch_screen);
        if self.layers.handles && can_jog && is_near {
            self.handles.show(ui, canvas, sim, commands);
        }
        ToolUse {
            has_pointer,
            grasp_sign,
        }
    }

    /// For a view that has the keys.
    pub fn take_keys(ui: &Ui, state: &State, commands: &mut CommandQueue) {
        if let Some(item) = state.selection.item().filter(|&item| movable(item, state).is_some())
            && ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Delete))
        {
            commands.send(EditCommand::Delete(item));
        }
    }

    pub fn has_popup(&self) -> bool {
        self.items.has_offer() || self.markers.has_menu()
    }

    /// What goes on whether or not a view is in sight.
    pub fn end_frame(&mut self, context: &Context, sim: &SimClient, commands: &mut CommandQueue) {
        self.items.end_frame(context, sim, commands);
        self.ghosts.end_frame(context);
        self.handles.end_frame(context, commands);
        self.markers.show_menu(context, commands);
    }
}
