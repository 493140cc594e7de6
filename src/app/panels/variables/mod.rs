//! The controller's memory, live: scalars, arrays, positions and vectors.

mod form;
mod rows;

use std::collections::BTreeSet;

use egui::{DragValue, RichText, TextEdit, Ui};

use crate::app::bench::Bench;
use crate::app::locale::tr;
use crate::app::widgets::{entered, hint, icon_button, live_field, text_field};
use crate::controller::{Controller, Stored};
use crate::controller::{PanelCommand, PositionName};
use crate::lang::action::{Group, Space};
use crate::lang::ir::symbols::{Origin, Symbol, SystemVariable};
use crate::lang::{Diagnostic, is_position_name, is_variable_name, msg};
use crate::sim::Command;
use form::PositionForm;
use rows::{Holder, Row, VariablesTab};

const ROW_HEIGHT: f32 = 22.0;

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
    pub fn show(&mut self, ui: &mut Ui, bench: &mut Bench) {
        ui.horizontal_wrapped(|ui| {
            for (tab, title) in VariablesTab::ALL {
                ui.selectable_value(&mut self.tab, tab, tr!(title));
            }
            ui.separator();
            self.creating(ui, bench);
        });
        let rows = rows::list(bench.controller(), self.tab, &self.unfolded);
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
                        ui.horizontal(|ui| self.row(ui, bench, row));
                    });
                }
            });
    }

    pub fn show_form(&mut self, context: &egui::Context, bench: &mut Bench) {
        self.form.take_if(|form| !form.show(context, bench));
    }

    fn creating(&mut self, ui: &mut Ui, bench: &mut Bench) {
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
        let command = match self.tab {
            VariablesTab::Positions if is_position_name(&name) => PanelCommand::DeclarePosition {
                name,
                length,
                group: Group::A,
            },
            _ if !is_variable_name(&name) => return bench.report(Diagnostic::error(msg!("bad-name_acl", name = name))),

            VariablesTab::Vectors => PanelCommand::DeclarePosition {
                name,
                length,
                group: Group::A,
            },
            _ => PanelCommand::DeclareGlobal { name, length },
        };
        bench.direct(command);
        self.new_name.clear();
    }

    fn row(&mut self, ui: &mut Ui, bench: &mut Bench, Row { holder, index }: Row) {
        let image = bench.controller().image().clone();
        let (name, slots) = holder.name_and_slots(&image.symbols);
        let is_heading = slots.length.is_some() && index.is_none();
        let spelled = index.map_or_else(|| slots.declare(name), |index| format!("{name}[{index}]"));
        ui.allocate_ui_with_layout(
            egui::vec2(120.0, ROW_HEIGHT),
            egui::Layout::left_to_right(egui::Align::Center),
            |ui| {
                ui.set_width(120.0);
                let label = RichText::new(if index.is_some() {
                    format!("  {spelled}")
                } else {
                    spelled.clone()
                })
                .monospace();
                let arrow = if self.unfolded.contains(&holder) { "⏷" } else { "⏵" };
                if is_heading
                    && icon_button(ui, true, arrow, &tr!("variables-unfold", name = name))
                    && !self.unfolded.remove(&holder)
                {
                    self.unfolded.insert(holder);
                }
                ui.add(egui::Label::new(label).truncate());
            },
        );
        let element = index.unwrap_or(1) as i32;
        match (holder, slots.element(element).filter(|_| !is_heading)) {
            (Holder::System(system), Some(_)) => {
                system_value(ui, bench, SystemVariable::ALL[system].1, element, &spelled)
            }
            (Holder::Variable(id), Some(cell)) => {
                let value = bench
                    .controller()
                    .memory()
                    .values(id)
                    .map_or(0, |values| values[element as usize - 1]);
                if let Some(typed) = live_field(ui, &spelled, value.to_string(), 100.0) {
                    bench.command(Command::Poke(cell, typed));
                }
            }
            (Holder::Position(_), Some(slot)) => {
                let position = PositionName {
                    name: name.into(),
                    index: index.map(|index| index as i32),
                };
                self.position(ui, bench, slot, &position, &spelled)
            }
            (_, None) => {}
        }
        let (deletion, remark) = match holder {
            Holder::System(_) => (None, tr!("owner-system")),
            Holder::Variable(id) => {
                let owner = image
                    .symbols
                    .variable(id)
                    .owner
                    .map(|owner| image.symbols.program_name(owner).to_owned());
                (Some(Symbol::Variable(id)), owner.unwrap_or_else(|| tr!("owner-global")))
            }
            Holder::Position(id) => {
                let remark = if is_heading {
                    String::new()
                } else {
                    describe(bench.controller(), slots.first + element as u32 - 1)
                };
                (Some(Symbol::Position(id)), remark)
            }
        };
        if let Some(symbol) = deletion.filter(|_| index.is_none()) {
            delete_button(ui, bench, symbol, name);
        }
        let values = holder
            .values(bench.controller())
            .filter(|_| is_heading)
            .unwrap_or_default();
        let preview: String = values.iter().take(30).map(|value| format!(" {value}")).collect();
        let remark = if index.is_some() && !matches!(holder, Holder::Position(_)) {
            String::new()
        } else {
            remark + " " + &preview
        };
        ui.add(egui::Label::new(RichText::new(remark).weak()).truncate());
    }

    fn position(&mut self, ui: &mut Ui, bench: &mut Bench, slot: u32, position: &PositionName, name: &str) {
        ui.spacing_mut().item_spacing.x = 2.0;
        if icon_button(
            ui,
            bench.controller().eval().stored(slot).is_recorded(),
            &tr!("go"),
            &tr!("go-to", name = name),
        ) {
            bench.direct(PanelCommand::Move(position.clone()));
        }
        if icon_button(ui, true, &tr!("here"), &tr!("record-here", name = name)) {
            bench.direct(PanelCommand::Here(position.clone()));
        }
        if icon_button(ui, true, "✏", &tr!("edit-named", name = name)) {
            self.form = Some(PositionForm::new(bench.controller(), slot, position.clone()));
        }
        ui.spacing_mut().item_spacing.x = 6.0;
    }
}

