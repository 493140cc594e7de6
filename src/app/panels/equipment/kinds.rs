//! Each kind of equipment: what a new one is like, and the fields that edit it.

use super::fields::FieldGrid;
use crate::app::theme;

use crate::cell::{
    Color, Conveyor, CubeSpec, CylinderSpec, Feeder, Fixture, GravityFeeder, Lamp, Paper, PieceShape, RotaryTable,
    Scene, Sensor,
};

/// Something that a scene has a list of.
pub trait Equipment: Sized {
    /// The translation key of what it is.
    const KIND: &str;
    /// What a new one is called, with a letter after it if that is taken.
    const NAME: &str;

    fn list(scene: &mut Scene) -> &mut Vec<Self>;
    fn new(name: String) -> Self;
    fn name(&mut self) -> &mut String;
    fn fields(&mut self, fields: &mut FieldGrid);

    /// Lets a new one find a place or an axis that is free.
    fn settle_into(&mut self, _scene: &Scene) {}
}

macro_rules! listed {
    ($list:ident, $kind:literal, $name:literal) => {
        const KIND: &str = $kind;
        const NAME: &str = $name;

        fn list(scene: &mut Scene) -> &mut Vec<Self> {
            &mut scene.$list
        }

        fn name(&mut self) -> &mut String {
            &mut self.name
        }
    };
}

impl Equipment for CylinderSpec {
    listed!(cylinders, "kind-cylinder", "cylinder");

    fn new(name: String) -> Self {
        let size = CubeSpec::SIZE_MM;
        Self {
            name,
            center_mm: [300.0, 100.0, size / 2.0],
            diameter_mm: size,
            height_mm: size,
            color: None,
        }
    }

    fn settle_into(&mut self, scene: &Scene) {
        while scene.floor_at([self.center_mm[0], self.center_mm[1]], None) > 0.0 && self.center_mm[1] > -400.0 {
            self.center_mm[1] -= 60.0;
        }
    }

    fn fields(&mut self, fields: &mut FieldGrid) {
        let old_height = self.height_mm;
        let usual = self.piece().color;
        fields
            .numbers("field-center", &mut self.center_mm)
            .number("field-diameter", &mut self.diameter_mm)
            .number("field-height", &mut self.height_mm)
            .color(&mut self.color, usual);
        self.center_mm[2] += (self.height_mm - old_height) / 2.0;
    }
}

impl Equipment for Fixture {
    listed!(boxes, "kind-box", "box");

    fn new(name: String) -> Self {
        Self {
            name,
            center_mm: [120.0, 320.0, 30.0],
            size_mm: [120.0, 120.0, 60.0],
            color: None,
            yaw_deg: 0.0,
        }
    }

    fn fields(&mut self, fields: &mut FieldGrid) {
        fields
            .numbers("field-center", &mut self.center_mm)
            .numbers("field-size", &mut self.size_mm);
        fields
            .number("field-turn", &mut self.yaw_deg)
            .color(&mut self.color, theme::FIXTURE);
    }
}

impl Equipment for Conveyor {
    listed!(conveyors, "kind-conveyor", "belt");

    fn new(name: String) -> Self {
        let from_mm = [-300.0, -320.0, 50.0];
        let to_mm = [300.0, -320.0, 50.0];
        Self {
            name,
            from_mm,
            to_mm,
            width_mm: 100.0,
            output: Some(1),
            speed_mm_s: Some(50.0),
            axis: None,
            counts_per_mm: None,
        }
    }

    fn fields(&mut self, fields: &mut FieldGrid) {
        let old_end_height = self.to_mm[2];
        fields
            .numbers("field-from", &mut self.from_mm)
            .numbers("field-to", &mut self.to_mm)
            .number("field-width", &mut self.width_mm);
        // A belt is level, so either end's height sets both.
        if self.to_mm[2] == old_end_height {
            self.to_mm[2] = self.from_mm[2];
        } else {
            self.from_mm[2] = self.to_mm[2];
        }
        fields.optional("field-servo", &mut self.axis, 7);
        if let Some(axis) = &mut self.axis {
            self.output = None;
            self.speed_mm_s = None;
            fields
                .number("field-axis", axis)
                .number("field-counts", self.counts_per_mm.get_or_insert(20.0));
        } else {
            self.counts_per_mm = None;
            fields
                .number("field-output", self.output.get_or_insert(1))
                .number("field-speed", self.speed_mm_s.get_or_insert(50.0));
        }
    }
}

