//! What a line does, in a shape that the syntax tree and the compiled program share.
//!
//! The two differ only in how they refer to things: by name as written, or by slot once resolved. [`Stage`] says which.

mod families;
mod group;
mod operators;
mod traits;

pub use families::{
    Action, Anchor, Answers, AxisChoice, Backup, Bank, COORDINATES, ComAction, Condition, ConsoleAction, Coordinate,
    Dialogue, Expression, Item, MotionAction, PositionAction, ProfileName, Report, Route, Space, Stage, Subject,
    Switch, SystemAction, TaskAction,
};
pub use group::{Group, GroupName};
pub use operators::{Binary, Comparison, Fold, Unary};
pub use traits::{Exported, Targets};
