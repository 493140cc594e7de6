//! Puts what happened in the cell into the user's terms.

use crate::cell::{ArmPart, Cell, Contact, FallCause, Form, ImpactParty, Miss};
use crate::lang::{Message, msg};

pub fn miss(cell: &Cell, cube: &str, why: Miss) -> Message {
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
        Miss::Crowded { other } => msg!("missed-grasp_two", cube = cube, other = &cell.pieces()[other].name),
    }
}

pub fn impact(cell: &Cell, Contact { mover, obstacle }: Contact, key: &'static str) -> Message {
    msg!(key, mover = moving_party(cell, mover), obstacle = party(cell, obstacle))
}

pub fn obstruction(cell: &Cell, Contact { mover, obstacle }: Contact) -> Message {
    match mover {
        ImpactParty::Piece(_) => msg!(
            "missed-grasp_wedged",
            cube = party(cell, mover),
            obstacle = party(cell, obstacle)
        ),
        _ => msg!("missed-grasp_blocked", obstacle = party(cell, obstacle)),
    }
}

pub fn fall(cell: &Cell, piece: usize, cause: FallCause) -> Message {
    let name = |index: usize| &cell.pieces()[index].name;
    match cause {
        FallCause::Knock(mover) => msg!("toppled_knocked", mover = moving_party(cell, mover), cube = name(piece)),
        FallCause::Release(released) if released == piece => msg!("toppled_itself", cube = name(piece)),
        FallCause::Release(released) => msg!("toppled_other", cube = name(piece), released = name(released)),
    }
}

fn moving_party(cell: &Cell, thing: ImpactParty) -> Message {
    match thing {
        ImpactParty::Piece(index) if cell.pieces()[index].form == Form::Cylinder => {
            msg!("part-held-cylinder", name = &cell.pieces()[index].name)
        }
        ImpactParty::Piece(index) => msg!("part-held", name = &cell.pieces()[index].name),
        _ => party(cell, thing),
    }
}

fn party(cell: &Cell, thing: ImpactParty) -> Message {
    match thing {
        ImpactParty::Arm(ArmPart::Body) => msg!("part-body"),
        ImpactParty::Arm(ArmPart::UpperArm) => msg!("part-upper-arm"),
        ImpactParty::Arm(ArmPart::Forearm) => msg!("part-forearm"),
        ImpactParty::Arm(ArmPart::Wrist) => msg!("part-wrist"),
        ImpactParty::Arm(ArmPart::Palm) => msg!("part-palm"),
        ImpactParty::Arm(ArmPart::LeftFinger | ArmPart::RightFinger) => msg!("part-finger"),
        ImpactParty::Pedestal => msg!("part-pedestal"),
        ImpactParty::EndStop => msg!("part-end-stop"),
        ImpactParty::Table => msg!("part-table"),
        ImpactParty::Fixture(index) => {
            msg!(
                "part-named",
                name = cell.scene().fixed_solids().nth(index).map_or("", |(name, _)| name)
            )
        }

        ImpactParty::Piece(index) => msg!("part-named", name = &cell.pieces()[index].name),
    }
}
