//! Pictures of the cell: in space, and flat. Both have the same tools on them.

mod axis_sign;
mod camera;
mod canvas;
mod captions;
mod flat;
mod ghost_tool;
mod grasp_aids;
mod gripper_handles;
mod item_tool;
mod layers;
mod markers;
mod orbit;
mod overlay;
pub mod projection;
pub mod props;
mod record_offer;
mod targets;
mod things;
mod tools;
mod view3d;

pub use flat::show as show_flat;
#[cfg(test)]
pub use grasp_aids::Plumb;
pub use orbit::Orbit;
pub use tools::Tools;
pub use view3d::View3d;
