//! The cubes on the table: adding, naming, colouring, moving and deleting them.

use egui::{DragValue, TextEdit, Ui};

use crate::app::bench::{Bench, Intent, Notice};
use crate::app::dialogs::{Dialog, PickPurpose};
use crate::app::geometry::GRID_MM;
use crate::app::locale::tr;
use crate::app::theme;
use crate::app::widgets::{self, edited_text, hint, icon_button, live_field};
use crate::cell::{Color, CubeSpec, Scene};
use crate::lang::action::COORDINATES;

pub struct ObjectsPanel {
    in_cells: bool,
    /// Where the next cube goes, on the table or on what is there already.
    place_mm: [f64; 2],
    /// Rows and columns, and the distance between them.
    grid: [u32; 2],
    pitch_mm: f64,
}

impl Default for ObjectsPanel {
    fn default() -> Self {
        Self {
            in_cells: false,
            place_mm: [300.0, 0.0],
            grid: [2, 2],
            pitch_mm: 80.0,
        }
    }
}

impl ObjectsPanel {
    pub fn show(&mut self, ui: &mut Ui, bench: &mut Bench) {
        ui.horizontal(|ui| {
            ui.label(tr!("objects-units"));
            ui.selectable_value(&mut self.in_cells, false, "mm");
            ui.selectable_value(&mut self.in_cells, true, tr!("objects-cells"))
                .on_hover_text(tr!("grid-cell-tip"));
        });
        self.adding(ui, bench);
        if let Some(Notice::Trouble(refusal)) = &bench.notice
            && refusal.code() == "scene-refused"
        {
            widgets::diagnostic(ui, refusal);
        }
        ui.separator();
        let scene = bench.workspace.scene.value.clone();
        if scene.cubes.is_empty() {
            hint(ui, tr!("objects-none"));
        }
        for (index, spec) in scene.cubes.iter().enumerate() {
            ui.push_id(index, |ui| self.cube(ui, bench, index, spec));
        }
        ui.separator();
        super::equipment::show(ui, bench);
        ui.separator();
        ui.horizontal_wrapped(|ui| {
            for (label, purpose) in [
                ("objects-load", PickPurpose::LoadScene),
                ("objects-save", PickPurpose::SaveScene),
            ] {
                if ui.button(tr!(label)).clicked() {
                    bench.intents.push(Intent::Dialog(Dialog::pick(purpose, bench)));
                }
            }
        });
        hint(ui, tr!("objects-hint"));
    }

    fn unit(&self) -> f64 {
        if self.in_cells { GRID_MM } else { 1.0 }
    }

    fn adding(&mut self, ui: &mut Ui, bench: &mut Bench) {
        let unit = self.unit();
        ui.horizontal_wrapped(|ui| {
            for (length, letter) in self.place_mm.iter_mut().zip(COORDINATES) {
                let label = ui.label(letter);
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
                add(bench, &[self.place_mm]);
            }
        });
        if ui.button(tr!("objects-under-gripper")).clicked() {
            let tip = bench.snapshot.cell.tip();
            add(bench, &[[tip.x.round(), tip.y.round()]]);
        }
        ui.horizontal_wrapped(|ui| {
            let fill = ui
                .button(tr!("objects-fill"))
                .on_hover_text(tr!("objects-fill-tip"))
                .clicked();
            ui.add(DragValue::new(&mut self.grid[0]).range(1..=20));
            ui.label("×");
            ui.add(DragValue::new(&mut self.grid[1]).range(1..=20));
            ui.add(
                DragValue::new(&mut self.pitch_mm)
                    .range(CubeSpec::SIZE_MM..=400.0)
                    .suffix(" mm"),
            )
            .on_hover_text(tr!("objects-pitch"));
            if fill {
                let [rows, columns] = self.grid;
                let [x, y] = self.place_mm;
                let place = |index: u32| {
                    [
                        x + f64::from(index / columns) * self.pitch_mm,
                        y + f64::from(index % columns) * self.pitch_mm,
                    ]
                };
                add(bench, &(0..rows * columns).map(place).collect::<Vec<_>>());
            }
        });
    }