impl Equipment for Sensor {
    listed!(sensors, "kind-sensor", "beam");

    fn new(name: String) -> Self {
        Self {
            name,
            input: 1,
            from_mm: [120.0, -380.0, 70.0],
            to_mm: [120.0, -260.0, 70.0],
            color: None,
        }
    }

    fn fields(&mut self, fields: &mut FieldGrid) {
        fields
            .number("field-input", &mut self.input)
            .numbers("field-from", &mut self.from_mm)
            .numbers("field-to", &mut self.to_mm);
        fields.optional("field-one-color", &mut self.color, Color::NAMED[0].1);
        if self.color.is_some() {
            fields.color(&mut self.color, Color::GREY);
        }
    }
}

impl Equipment for Feeder {
    listed!(feeders, "kind-feeder", "part");

    fn new(name: String) -> Self {
        let colors = Color::NAMED[..2].iter().map(|&(_, color)| color).collect();
        Self {
            name,
            center_mm: [-240.0, -320.0, 70.0],
            count: 6,
            colors,
            shape: PieceShape::Cube,
            output: None,
        }
    }

    fn fields(&mut self, fields: &mut FieldGrid) {
        fields
            .numbers("field-center", &mut self.center_mm)
            .number("field-count", &mut self.count);
        fields.supply(&mut self.colors, &mut self.shape);
        fields.optional("field-on-demand", &mut self.output, 2);
        if let Some(output) = &mut self.output {
            fields.number("field-output", output);
        }
    }
}

impl Equipment for GravityFeeder {
    listed!(gravity_feeders, "kind-gravity-feeder", "chute");

    fn new(name: String) -> Self {
        Self {
            name,
            center_mm: [260.0, -180.0, 40.0],
            yaw_deg: -35.0,
            count: 4,
            colors: Vec::new(),
            shape: PieceShape::Cylinder,
            input: 2,
        }
    }

    fn fields(&mut self, fields: &mut FieldGrid) {
        fields
            .numbers("field-center", &mut self.center_mm)
            .number("field-turn", &mut self.yaw_deg)
            .number("field-count", &mut self.count)
            .supply(&mut self.colors, &mut self.shape)
            .number("field-present", &mut self.input);
    }
}

impl Equipment for RotaryTable {
    listed!(rotary_tables, "kind-rotary-table", "plate");

    fn new(name: String) -> Self {
        Self {
            name,
            center_mm: [180.0, 400.0, 60.0],
            diameter_mm: 350.0,
            axis: 8,
            counts_per_90: 10_000.0,
        }
    }

    fn settle_into(&mut self, scene: &Scene) {
        self.axis = scene.free_axis([8, 7]);
        if scene.slidebase.is_some() {
            self.center_mm[0] = 420.0;
        }
    }

    fn fields(&mut self, fields: &mut FieldGrid) {
        fields
            .numbers("field-center", &mut self.center_mm)
            .number("field-diameter", &mut self.diameter_mm)
            .number("field-axis", &mut self.axis)
            .number("field-counts-90", &mut self.counts_per_90);
    }
}

impl Equipment for Lamp {
    listed!(lamps, "kind-lamp", "lamp");

    fn new(name: String) -> Self {
        Self {
            name,
            output: 1,
            center_mm: [-100.0, 420.0, 160.0],
            color: None,
        }
    }

    fn fields(&mut self, fields: &mut FieldGrid) {
        fields
            .number("field-output", &mut self.output)
            .numbers("field-center", &mut self.center_mm)
            .color(&mut self.color, Color::GREEN);
    }
}

impl Equipment for Paper {
    listed!(papers, "kind-paper", "sheet");

    fn new(name: String) -> Self {
        Self {
            name,
            center_mm: [300.0, 0.0, 0.0],
            size_mm: [210.0, 297.0],
        }
    }

    fn fields(&mut self, fields: &mut FieldGrid) {
        fields
            .numbers("field-center", &mut self.center_mm)
            .numbers("field-size", &mut self.size_mm);
    }
}
