//! A class's marks as a table.

use egui::{ComboBox, Label, ProgressBar, RichText, ScrollArea, Ui};

use super::frame::DialogFrame;
use crate::app::commands::{ClassCommand, CommandQueue, DialogRequest, PickPurpose};
use crate::app::locale::{language, tr};
use crate::app::state::ClassMarks;
use crate::app::theme::Palette;
use crate::app::widgets::{self, hint};
use crate::grading::Exercise;
use crate::grading::sheets::MarkSheet;
use crate::project::file_name;

pub const WIDTH: f32 = 860.0;
/// Of the student, the id, the result, the points and the cycle time. The reasons get the rest.
const COLUMNS: [f32; 5] = [170.0, 60.0, 80.0, 56.0, 96.0];
const ROW_HEIGHT: f32 = 20.0;

pub fn show(
    ui: &mut Ui,
    frame: &mut DialogFrame,
    built_in: &[Exercise],
    class: &ClassMarks,
    commands: &mut CommandQueue,
) {
    let Some(exercise) = class.exercise() else { return };
    ui.horizontal_wrapped(|ui| {
        let label = ui.label(tr!("class-exercise"));
        let choice = ComboBox::from_id_salt("exercise")
            .height(400.0)
            .selected_text(exercise.title.get(language()));
        let chosen = choice.show_ui(ui, |ui| {
            for other in built_in {
                if ui
                    .selectable_label(exercise.name == other.name, other.title.get(language()))
                    .clicked()
                {
                    commands.send(ClassCommand::SetExercise(other.name.clone()));
                }
            }
        });
        chosen.response.labelled_by(label.id);
        pick(ui, tr!("class-other"), PickPurpose::ClassExercise, commands);
        ui.separator();
        pick(ui, tr!("class-zip"), PickPurpose::ClassZip, commands);
        pick(ui, tr!("class-folder"), PickPurpose::ClassFolder, commands);
        ui.weak(class.download().map(|path| file_name(path)).unwrap_or_default());
    });
    ui.separator();
    let sheet = MarkSheet {
        exercise,
        rows: class.rows(),
        language: language(),
    };
    if let Some(tally) = class.tally() {
        let share = tally.marked as f32 / tally.students.max(1) as f32;
        ui.add(ProgressBar::new(share).text(format!("{} / {}", tally.marked, tally.students)));
        ui.ctx().request_repaint_after_secs(0.2);
    } else if let Some(refusal) = class.refusal() {
        widgets::diagnostic(ui, refusal);
    } else if sheet.rows.is_empty() {
        hint(ui, tr!("class-about"));
    } else {
        ui.label(format!("{} {}", sheet.summary(), tr!("class-click")));
        table(ui, &sheet, frame);
    }
    ui.add_space(6.0);
    ui.horizontal(|ui| {
        ui.add_enabled_ui(!sheet.rows.is_empty(), |ui| {
            pick(ui, tr!("class-csv"), PickPurpose::ClassCsv, commands);
            pick(ui, tr!("class-feedback"), PickPurpose::ClassFeedback, commands);
        });
        frame.close_button(ui, tr!("close"));
    });
}

fn pick(ui: &mut Ui, label: String, purpose: PickPurpose, commands: &mut CommandQueue) {
    if ui.button(label).clicked() {
        commands.send(DialogRequest::Pick(purpose));
    }
}

/// Says whether the first cell was clicked. The last takes what room is left.
fn row(ui: &mut Ui, cells: [RichText; 6], is_link: bool) -> bool {
    let mut is_clicked = false;
    ui.horizontal(|ui| {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
        for (index, cell) in cells.into_iter().enumerate() {
            let size = egui::vec2(COLUMNS.get(index).copied().unwrap_or(ui.available_width()), ROW_HEIGHT);
            ui.allocate_ui_with_layout(size, egui::Layout::left_to_right(egui::Align::Center), |ui| {
                ui.set_min_size(size);
                if index == 0 && is_link {
                    is_clicked = ui.link(cell).clicked();
                } else {
                    ui.add(Label::new(cell).selectable(false));
                }
            });
        }
    });
    is_clicked
}

fn table(ui: &mut Ui, sheet: &MarkSheet, frame: &mut DialogFrame) {
    let palette = Palette::here(ui);
    let headings = [
        tr!("mark-student"),
        tr!("mark-id"),
        tr!("mark-result"),
        tr!("mark-points"),
        tr!("mark-cycle"),
        tr!("mark-reasons"),
    ];
    row(ui, headings.map(|heading| RichText::new(heading).strong()), false);
    let height = (ui.ctx().content_rect().height() - 260.0).max(80.0);
    ScrollArea::vertical()
        .max_height(height)
        .min_scrolled_height(height)
        .show_rows(ui, ROW_HEIGHT, sheet.rows.len(), |ui, shown| {
            for index in shown {
                let marked = &sheet.rows[index];
                let mark = &marked.mark;
                let color = match (mark.is_readable, mark.passed()) {
                    (false, _) => palette.warning,
                    (true, true) => palette.good,
                    (true, false) => palette.error,
                };
                let cells = [
                    marked.name().into(),
                    marked.student.as_ref().map_or("", |student| &student.id).into(),
                    RichText::new(sheet.verdict(mark)).color(color),
                    format!("{} / {}", mark.points(), mark.max_points()).into(),
                    mark.cycle_s()
                        .map(|seconds| format!("{seconds:.1} s"))
                        .unwrap_or_default()
                        .into(),
                    [sheet.reasons(mark), sheet.notes(marked)].concat().join("; ").into(),
                ];
                if row(ui, cells, mark.is_readable) {
                    frame.submit(ClassCommand::Watch(index));
                }
            }
        });
}