    fn cube(&mut self, ui: &mut Ui, bench: &mut Bench, index: usize, spec: &CubeSpec) {
        let mut edited = spec.clone();
        let mut deleted = false;
        let selected = bench.selected_cube.as_ref() == Some(&spec.name);
        let frame = egui::Frame::new().inner_margin(3).corner_radius(4);
        frame
            .fill(if selected {
                ui.visuals().selection.bg_fill.gamma_multiply(0.4)
            } else {
                ui.visuals().faint_bg_color
            })
            .show(ui, |ui| {
                ui.horizontal(|ui| {
                    let mut color = spec.cube().color;
                    if ui.color_edit_button_srgb(&mut color.0).changed() {
                        edited.color = Some(color);
                    }
                    let label = tr!("name-of", name = &spec.name);
                    let width = (ui.available_width() - 130.0).max(50.0);
                    if let Some(name) = edited_text(ui, &label, &spec.name, |text| {
                        TextEdit::singleline(text).desired_width(width)
                    }) {
                        edited.name = name.clone();
                        edited.color = Some(color).filter(|_| spec.color.is_some() || Color::named(&name).is_none());
                    }
                    ui.label(tr!("objects-size"));
                    edited.size_mm = live_field(
                        ui,
                        &format!("{} {}", spec.name, tr!("objects-size")),
                        spec.size_mm.to_string(),
                        36.0,
                    )
                    .unwrap_or(spec.size_mm);
                    edited.center_mm[2] += (edited.size_mm - spec.size_mm) / 2.0;
                    deleted = icon_button(ui, true, "🗑", &tr!("delete-named", name = &spec.name));
                });
                ui.horizontal(|ui| {
                    ui.spacing_mut().item_spacing.x = 4.0;
                    for (length, letter) in edited.center_mm.iter_mut().zip(COORDINATES) {
                        ui.label(letter);
                        let shown = ((*length / self.unit() * 100.0).round() / 100.0).to_string();
                        if let Some(typed) = live_field::<f64>(ui, &format!("{} {letter}", spec.name), shown, 50.0) {
                            *length = typed * self.unit();
                        }
                    }
                    ui.label("↺").on_hover_text(tr!("objects-turn"));
                    edited.yaw_deg = live_field(
                        ui,
                        &format!("{} {}", spec.name, tr!("objects-turn")),
                        spec.yaw_deg.to_string(),
                        36.0,
                    )
                    .unwrap_or(spec.yaw_deg);
                });
            });
        if deleted {
            bench.edit_scene(|scene| _ = scene.cubes.remove(index));
        } else if edited != *spec {
            bench.selected_cube = Some(edited.name.clone());
            bench.edit_scene(|scene| {
                if let Some(kept) = scene.cubes.get_mut(index) {
                    kept.clone_from(&edited);
                }
            });
        }
    }
}

/// Adds all of the cubes or none. Each gets the next free colour as its name.
fn add(bench: &mut Bench, places: &[[f64; 2]]) {
    let mut last = None;
    let added = bench.edit_scene(|scene| {
        for &[x, y] in places {
            let mut spec = CubeSpec::new(free_name(scene), [x, y, 0.0]);
            spec.center_mm[2] = scene.floor_at([x, y], None) + spec.size_mm / 2.0;
            last = Some(spec.name.clone());
            scene.cubes.push(spec);
        }
    });
    bench.selected_cube = last.filter(|_| added);
}

fn free_name(scene: &Scene) -> String {
    let round = |number: u32| {
        Color::NAMED.into_iter().take(8).map(move |(name, _)| {
            if number == 1 {
                name.to_owned()
            } else {
                format!("{name}{number}")
            }
        })
    };
    (1..)
        .flat_map(round)
        .find(|name| !scene.knows(name))
        .unwrap_or_default()
}
