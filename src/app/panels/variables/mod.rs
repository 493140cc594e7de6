//! The controller's memory, live: scalars, arrays, positions and vectors.

mod form;
mod rows;

use std::collections::BTreeSet;

use egui::{DragValue, RichText, TextEdit, Ui};

use crate::app::commands::{CommandQueue, FeedbackCommand, InputCommand};
use crate::app::locale::tr;
use crate::app::widgets::{entered, hint, icon_button, live_field, named, text_field};
use crate::controller::{Controller, PanelCommand, PositionName, Stored};
use crate::lang::action::{COORDINATES, Group, Space};
use crate::lang::ir::symbols::{Origin, SystemVariable};
use crate::lang::{Diagnostic, is_position_name, is_variable_name, msg};
use form::PositionForm;
use rows::{Holder, Row, VariablesTab};

const ROW_HEIGHT: f32 = 22.0;
const NAME_WIDTH: f32 = 120.0;
const MAX_PREVIEWED: usize = 30;

#[derive(Default)]
pub struct VariablesPanel {
    tab: VariablesTab,
    /// The arrays and vectors whose elements are shown.
    unfolded: BTreeSet<Holder>,
    new_name: String,
    new_length: u32,
    form: Option<PositionForm>,
}

impl VariablesPanel {
    pub fn show(&mut self, ui: &mut Ui, controller: &Controller, commands: &mut CommandQueue) {
        ui.horizontal_wrapped(|ui| {
            for (tab, title) in VariablesTab::ALL {
                ui.selectable_value(&mut self.tab, tab, tr!(title));
            }
            ui.separator();
            self.creating(ui, commands);
        });
        let rows = rows::list(controller, self.tab, &self.unfolded);
        if rows.is_empty() {
            hint(ui, tr!("variables-none"));
        }
        egui::ScrollArea::vertical()
            .id_salt(self.tab as u8)
            .auto_shrink(false)
            .show_rows(ui, ROW_HEIGHT, rows.len(), |ui, range| {
                for row in range.filter_map(|index| rows.get(index)) {
                    ui.push_id(row, |ui| {
                        ui.set_height(ROW_HEIGHT);
                        ui.horizontal(|ui| self.row(ui, row, controller, commands));
                    });
                }
            });
    }

    pub fn has_form(&self) -> bool {
        self.form.is_some()
    }

    pub fn show_form(&mut self, context: &egui::Context, controller: &Controller, commands: &mut CommandQueue) {
        if let Some(form) = &mut self.form
            && !form.show(context, controller, commands)
        {
            self.form = None;
        }
    }

    fn creating(&mut self, ui: &mut Ui, commands: &mut CommandQueue) {
        let edit = TextEdit::singleline(&mut self.new_name)
            .hint_text(tr!("variables-new"))
            .desired_width(104.0);
        let field = text_field(ui, &tr!("variables-new"), edit);
        if self.tab.has_elements() {
            self.new_length = self.new_length.max(2);
            ui.add(
                DragValue::new(&mut self.new_length)
                    .range(2..=10_000)
                    .prefix("[")
                    .suffix("]"),
            );
        }
        if !(icon_button(ui, !self.new_name.is_empty(), "✚", &tr!("create")) || entered(ui, &field)) {
            return;
        }
        let name = self.new_name.trim().to_ascii_uppercase();
        let length = self.tab.has_elements().then_some(self.new_length as i32);
        let is_valid = if self.tab == VariablesTab::Positions {
            is_position_name(&name)
        } else {
            is_variable_name(&name)
        };
        if !is_valid {
            let refusal = Diagnostic::error(msg!("bad-name_acl", name = name));
            commands.send(FeedbackCommand::Report(refusal));
            return;
        }
        commands.send(match self.tab {
            VariablesTab::Positions | VariablesTab::Vectors => PanelCommand::DeclarePosition {
                name,
                length,
                group: Group::A,
            },
            VariablesTab::Scalars | VariablesTab::Arrays => PanelCommand::DeclareGlobal { name, length },
        });
        self.new_name.clear();
    }

    fn row(&mut self, ui: &mut Ui, row: Row, controller: &Controller, commands: &mut CommandQueue) {
        let Row { holder, index } = row;
        let (name, slots) = holder.name_and_slots(&controller.image().symbols);
        let is_heading = slots.length.is_some() && index.is_none();
        let spelled = index.map_or_else(|| slots.declare(name), |index| format!("{name}[{index}]"));
        let layout = egui::Layout::left_to_right(egui::Align::Center);
        ui.allocate_ui_with_layout(egui::vec2(NAME_WIDTH, ROW_HEIGHT), layout, |ui| {
            ui.set_width(NAME_WIDTH);
            if is_heading {
                self.fold_button(ui, holder, name);
            }
            let indent = if index.is_some() { "  " } else { "" };
            ui.add(egui::Label::new(RichText::new(format!("{indent}{spelled}")).monospace()).truncate());
        });

        let element = index.unwrap_or(1) as i32;
        let slot = if is_heading { None } else { slots.element(element) };
        match (holder, slot) {
            (Holder::System(system), Some(_)) => {
                system_value(
                    ui,
                    SystemVariable::ALL[system].1,
                    element,
                    &spelled,
                    controller,
                    commands,
                );
            }
            (Holder::Variable(id), Some(cell)) => {
                let shown = controller
                    .memory()
                    .values(id)
                    .map_or(0, |values| values[element as usize - 1]);
                if let Some(value) = live_field(ui, &spelled, shown.to_string(), 100.0) {
                    commands.send(InputCommand::SetVariable { cell, value });
                }
            }
            (Holder::Position(_), Some(slot)) => {
                let position = PositionName {
                    name: name.into(),
                    index: index.map(|index| index as i32),
                };
                self.position_buttons(ui, slot, &position, &spelled, controller, commands);
            }
            (_, None) => {}
        }
        if index.is_none() {
            delete_button(ui, holder, name, controller, commands);
        }
        ui.add(egui::Label::new(RichText::new(remark(row, slot, controller)).weak()).truncate());
    }

