//! The cubes on the table: adding, naming, colouring, moving and deleting them.

use egui::{DragValue, TextEdit, Ui};

use crate::app::commands::{CommandQueue, DialogRequest, EditCommand, PickPurpose};
use crate::app::geometry::{GRID_MM, ShownAxis, usual_cube_place};
use crate::app::items::Item;
use crate::app::locale::tr;
use crate::app::state::{Notice, State};
use crate::app::theme;
use crate::app::widgets::{self, edited_text, hint, icon_button, live_field};
use crate::cell::{Color, CubeSpec, Scene};
use crate::robot::Links;
use crate::sim::Snapshot;

pub struct ObjectsPanel {
    in_cells: bool,
    /// Where the next cube goes, on the table or on what is there already.
    place_mm: [f64; 2],
    /// The robot that the place was first chosen for.
    placed_for: Option<Links>,
    rows: u32,
    columns: u32,
    /// The distance between rows, and between columns.
    pitch_mm: f64,
}

impl Default for ObjectsPanel {
    fn default() -> Self {
        Self {
            in_cells: false,
            place_mm: [0.0; 2],
            placed_for: None,
            rows: 2,
            columns: 2,
            pitch_mm: 80.0,
        }
    }
}

impl ObjectsPanel {
    pub fn show(&mut self, ui: &mut Ui, state: &State, commands: &mut CommandQueue) {
        let model = state.sim.controller().model();
        let axes = ShownAxis::all(model);
        if self.placed_for.replace(model.links) != Some(model.links) {
            self.place_mm = usual_cube_place(model);
        }
        ui.horizontal(|ui| {
            ui.label(tr!("objects-units"));
            ui.selectable_value(&mut self.in_cells, false, "mm");
            ui.selectable_value(&mut self.in_cells, true, tr!("objects-cells"))
                .on_hover_text(tr!("grid-cell-tip"));
        });
        self.adding(ui, state.sim.snapshot(), commands);
        if let Some(Notice::SceneRefusal(refusal)) = state.messages.notice() {
            widgets::diagnostic(ui, refusal);
        }
        ui.separator();
        let scene = state.documents.scene();
        if **scene == Scene::default() {
            hint(ui, tr!("objects-none"));
        }
        for (index, spec) in scene.cubes.iter().enumerate() {
            let is_selected = state.selection.item() == Some(Item::Cube(index));
            ui.push_id(index, |ui| self.cube(ui, index, spec, is_selected, axes, commands));
        }
        ui.separator();
        super::equipment::show(ui, scene, axes, commands);
        ui.separator();
        ui.horizontal_wrapped(|ui| {
            for (label, purpose) in [
                ("objects-load", PickPurpose::LoadScene),
                ("objects-save", PickPurpose::SaveScene),
            ] {
                if ui.button(tr!(label)).clicked() {
                    commands.send(DialogRequest::Pick(purpose));
                }
            }
        });
        hint(ui, tr!("objects-hint"));
    }

    fn unit(&self) -> f64 {
        if self.in_cells { GRID_MM } else { 1.0 }
    }

    fn adding(&mut self, ui: &mut Ui, snapshot: &Snapshot, commands: &mut CommandQueue) {
        let unit = self.unit();
        ui.horizontal_wrapped(|ui| {
            for axis in ShownAxis::all(snapshot.controller.model())
                .into_iter()
                .filter(|axis| !axis.is_up())
            {
                let length = &mut self.place_mm[axis.table];
                let label = ui.label(axis.letter());
                let mut shown = *length / unit;
                ui.add(
                    DragValue::new(&mut shown)
                        .speed(2.0 / unit)
                        .max_decimals(1)
                        .range(-5000.0..=5000.0),
                )
                .labelled_by(label.id);
                *length = shown * unit;
            }
            if ui.add(widgets::filled_button(tr!("objects-add"), theme::GO)).clicked() {
                commands.send(EditCommand::AddCubes(vec![self.place_mm]));
            }
        });
        if ui.button(tr!("objects-under-gripper")).clicked() {
            let tip = snapshot.cell.tip();
            commands.send(EditCommand::AddCubes(vec![[tip.x.round(), tip.y.round()]]));
        }
        ui.horizontal_wrapped(|ui| {
            let fill = ui
                .button(tr!("objects-fill"))
                .on_hover_text(tr!("objects-fill-tip"))
                .clicked();
            ui.add(DragValue::new(&mut self.rows).range(1..=20));
            ui.label("×");
            ui.add(DragValue::new(&mut self.columns).range(1..=20));
            ui.add(
                DragValue::new(&mut self.pitch_mm)
                    .range(CubeSpec::SIZE_MM..=400.0)
                    .suffix(" mm"),
            )
            .on_hover_text(tr!("objects-pitch"));
            if fill {
                commands.send(EditCommand::AddCubes(self.grid_places()));
            }
        });
    }