fn system_value(ui: &mut Ui, bench: &mut Bench, variable: SystemVariable, index: i32, spelled: &str) {
    let writable = matches!(
        variable,
        SystemVariable::In | SystemVariable::Out | SystemVariable::Error | SystemVariable::Anout
    );
    let value = bench.controller().eval().system_value(variable, index).to_string();
    let typed = ui
        .add_enabled_ui(writable, |ui| live_field::<i32>(ui, spelled, value, 100.0))
        .inner;
    if let Some(value) = typed {
        bench.direct(PanelCommand::SetSystemVariable { variable, index, value });
    }
}

/// Asks once more, in a menu. What a file declares can only be deleted there.
fn delete_button(ui: &mut Ui, bench: &mut Bench, symbol: Symbol, name: &str) {
    let symbols = &bench.controller().image().symbols;
    let (origin, command) = match symbol {
        Symbol::Position(id) => (symbols.position(id).origin, PanelCommand::DeletePosition(name.into())),
        Symbol::Variable(id) => (symbols.variable(id).origin, PanelCommand::DeleteVariable(name.into())),
        Symbol::Program(_) => return,
    };
    let label = tr!("delete-named", name = name);
    let menu = ui.add_enabled_ui(origin == Origin::Memory, |ui| {
        ui.menu_button("🗑", |ui| {
            ui.button(tr!("delete-for-good", name = name))
                .clicked()
                .then(|| bench.direct(command))
        })
        .response
    });
    let response = crate::app::widgets::named(menu.inner, egui::WidgetType::Button, &label);
    response
        .on_hover_text(label)
        .on_disabled_hover_text(tr!(if origin == Origin::Source {
            "declared-in-file"
        } else {
            "owner-system"
        }));
}

/// A position's values on one line.
pub fn describe(controller: &Controller, slot: u32) -> String {
    let row = |space, values: [i32; 5]| {
        let labels: Vec<String> = match space {
            Space::Cartesian => crate::lang::action::COORDINATES.map(str::to_owned).into(),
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