    fn fold_button(&mut self, ui: &mut Ui, holder: Holder, name: &str) {
        let is_unfolded = self.unfolded.contains(&holder);
        let arrow = if is_unfolded { "⏷" } else { "⏵" };
        if !icon_button(ui, true, arrow, &tr!("variables-unfold", name = name)) {
            return;
        }
        if is_unfolded {
            self.unfolded.remove(&holder);
        } else {
            self.unfolded.insert(holder);
        }
    }

    fn position_buttons(
        &mut self,
        ui: &mut Ui,
        slot: u32,
        position: &PositionName,
        name: &str,
        controller: &Controller,
        commands: &mut CommandQueue,
    ) {
        ui.spacing_mut().item_spacing.x = 2.0;
        let is_recorded = controller.eval().stored(slot).is_recorded();
        if icon_button(ui, is_recorded, &tr!("go"), &tr!("go-to", name = name)) {
            commands.send(PanelCommand::Move(position.clone()));
        }
        if icon_button(ui, true, &tr!("here"), &tr!("record-here", name = name)) {
            commands.send(PanelCommand::Here(position.clone()));
        }
        if icon_button(ui, true, "✏", &tr!("edit-named", name = name)) {
            self.form = Some(PositionForm::new(controller, slot, position.clone()));
        }
        ui.spacing_mut().item_spacing.x = 6.0;
    }
}

fn system_value(
    ui: &mut Ui,
    variable: SystemVariable,
    index: i32,
    spelled: &str,
    controller: &Controller,
    commands: &mut CommandQueue,
) {
    let writable = matches!(
        variable,
        SystemVariable::In | SystemVariable::Out | SystemVariable::Error | SystemVariable::Anout
    );
    let shown = controller.eval().system_value(variable, index).to_string();
    let field = ui.add_enabled_ui(writable, |ui| live_field(ui, spelled, shown, 100.0));
    if let Some(value) = field.inner {
        commands.send(PanelCommand::SetSystemVariable { variable, index, value });
    }
}

/// Asks once more, in a menu. What a file declares can only be deleted there.
fn delete_button(ui: &mut Ui, holder: Holder, name: &str, controller: &Controller, commands: &mut CommandQueue) {
    let symbols = &controller.image().symbols;
    let (origin, command) = match holder {
        Holder::Position(id) => (symbols.position(id).origin, PanelCommand::DeletePosition(name.into())),
        Holder::Variable(id) => (symbols.variable(id).origin, PanelCommand::DeleteVariable(name.into())),
        Holder::System(_) => return,
    };
    let confirm = |ui: &mut Ui| {
        if ui.button(tr!("delete-for-good", name = name)).clicked() {
            commands.send(command);
        }
    };
    let menu = ui.add_enabled_ui(origin == Origin::Memory, |ui| ui.menu_button("🗑", confirm).response);
    let label = tr!("delete-named", name = name);
    let why_not = if origin == Origin::Source {
        tr!("declared-in-file")
    } else {
        tr!("owner-system")
    };
    named(menu.inner, egui::WidgetType::Button, &label)
        .on_hover_text(label)
        .on_disabled_hover_text(why_not);
}

/// What ends a row: a position's values, or a variable's owner and an array's first values. A heading has no `slot`.
fn remark(Row { holder, index }: Row, slot: Option<u32>, controller: &Controller) -> String {
    let symbols = &controller.image().symbols;
    let mut remark = match holder {
        Holder::Position(_) => slot.map(|slot| describe(controller, slot)).unwrap_or_default(),
        _ if index.is_some() => return String::new(),
        Holder::System(_) => tr!("owner-system"),
        Holder::Variable(id) => match symbols.variable(id).owner {
            Some(owner) => symbols.program_name(owner).to_owned(),
            None => tr!("owner-global"),
        },
    };
    remark.push(' ');
    if slot.is_none() {
        for value in holder.values(controller).unwrap_or_default().iter().take(MAX_PREVIEWED) {
            remark += &format!(" {value}");
        }
    }
    remark
}

/// A position's values on one line.
pub fn describe(controller: &Controller, slot: u32) -> String {
    let row = |space, values: [i32; 5]| {
        let labels: Vec<String> = match space {
            Space::Cartesian => COORDINATES.map(str::to_owned).into(),
            Space::Joint => controller
                .axes()
                .numbers(controller.memory().group_of(slot))
                .map(|axis| axis.to_string())
                .collect(),
        };
        labels
            .iter()
            .zip(values)
            .map(|(label, value)| format!("{label}:{value}"))
            .collect::<Vec<_>>()
            .join("  ")
    };
    match controller.eval().stored(slot) {
        Stored::Unrecorded | Stored::Deleted => tr!("not-recorded"),
        Stored::Absolute(point) if controller.memory().group_of(slot) == Group::A => {
            row(Space::Cartesian, controller.model().shown_pose(point.counts))
        }
        Stored::Absolute(point) => row(Space::Joint, point.counts.0),
        Stored::Relative { space, offset, base } => {
            let base = base.map_or("POSITION".into(), |base| {
                controller.image().symbols.spell_position(base)
            });
            format!("{base} +  {}", row(space, offset))
        }
    }
}
