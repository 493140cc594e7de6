//! TEACH, SETPV, TEACHR and HERER as one form.

use std::ops::Range;

use egui::{Context, Stroke, TextEdit, Ui};

use crate::app::commands::CommandQueue;
use crate::app::locale::tr;
use crate::app::theme::{self, Palette};
use crate::app::widgets::{self, entered, filled_button, floating, hint, parse, select_all, text_field};
use crate::controller::{Controller, Objection, PanelCommand, PositionName, Stored};
use crate::lang::action::{Anchor, COORDINATES, Group, Space};
use crate::lang::{Diagnostic, msg};
use crate::robot::AXES;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct RecordMethod {
    /// The ACL command that does the same.
    label: &'static str,
    space: Space,
    absolute: bool,
    about: &'static str,
}

const METHODS: [RecordMethod; 4] = [
    RecordMethod {
        label: "TEACH",
        space: Space::Cartesian,
        absolute: true,
        about: "form-teach",
    },
    RecordMethod {
        label: "SETPV",
        space: Space::Joint,
        absolute: true,
        about: "form-setpv",
    },
    RecordMethod {
        label: "TEACHR",
        space: Space::Cartesian,
        absolute: false,
        about: "form-teachr",
    },
    RecordMethod {
        label: "HERER",
        space: Space::Joint,
        absolute: false,
        about: "form-herer",
    },
];

pub struct PositionForm {
    position: PositionName,
    name: String,
    method: RecordMethod,
    base: String,
    fields: [String; AXES],
}

impl PositionForm {
    pub fn new(controller: &Controller, slot: u32, position: PositionName) -> Self {
        let symbols = &controller.image().symbols;
        let (space, absolute, base) = match controller.eval().stored(slot) {
            Stored::Relative { space, base, .. } => (space, false, base),
            _ if controller.memory().group_of(slot) == Group::A => (Space::Cartesian, true, None),
            _ => (Space::Joint, true, None),
        };
        let method = METHODS
            .into_iter()
            .find(|method| method.space == space && method.absolute == absolute)
            .unwrap_or(METHODS[0]);
        let base = base.map(|base| symbols.spell_position(base)).unwrap_or_default();
        let mut form = Self {
            position,
            name: symbols.spell_position(slot),
            method,
            base,
            fields: Default::default(),
        };
        form.fill(controller, slot);
        form
    }

    /// Starts from the old values; failing those, from where the arm is, or from no offset.
    fn fill(&mut self, controller: &Controller, slot: u32) {
        let RecordMethod { space, absolute, .. } = self.method;
        let here = absolute.then(|| {
            controller
                .eval()
                .values_in(space, controller.encoders(controller.memory().group_of(slot)))
        });
        self.fields = controller
            .eval()
            .old_values(slot, space, absolute)
            .or(here)
            .unwrap_or_default()
            .map(|value| value.to_string());
    }

    /// Says whether the form stays open.
    pub fn show(&mut self, context: &Context, controller: &Controller, commands: &mut CommandQueue) -> bool {
        let Some(slot) = controller.image().symbols.find_slot(&self.name) else {
            return false;
        };
        let window = floating("position-form", tr!("edit-named", name = &self.name), context);
        window
            .show(context, |ui| self.contents(ui, slot, controller, commands))
            .and_then(|shown| shown.inner)
            .unwrap_or(true)
    }

