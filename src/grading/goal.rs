//! What a case can ask for.

use nalgebra::{Point3, Vector3};
use serde::Deserialize;

use crate::controller::LineNumber;
use crate::lang::commands::Keyword;
use crate::wording::is_code;

/// What `on` calls the table.
pub const TABLE: &str = "table";

const USUAL_TOLERANCE_MM: f64 = 5.0;

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(try_from = "GoalKeys")]
pub enum Goal {
    /// A cube ends at a place; without a name, any cube.
    At {
        cube: Option<String>,
        center: Point3<f64>,
        tolerance_mm: f64,
    },
    AtTick {
        cube: String,
        center: Point3<f64>,
        tolerance_mm: f64,
        tick: u64,
    },
    Untouched(String),
    /// A cube ends directly on a cube, a fixture or the table.
    On {
        cube: String,
        support: String,
    },
    /// A cube ends on something, or on a stack that is.
    Over {
        cube: String,
        support: String,
    },
    Output {
        line: LineNumber,
        on: bool,
        at_tick: Option<u64>,
    },
    Prints(String),
    OutputIs(String),
    Uses(Keyword),
    Avoids(Keyword),
    /// So many different loops are run: FORs, or GOTOs that lead back.
    Loops(usize),
    /// The run gives no warning with this code.
    Never(String),
    Variable {
        name: String,
        value: i32,
    },
    Position {
        name: String,
        center: Point3<f64>,
        tolerance_mm: f64,
    },
    /// The fingertips pass these points, in this order.
    Visits {
        points: Vec<Point3<f64>>,
        tolerance_mm: f64,
    },
    Draws {
        shape: Shape,
        tolerance_mm: f64,
    },
    /// This many tasks move the arm, and never two at once.
    SharedBy(usize),
    /// Cubes are moved one at a time, among these places only, and never onto a smaller one.
    Hanoi {
        pegs: Vec<[f64; 2]>,
        tolerance_mm: f64,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shape {
    pub kind: ShapeKind,
    center: Point3<f64>,
    /// The side or the diameter.
    size_mm: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum ShapeKind {
    Square,
    Circle,
}

impl Shape {
    /// Points all round it, the last the same as the first.
    pub fn outline(&self) -> impl Iterator<Item = Point3<f64>> {
        const POINTS: u32 = 360;
        (0..=POINTS).map(|step| {
            let (sin, cos) = libm::sincos(std::f64::consts::TAU * f64::from(step) / f64::from(POINTS));
            let stretch = if self.kind == ShapeKind::Square {
                sin.abs().max(cos.abs())
            } else {
                1.0
            };
            self.center + Vector3::new(cos, sin, 0.0) * self.size_mm / 2.0 / stretch
        })
    }

    pub fn distance(&self, point: Point3<f64>) -> f64 {
        let offset = (point - self.center).xy();
        let from_center = match self.kind {
            ShapeKind::Square => offset.amax(),
            ShapeKind::Circle => offset.norm(),
        };
        (from_center - self.size_mm / 2.0).abs()
    }
}

impl Goal {
    pub fn always_holds(&self) -> bool {
        match self {
            Self::Prints(text) => text.is_empty(),
            Self::Visits { points, .. } => points.is_empty(),
            Self::Loops(count) | Self::SharedBy(count) => *count == 0,
            _ => false,
        }
    }

    /// The objects of the scene that it is about.
    pub fn names(&self) -> Vec<&str> {
        match self {
            Self::At { cube, .. } => cube.as_deref().into_iter().collect(),
            Self::On { cube, support } | Self::Over { cube, support } => vec![cube, support],
            Self::AtTick { cube, .. } | Self::Untouched(cube) => vec![cube],
            Self::OutputIs(_)
            | Self::Uses(_)
            | Self::Avoids(_)
            | Self::Loops(_)
            | Self::Never(_)
            | Self::Output { .. }
            | Self::Prints(_)
            | Self::Variable { .. }
            | Self::Position { .. }
            | Self::Visits { .. }
            | Self::Draws { .. }
            | Self::SharedBy(_)
            | Self::Hanoi { .. } => Vec::new(),
        }
    }
}

/// A goal as it is written. Which keys it has decides its kind.
#[derive(Debug, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct GoalKeys {
    cube: Option<String>,
    center_mm: Option<[f64; 3]>,
    tolerance_mm: Option<f64>,
    on: Option<String>,
    over: Option<String>,
    output: Option<i32>,
    state: Option<u8>,
    at_tick: Option<u64>,
    prints: Option<String>,
    output_is: Option<String>,
    uses: Option<String>,
    avoids: Option<String>,
    loops: Option<usize>,
    never: Option<String>,
    untouched: Option<String>,
    variable: Option<String>,
    value: Option<i32>,
    position: Option<String>,
    visits_mm: Option<Vec<[f64; 3]>>,
    draws: Option<ShapeKind>,
    size_mm: Option<f64>,
    arm_shared_by: Option<usize>,
    hanoi_pegs_mm: Option<Vec<[f64; 2]>>,
}

impl TryFrom<GoalKeys> for Goal {
    type Error = String;

    fn try_from(mut keys: GoalKeys) -> Result<Self, String> {
        let points = keys.center_mm.iter().chain(keys.visits_mm.iter().flatten()).flatten();
        if !points
            .chain(keys.hanoi_pegs_mm.iter().flatten().flatten())
            .all(|length| length.is_finite())
        {
            return Err("`center_mm`, `visits_mm` and `hanoi_pegs_mm` must be finite numbers".into());
        }
        if !keys
            .tolerance_mm
            .iter()
            .chain(&keys.size_mm)
            .all(|length| length.is_finite() && *length > 0.0)
        {
            return Err("`tolerance_mm` and `size_mm` must be above 0".into());
        }
        let goal = keys.take_goal()?;
        if keys == GoalKeys::default() {
            Ok(goal)
        } else {
            Err("this goal has keys of another kind too; write one goal for each".into())
        }
    }
}

impl GoalKeys {
    /// Takes out the keys of one kind of goal.
    fn take_goal(&mut self) -> Result<Goal, String> {
        fn need<T>(value: &mut Option<T>, key: &str) -> Result<T, String> {
            value.take().ok_or_else(|| format!("this goal needs `{key}`"))
        }
        fn command(word: &str) -> Result<Keyword, String> {
            Keyword::find(&word.trim().to_uppercase()).ok_or_else(|| format!("`{word}` is no ACL command"))
        }
        let tolerance_mm = self.tolerance_mm.take().unwrap_or(USUAL_TOLERANCE_MM);
        let mut center = || need(&mut self.center_mm, "center_mm").map(Point3::from);
        Ok(if let Some(support) = self.on.take() {
            Goal::On {
                cube: need(&mut self.cube, "cube")?,
                support,
            }
        } else if let Some(support) = self.over.take() {
            Goal::Over {
                cube: need(&mut self.cube, "cube")?,
                support,
            }
        } else if let Some(output) = self.output.take() {
            let line = LineNumber::new(output).ok_or("`output` must be from 1 to 16")?;
            let state = need(&mut self.state.take().filter(|&state| state <= 1), "state = 0 or 1")?;
            Goal::Output {
                line,
                on: state == 1,
                at_tick: self.at_tick.take(),
            }
        } else if let Some(text) = self.prints.take() {
            Goal::Prints(text)
        } else if let Some(text) = self.output_is.take() {
            Goal::OutputIs(text)
        } else if let Some(word) = self.uses.take() {
            Goal::Uses(command(&word)?)
        } else if let Some(word) = self.avoids.take() {
            Goal::Avoids(command(&word)?)
        } else if let Some(count) = self.loops.take() {
            Goal::Loops(count)
        } else if let Some(code) = self.never.take() {
            if !is_code(&code) {
                return Err(format!(
                    "no warning has the code `{code}`; `run --json` shows each one's"
                ));
            }
            Goal::Never(code)
        } else if let Some(cube) = self.untouched.take() {
            Goal::Untouched(cube)
        } else if let Some(tick) = self.at_tick.take() {
            Goal::AtTick {
                center: center()?,
                cube: need(&mut self.cube, "cube")?,
                tolerance_mm,
                tick,
            }
        } else if let Some(name) = self.variable.take() {
            Goal::Variable {
                name: name.to_uppercase(),
                value: need(&mut self.value, "value")?,
            }
        } else if let Some(name) = self.position.take() {
            Goal::Position {
                name: name.to_uppercase(),
                center: center()?,
                tolerance_mm,
            }
        } else if let Some(points) = self.visits_mm.take() {
            Goal::Visits {
                points: points.into_iter().map(Point3::from).collect(),
                tolerance_mm,
            }
        } else if let Some(kind) = self.draws.take() {
            Goal::Draws {
                shape: Shape {
                    kind,
                    center: center()?,
                    size_mm: need(&mut self.size_mm, "size_mm")?,
                },
                tolerance_mm,
            }
        } else if let Some(tasks) = self.arm_shared_by.take() {
            Goal::SharedBy(tasks)
        } else if let Some(pegs) = self.hanoi_pegs_mm.take() {
            Goal::Hanoi { pegs, tolerance_mm }
        } else {
            Goal::At {
                cube: self.cube.take(),
                center: center()?,
                tolerance_mm,
            }
        })
    }
}
