//! The objects panel's second half: all that a scene has besides cubes.

mod fields;
mod kinds;
mod slidebase;

use egui::{TextEdit, Ui};

use crate::app::commands::{CommandQueue, EditCommand};
use crate::app::geometry::ShownAxis;
use crate::app::locale::tr;
use crate::app::widgets::{edited_text, icon_button};
use crate::cell::{Conveyor, CylinderSpec, Feeder, Fixture, GravityFeeder, Lamp, Paper, RotaryTable, Scene, Sensor};
use fields::FieldGrid;
use kinds::Equipment;

/// In the order in which the panel lists them.
const KINDS: &[EquipmentKind] = &[
    EquipmentKind::of::<CylinderSpec>(),
    EquipmentKind::of::<Fixture>(),
    EquipmentKind::of::<Conveyor>(),
    EquipmentKind::of::<Sensor>(),
    EquipmentKind::of::<Feeder>(),
    EquipmentKind::of::<GravityFeeder>(),
    EquipmentKind::of::<RotaryTable>(),
    EquipmentKind {
        offer: slidebase::offer,
        edit: slidebase::edit,
    },
    EquipmentKind::of::<Lamp>(),
    EquipmentKind::of::<Paper>(),
];

struct EquipmentKind {
    offer: fn(&mut Ui, &mut Scene),
    edit: fn(&mut Ui, &mut Scene, [ShownAxis; 3]),
}

impl EquipmentKind {
    const fn of<T: Equipment>() -> Self {
        Self {
            offer: offer::<T>,
            edit: edit::<T>,
        }
    }
}

pub fn show(ui: &mut Ui, current: &Scene, axes: [ShownAxis; 3], commands: &mut CommandQueue) {
    let mut scene = current.clone();
    ui.menu_button(format!("{} ⏷", tr!("equipment-add")), |ui| {
        for kind in KINDS {
            (kind.offer)(ui, &mut scene);
        }
    });
    for kind in KINDS {
        (kind.edit)(ui, &mut scene, axes);
    }
    if scene != *current {
        commands.send(EditCommand::SetEquipment(Box::new(scene)));
    }
}

/// The menu item that adds one.
fn offer<T: Equipment>(ui: &mut Ui, scene: &mut Scene) {
    if ui.button(tr!(T::KIND)).clicked() {
        let taken: Vec<_> = T::list(scene).iter_mut().map(|other| other.name().clone()).collect();
        let mut names = [T::NAME.to_owned()]
            .into_iter()
            .chain(('b'..='z').map(|letter| format!("{}-{letter}", T::NAME)));
        if let Some(name) = names.find(|name| !taken.contains(name)) {
            let mut new = T::new(name);
            new.settle_into(scene);
            T::list(scene).push(new);
        }
    }
}

/// A section for each one in the scene.
fn edit<T: Equipment>(ui: &mut Ui, scene: &mut Scene, axes: [ShownAxis; 3]) {
    let mut index = 0;
    T::list(scene).retain_mut(|item| {
        index += 1;
        let mut kept = true;
        let name = item.name().clone();
        egui::CollapsingHeader::new(format!("{}: {name}", tr!(T::KIND)))
            .id_salt((T::KIND, index))
            .show(ui, |ui| {
                ui.horizontal(|ui| {
                    let typed = edited_text(ui, &tr!("name-of", name = &name), &name, |text| {
                        TextEdit::singleline(text).desired_width(140.0)
                    });
                    if let Some(typed) = typed {
                        *item.name() = typed;
                    }
                    kept = !icon_button(ui, true, "🗑", &tr!("delete-named", name = &name));
                });
                egui::Grid::new("fields")
                    .num_columns(2)
                    .show(ui, |ui| item.fields(&mut FieldGrid { ui, owner: &name, axes }));
            });
        kept
    });
}