    fn contents(&mut self, ui: &mut Ui, slot: u32, controller: &Controller, commands: &mut CommandQueue) -> bool {
        ui.set_width(400.0);

        let group = controller.memory().group_of(slot);
        ui.horizontal(|ui| {
            for method in METHODS
                .into_iter()
                .filter(|method| group == Group::A || method.space == Space::Joint)
            {
                if ui.selectable_value(&mut self.method, method, method.label).clicked() {
                    self.fill(controller, slot);
                }
            }
        });
        hint(ui, tr!(self.method.about));
        if self.has_base() {
            ui.horizontal(|ui| {
                ui.label(tr!("form-base"));
                text_field(
                    ui,
                    &tr!("form-base"),
                    TextEdit::singleline(&mut self.base).hint_text(tr!("form-no-base")),
                );
            });
        }
        let blamed = self
            .vet(controller, slot)
            .err()
            .map(|objection| objection.blamed)
            .unwrap_or_default();
        let submitted = ui
            .horizontal(|ui| self.number_fields(ui, controller.axes().numbers(group), &blamed))
            .inner;
        let verdict = self.vet(controller, slot);
        if let Err(objection) = &verdict {
            widgets::diagnostic(ui, &objection.why);
        }

        let mut pressed = false;
        let mut cancelled = false;
        ui.horizontal(|ui| {
            let record = filled_button(tr!("record"), theme::GO);
            pressed = ui.add_enabled(verdict.is_ok(), record).clicked();
            cancelled = ui.button(tr!("cancel")).clicked();
        });
        let values = match verdict {
            Ok(values) if pressed || submitted => values,
            _ => return !cancelled,
        };
        let anchor = match PositionName::parse(&self.base) {
            _ if self.method.absolute => Anchor::Absolute,
            Some(base) if self.has_base() => Anchor::Position(base),
            _ => Anchor::Current,
        };
        commands.send(PanelCommand::Record {
            position: self.position.clone(),
            space: self.method.space,
            anchor,
            values,
        });
        false
    }

    fn has_base(&self) -> bool {
        self.method.space == Space::Cartesian && !self.method.absolute
    }

    /// Says whether Enter was pressed in one of them.
    fn number_fields(&mut self, ui: &mut Ui, axes: std::ops::Range<i32>, blamed: &Range<usize>) -> bool {
        let mut submitted = false;
        for (index, (axis, text)) in axes.zip(&mut self.fields).enumerate() {
            let label = if self.method.space == Space::Joint {
                axis.to_string()
            } else {
                COORDINATES[index].to_owned()
            };
            ui.label(&label);
            let edit = TextEdit::singleline(text)
                .font(egui::TextStyle::Monospace)
                .desired_width(56.0);
            let response = text_field(ui, &format!("{} {label}", self.method.label), edit);
            if response.gained_focus() {
                select_all(ui, response.id);
            }
            if blamed.contains(&index) {
                ui.painter().rect_stroke(
                    response.rect,
                    2.0,
                    Stroke::new(2.0, Palette::here(ui).error),
                    egui::StrokeKind::Outside,
                );
            }
            if entered(ui, &response) {
                submitted = true;
            }
        }
        submitted
    }

    fn vet(&self, controller: &Controller, slot: u32) -> Result<Vec<i32>, Box<Objection>> {
        let object = |message, blamed| {
            Box::new(Objection {
                why: Diagnostic::error(message),
                blamed,
            })
        };
        let number = |(index, text): (usize, &String)| {
            parse(text)
                .filter(|&value| value != i32::MIN)
                .ok_or_else(|| object(msg!("not-a-number", text = text), index..index + 1))
        };
        let values: Vec<_> = self
            .fields
            .iter()
            .enumerate()
            .take(controller.axes().numbers(controller.memory().group_of(slot)).len())
            .map(number)
            .collect::<Result<_, _>>()?;
        let anchor = match self.base.trim() {
            _ if self.method.absolute => Anchor::Absolute,
            base if base.is_empty() || !self.has_base() => Anchor::Current,
            base => {
                let unknown = || object(msg!("undeclared_position", name = base.to_uppercase()), 0..0);
                Anchor::Position(controller.image().symbols.find_slot(base).ok_or_else(unknown)?)
            }
        };
        match controller.eval().objection(slot, self.method.space, &anchor, &values) {
            Some(objection) => Err(Box::new(objection)),
            None => Ok(values),
        }
    }
}