    fn grid_places(&self) -> Vec<[f64; 2]> {
        let [x, y] = self.place_mm;
        let offsets = |count| (0..count).map(|step| f64::from(step) * self.pitch_mm);
        offsets(self.rows)
            .flat_map(|along| offsets(self.columns).map(move |across| [x + along, y + across]))
            .collect()
    }

    fn cube(
        &self,
        ui: &mut Ui,
        index: usize,
        spec: &CubeSpec,
        is_selected: bool,
        axes: [ShownAxis; 3],
        commands: &mut CommandQueue,
    ) {
        let mut edited = spec.clone();
        let mut deleted = false;
        let fill = if is_selected {
            ui.visuals().selection.bg_fill.gamma_multiply(0.4)
        } else {
            ui.visuals().faint_bg_color
        };
        let frame = egui::Frame::new().inner_margin(3).corner_radius(4).fill(fill);
        frame.show(ui, |ui| {
            ui.horizontal(|ui| {
                appearance_fields(ui, spec, &mut edited);
                deleted = icon_button(ui, true, "🗑", &tr!("delete-named", name = &spec.name));
            });
            ui.horizontal(|ui| self.pose_fields(ui, &spec.name, axes, &mut edited));
        });
        if deleted {
            commands.send(EditCommand::Delete(Item::Cube(index)));
        } else if edited != *spec {
            commands.send(EditCommand::ChangeCube(index, edited));
        }
    }

    fn pose_fields(&self, ui: &mut Ui, name: &str, axes: [ShownAxis; 3], edited: &mut CubeSpec) {
        ui.spacing_mut().item_spacing.x = 4.0;
        for axis in axes {
            let letter = axis.letter();
            let length = &mut edited.center_mm[axis.table];
            ui.label(letter);
            let shown = ((*length / self.unit() * 100.0).round() / 100.0).to_string();
            if let Some(typed) = live_field::<f64>(ui, &format!("{name} {letter}"), shown, 50.0) {
                *length = typed * self.unit();
            }
        }
        ui.label("↺").on_hover_text(tr!("objects-turn"));
        let label = format!("{name} {}", tr!("objects-turn"));
        if let Some(typed) = live_field(ui, &label, edited.yaw_deg.to_string(), 36.0) {
            edited.yaw_deg = typed;
        }
    }
}

/// A cube's colour, name and size.
fn appearance_fields(ui: &mut Ui, spec: &CubeSpec, edited: &mut CubeSpec) {
    let mut color = spec.piece().color;
    if ui.color_edit_button_srgb(&mut color.0).changed() {
        edited.color = Some(color);
    }
    let label = tr!("name-of", name = &spec.name);
    let width = (ui.available_width() - 130.0).max(50.0);
    if let Some(name) = edited_text(ui, &label, &spec.name, |text| {
        TextEdit::singleline(text).desired_width(width)
    }) {
        // A cube with no colour of its own has the one that it is named after.
        let keeps_color = spec.color.is_some() || Color::named(&name).is_none();
        edited.color = keeps_color.then_some(color);
        edited.name = name;
    }
    ui.label(tr!("objects-size"));
    let label = format!("{} {}", spec.name, tr!("objects-size"));
    if let Some(size_mm) = live_field(ui, &label, spec.size_mm.to_string(), 36.0) {
        edited.size_mm = size_mm;
        edited.center_mm[2] += (size_mm - spec.size_mm) / 2.0;
    }
}
