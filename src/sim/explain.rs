//! Puts what happened in the cell into the user's terms.

use crate::cell::{Cell, Contact, Miss, Part, Thing};
use crate::lang::{Message, msg};

pub fn miss(cube: &str, why: Miss) -> Message {
    match why {
        Miss::Away {
            beyond_mm,
            aside_mm,
            downwards,
        } => {
            let beyond = if downwards {
                msg!("below-pads", mm = beyond_mm)
            } else {
                msg!("beyond-pads", mm = beyond_mm)
            };
            let aside = msg!("beside-axis", mm = aside_mm);
            let away = match (beyond_mm >= 0.5, aside_mm > 0.0) {
                (true, true) => msg!("both", first = beyond, second = aside),
                (false, true) => aside,
                (_, false) => beyond,
            };
            msg!("missed-grasp_away", cube = cube, away = away)
        }
        Miss::Shallow { bite_mm } => msg!("missed-grasp_shallow", cube = cube, mm = bite_mm),
        Miss::Behind { by_mm } => msg!("missed-grasp_behind", cube = cube, mm = by_mm),
        Miss::Turned { by_deg } => msg!("missed-grasp_turned", cube = cube, degrees = by_deg),
        Miss::Wide { size_mm } => msg!("missed-grasp_wide", cube = cube, mm = size_mm),
    }
}

pub fn impact(cell: &Cell, Contact { mover, obstacle }: Contact, key: &'static str) -> Message {
    let name = |thing| match thing {
        Thing::Part(Part::Body) => msg!("part-body"),
        Thing::Part(Part::UpperArm) => msg!("part-upper-arm"),
        Thing::Part(Part::Forearm) => msg!("part-forearm"),
        Thing::Part(Part::Wrist) => msg!("part-wrist"),
        Thing::Part(Part::Palm) => msg!("part-palm"),
        Thing::Part(Part::LeftFinger | Part::RightFinger) => msg!("part-finger"),
        Thing::Pedestal => msg!("part-pedestal"),
        Thing::Table => msg!("part-table"),
        Thing::Fixture(index) => {
            msg!(
                "part-named",
                name = cell.scene().fixed_solids().nth(index).map_or("", |(name, _)| name)
            )
        }
        Thing::Cube(index) if thing == mover => msg!("part-held", name = &cell.cubes()[index].name),
        Thing::Cube(index) => msg!("part-named", name = &cell.cubes()[index].name),
    };
    msg!(key, mover = name(mover), obstacle = name(obstacle))
}
