//! The rows of labelled fields that edit a piece of equipment. Labels are translation keys.

use egui::{TextEdit, Ui};

use crate::app::geometry::ShownAxis;
use crate::app::locale::tr;
use crate::app::widgets::{edited_text, live_field, named};
use crate::cell::{Color, PieceShape};

pub struct FieldGrid<'a> {
    pub ui: &'a mut Ui,
    /// The equipment's name, which tells its fields from another's.
    pub owner: &'a str,
    pub axes: [ShownAxis; 3],
}

impl FieldGrid<'_> {
    pub fn row(&mut self, key: &'static str, contents: impl FnOnce(&mut Ui, String)) -> &mut Self {
        self.ui.label(tr!(key));
        self.ui
            .horizontal(|ui| contents(ui, format!("{} {}", self.owner, tr!(key))));
        self.ui.end_row();
        self
    }

    /// Lengths along the table's axes: the two that lie in it, or all three.
    pub fn numbers(&mut self, key: &'static str, values: &mut [f64]) -> &mut Self {
        let axes = self.axes;
        self.row(key, |ui, name| {
            ui.spacing_mut().item_spacing.x = 3.0;
            for axis in axes {
                let Some(value) = values.get_mut(axis.table) else {
                    continue;
                };
                ui.weak(axis.letter());
                if let Some(typed) = live_field(ui, &format!("{name} {}", axis.letter()), value.to_string(), 48.0) {
                    *value = typed;
                }
            }
        })
    }

    pub fn number<T: std::str::FromStr + ToString>(&mut self, key: &'static str, value: &mut T) -> &mut Self {
        self.row(key, |ui, name| {
            if let Some(typed) = live_field(ui, &name, value.to_string(), 48.0) {
                *value = typed;
            }
        })
    }

    /// A tick box that gives an option its first value, or takes it away.
    pub fn optional<T>(&mut self, key: &'static str, option: &mut Option<T>, first: T) -> &mut Self {
        self.row(key, |ui, name| {
            let mut on = option.is_some();
            if named(ui.checkbox(&mut on, ""), egui::WidgetType::Checkbox, &name).changed() {
                *option = on.then_some(first);
            }
        })
    }

    /// What a feeder's pieces are like.
    pub fn supply(&mut self, colors: &mut Vec<Color>, shape: &mut PieceShape) -> &mut Self {
        self.row("field-colors", |ui, name| {
            let listed = colors.iter().map(Color::to_string).collect::<Vec<_>>().join(" ");
            let typed = edited_text(ui, &name, &listed, |text| {
                TextEdit::singleline(text).desired_width(156.0)
            });
            let parsed = typed.and_then(|typed| {
                typed
                    .replace(',', " ")
                    .split_whitespace()
                    .map(|it| it.to_owned().try_into().ok())
                    .collect()
            });
            if let Some(parsed) = parsed {
                *colors = parsed;
            }
        });

        let mut round = (*shape == PieceShape::Cylinder).then_some(PieceShape::Cylinder);
        self.optional("field-cylinders", &mut round, PieceShape::Cylinder);
        *shape = round.unwrap_or_default();
        self
    }

    pub fn color(&mut self, color: &mut Option<Color>, usual: Color) -> &mut Self {
        self.row("field-color", |ui, _| {
            let mut shown = color.unwrap_or(usual);
            if ui.color_edit_button_srgb(&mut shown.0).changed() {
                *color = Some(shown);
            }
        })
    }
}
