//! The one piece of equipment that a scene has no list of.

use egui::{Button, Ui};

use super::fields::FieldGrid;
use crate::app::geometry::ShownAxis;
use crate::app::locale::tr;
use crate::app::widgets::icon_button;
use crate::cell::{Scene, Slidebase};

pub fn offer(ui: &mut Ui, scene: &mut Scene) {
    if ui
        .add_enabled(scene.slidebase.is_none(), Button::new(tr!("kind-slidebase")))
        .clicked()
    {
        scene.slidebase = Some(Slidebase {
            axis: scene.free_axis([7, 8]),
            travel_mm: 1000.0,
            counts_per_mm: 20.0,
            height_mm: 0.0,
        });
    }
}

pub fn edit(ui: &mut Ui, scene: &mut Scene, axes: [ShownAxis; 3]) {
    let Some(slide) = &mut scene.slidebase else { return };
    let name = tr!("kind-slidebase");
    let mut is_deleted = false;
    ui.collapsing(&name, |ui| {
        is_deleted = icon_button(ui, true, "🗑", &tr!("delete-named", name = &name));
        egui::Grid::new("fields").num_columns(2).show(ui, |ui| {
            FieldGrid { ui, owner: &name, axes }
                .number("field-axis", &mut slide.axis)
                .number("field-travel", &mut slide.travel_mm)
                .number("field-counts", &mut slide.counts_per_mm)
                .number("field-height", &mut slide.height_mm);
        });
    });
    if is_deleted {
        scene.slidebase = None;
    }
}
