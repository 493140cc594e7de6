//! What is in a view, as boxes: for finding what the pointer is at, and what the camera must take in.

use egui::Pos2;
use nalgebra::Point3;

use super::projection::Projection;
use crate::app::items::Item;
use crate::cell::{Cell, ImpactParty, Piece, Solid};

/// Where an item is now.
pub fn solid_of(item: Item, cell: &Cell) -> Option<Solid> {
    item.piece(cell).map(Piece::solid).or_else(|| item.solid(cell.scene()))
}

pub fn items(cell: &Cell) -> impl Iterator<Item = (Item, Solid)> {
    let equipment = Item::all(cell.scene()).filter(|item| !item.is_piece());
    let all = (0..cell.pieces().len())
        .map(|index| Item::of_piece(index, cell.scene()))
        .chain(equipment);
    all.filter_map(|item| Some((item, solid_of(item, cell)?)))
}

pub fn robot(cell: &Cell) -> impl Iterator<Item = Solid> {
    cell.arm().into_iter().chain(cell.solids_of(ImpactParty::Pedestal))
}

/// The nearest item along the line of sight, and where that meets it. The robot hides equipment, but no piece.
pub fn item_at(cell: &Cell, projection: &dyn Projection, at: Pos2) -> Option<(Item, Point3<f64>)> {
    let (origin, direction) = projection.ray(at);
    let to_robot = robot(cell)
        .filter_map(|solid| solid.hit_by(origin, direction))
        .fold(f64::INFINITY, f64::min);
    let hits = items(cell).filter_map(|(item, solid)| Some((item, solid.hit_by(origin, direction)?)));
    let visible = hits.filter(|&(item, along)| item.is_piece() || along < to_robot);
    let (item, along) = visible.min_by(|(_, a), (_, b)| a.total_cmp(b))?;
    Some((item, origin + direction * along))
}

/// The first point of anything along the line of sight, the table included.
pub fn point_at(cell: &Cell, projection: &dyn Projection, at: Pos2) -> Option<Point3<f64>> {
    const TABLE_RADIUS_MM: f64 = 1200.0;
    let (origin, direction) = projection.ray(at);
    let solids = items(cell).map(|(_, solid)| solid).chain(robot(cell));
    let table = projection
        .on_level(at, 0.0)
        .filter(|point| point.coords.norm() < TABLE_RADIUS_MM);
    let hits = solids.filter_map(|solid| solid.hit_by(origin, direction));
    let points = hits
        .filter(|&along| along > 0.0)
        .map(|along| origin + direction * along)
        .chain(table);
    points.min_by(|a, b| (a - origin).norm().total_cmp(&(b - origin).norm()))
}
