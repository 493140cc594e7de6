//! Works out a program that takes pieces to where they should end.
//!
//! `agenda` decides which piece goes next, by what each action needs. `ways` offers one way after another to carry it, and
//! each is written as ACL by `script` and run by `trial` on a copy of the world. `search` leads them, and keeps the `story`.

mod agenda;
mod carry;
mod goal;
mod hand;
mod names;
mod order;
mod routes;
mod script;
mod search;
mod spots;
mod story;
mod trial;
mod ways;

pub use goal::{Destination, PlanGoal};
pub use search::{Plan, Planning, Solution};
pub use story::{Chapter, ChapterKind, PlanMoment};
