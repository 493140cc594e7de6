//! Placing cubes in a scene. The views use it to show where a dragged cube would land.

use crate::cell::{Color, CubeSpec, Scene};

/// How many of the named colours give cubes their names.
const NAMING_COLORS: usize = 8;

/// Puts a new cube on whatever is at a place. Gives its name, which is the next free colour.
pub fn add(scene: &mut Scene, [x, y]: [f64; 2]) -> String {
    let name = free_name(scene);
    let mut cube = CubeSpec::new(name.clone(), [x, y, 0.0]);
    cube.center_mm[2] = scene.floor_at([x, y], None) + cube.size_mm / 2.0;
    scene.cubes.push(cube);
    name
}

/// Puts a cube down on whatever is at a place.
pub fn move_to(scene: &mut Scene, name: &str, [x, y]: [f64; 2]) {
    let floor = scene.floor_at([x, y], Some(name));
    if let Some(cube) = scene.cubes.iter_mut().find(|cube| cube.name == name) {
        cube.center_mm = [x, y, floor + cube.size_mm / 2.0];
    }
}

fn free_name(scene: &Scene) -> String {
    let colors = || Color::NAMED.into_iter().take(NAMING_COLORS).map(|(name, _)| name);
    let numbered = (2..).flat_map(|number| colors().map(move |name| format!("{name}{number}")));
    colors()
        .map(str::to_owned)
        .chain(numbered)
        .find(|name| !scene.knows(name))
        .unwrap_or_default()
}
