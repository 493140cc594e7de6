//! What the controller lists or sends can be loaded again.

use proptest::prelude::*;

use super::random::{DECLARATIONS, programs};
use super::{Simulation, switch_on, type_lines};
use crate::testing::seeded;

/// Each program's name and compiled lines.
fn compiled(simulation: &Simulation) -> Vec<String> {
    simulation
        .controller()
        .image()
        .programs()
        .map(|program| format!("{} {:?}", program.name, program.ops))
        .collect()
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn a_listing_and_a_backup_load_back_to_the_same_programs(programs in programs()) {
        // A listing names no private variable, and a script would shift the programs' numbers.
        let declarations = format!("{DECLARATIONS}GLOBAL I\n");
        let mut original = switch_on(&format!("{declarations}{}", programs.replace("DEFINE I\n", "")));
        let listing = type_lines(&mut original, "LIST");
        prop_assert_eq!(compiled(&switch_on(&format!("{declarations}{listing}"))), compiled(&original));

        let mut original = switch_on(&format!("{DECLARATIONS}{programs}"));
        let (backup, mut received) = (type_lines(&mut original, "SENDPROG"), switch_on(""));
        type_lines(&mut received, &format!("RECEIVE\nYES\n{backup}"));
        prop_assert_eq!(type_lines(&mut received, "LIST"), type_lines(&mut original, "LIST"));
        prop_assert_eq!(type_lines(&mut switch_on(&backup), "LIST"), type_lines(&mut original, "LIST"));
    }
}
