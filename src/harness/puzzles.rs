//! Random scenes with goals that can be reached, for the planner's tests and benchmarks.
//!
//! A puzzle is solvable by its make: every stack, at the start and in the end, is low enough to reach and has room all
//! round, there are free places to park at, and the arm can lift a cube over every wall.

use std::fmt::Write;

use crate::grading::Dice;

const PLACES_APART_MM: f64 = 105.0;
const SPARE_PLACES: usize = 3;
const MAX_STACK: usize = 4;

pub struct Puzzle {
    /// As a scene file.
    pub scene: String,
    pub goals: Vec<String>,
}

struct Maker {
    dice: Dice,
    radii_mm: [i32; 2],
    taken: Vec<[f64; 2]>,
}

impl Maker {
    fn place(&mut self, clearance_mm: f64) -> Option<[f64; 2]> {
        let found = (0..500).find_map(|_| {
            let radius = f64::from(self.dice.between(self.radii_mm[0], self.radii_mm[1]));
            let (sin, cos) = libm::sincos(f64::from(self.dice.between(-105, 105)).to_radians());
            let [x, y] = [radius * cos, radius * sin].map(libm::round);
            self.taken
                .iter()
                .all(|other| libm::hypot(other[0] - x, other[1] - y) > clearance_mm)
                .then_some([x, y])
        })?;
        self.taken.push(found);
        Some(found)
    }

    /// The cubes in a random order, cut into at most `most` stacks.
    fn stacks(&mut self, cubes: usize, most: usize) -> Vec<Vec<usize>> {
        let mut order: Vec<_> = (0..cubes).collect();
        order.sort_by_cached_key(|_| self.dice.between(0, 1 << 20));
        let mut stacks = Vec::new();
        while !order.is_empty() {
            let least = order
                .len()
                .saturating_sub(MAX_STACK * most.saturating_sub(stacks.len() + 1))
                .clamp(1, MAX_STACK);
            let height = self.dice.between(least as i32, MAX_STACK as i32) as usize;
            stacks.push(order.drain(..height.min(order.len())).collect());
        }
        stacks
    }
}

pub fn puzzle(seed: u64, cubes: usize, robot: &str) -> Puzzle {
    let radii_mm = if robot == "er-vii" { [320, 520] } else { [220, 390] };
    let mut maker = Maker {
        dice: Dice::new(seed, cubes),
        radii_mm,
        taken: Vec::new(),
    };
    let mut scene = "format = 1\n".to_owned();
    for wall in 0..maker.dice.between(0, 2) {
        let Some([x, y]) = maker.place(PLACES_APART_MM) else {
            continue;
        };
        let height = maker.dice.between(20, 90);
        let yaw = maker.dice.between(0, 180);
        _ = writeln!(
            scene,
            "[[box]]\nname = 'wall{wall}'\ncenter_mm = [{x}, {y}, {height}]\nsize_mm = [80, 10, {}]\nyaw_deg = {yaw}",
            2 * height
        );
    }
    for _ in 0..SPARE_PLACES {
        maker.place(PLACES_APART_MM);
    }
    let mut feet = Vec::new();
    let mut standing = Vec::new();
    for stack in maker.stacks(cubes, 6) {
        let Some([x, y]) = maker.place(PLACES_APART_MM) else {
            continue;
        };
        feet.push([x, y]);
        for (level, &cube) in stack.iter().enumerate() {
            let yaw = maker.dice.between(-45, 45);
            _ = writeln!(
                scene,
                "[[cube]]\nname = 'c{cube}'\ncenter_mm = [{x}, {y}, {}]\nyaw_deg = {yaw}",
                20 + 40 * level
            );
        }
        standing.extend(stack);
    }
    let mut goals = Vec::new();
    for stack in maker.stacks(standing.len(), 5) {
        // A tower is built at a new place, where another stands now, or wherever the planner likes.
        let foot = match maker.dice.between(0, 2) {
            0 => maker.place(PLACES_APART_MM),
            1 => feet.pop(),
            _ => None,
        };
        let name = |level: usize| format!("c{}", standing[stack[level]]);
        goals.push(foot.map_or(format!("{} on table", name(0)), |[x, y]| {
            format!("{} at {x},{y}", name(0))
        }));
        goals.extend((1..stack.len()).map(|level| format!("{} on {}", name(level), name(level - 1))));
    }
    Puzzle { scene, goals }
}
