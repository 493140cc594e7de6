//! The way that a move takes, apart from its timing.

use std::array;
use std::sync::Arc;

use super::arc::CircularArc;
use super::{AXES, Branch, Counts, LimitError, Model, Pose, TICKS_PER_SECOND, Unreachable};

#[derive(Clone, Debug)]
pub enum Path {
    /// Every axis goes evenly from one count to the other.
    Joint([Counts; 2]),
    /// A Catmull-Rom spline through three or more points, in encoder counts.
    Through(Vec<Counts>),
    /// The tip follows a shape in space.
    Tip(Box<TipPath>),
}

#[derive(Clone, Debug)]
pub struct TipPath {
    model: Arc<Model>,
    shape: TipShape,
    branch: Branch,
    /// The target's own counts, if the arm arrives bent the way that they were recorded.
    end: Option<Counts>,
}

#[derive(Clone, Debug)]
enum TipShape {
    Line([Pose; 2]),
    Arc(CircularArc),
}

/// Why the arm cannot go on along a path.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PathError {
    Unreachable(Unreachable),
    Limit(LimitError),
    /// A joint would have to jump, as the base does when the tip crosses its axis.
    Jump,
}

impl Path {
    pub fn line(model: &Arc<Model>, from: Counts, to: Counts) -> Self {
        Self::tip(model, TipShape::Line([model.pose(from), model.pose(to)]), from, to)
    }

    /// `None` if the three points do not make a circle.
    pub fn arc(model: &Arc<Model>, from: Counts, via: Counts, to: Counts) -> Option<Self> {
        let arc = CircularArc::through(model.pose(from), model.pose(via), model.pose(to))?;
        Some(Self::tip(model, TipShape::Arc(arc), from, to))
    }

    pub fn through(from: Counts, mut points: Vec<Counts>) -> Self {
        // Starting at the first point must not spend a segment standing still.
        if points.first() != Some(&from) {
            points.insert(0, from);
        }
        match points[..] {
            [_] => Self::Joint([from, from]),
            [_, to] => Self::Joint([from, to]),
            _ => Self::Through(points),
        }
    }

    fn tip(model: &Arc<Model>, shape: TipShape, from: Counts, to: Counts) -> Self {
        let branch = model.branch(model.joints(from));
        let end = branch.bends_like(model.branch(model.joints(to))).then_some(to);
        Self::Tip(Box::new(TipPath {
            model: Arc::clone(model),
            shape,
            branch,
            end,
        }))
    }

    pub(super) fn segments(&self) -> usize {
        match self {
            Self::Through(points) => points.len() - 1,
            Self::Joint(_) | Self::Tip(_) => 1,
        }
    }

    /// The unrounded counts at a share of the way.
    pub(super) fn at(&self, progress: f64) -> Result<[f64; AXES], PathError> {
        match self {
            Self::Joint(ends) => {
                let [from, to] = ends.map(Counts::exact);
                Ok(array::from_fn(|axis| from[axis] + (to[axis] - from[axis]) * progress))
            }
            Self::Through(points) => Ok(spline(points, progress)),
            Self::Tip(path) => path.at(progress),
        }
    }
}

impl TipPath {
    fn at(&self, progress: f64) -> Result<[f64; AXES], PathError> {
        if let Some(end) = self.end.filter(|_| progress >= 1.0) {
            return Ok(end.exact());
        }
        let pose = match &self.shape {
            TipShape::Line([from, to]) => from.lerp(to, progress),
            TipShape::Arc(arc) => arc.at(progress),
        };
        let joints = self.model.inverse(pose, self.branch).map_err(PathError::Unreachable)?;
        Ok(self.model.exact_counts(joints))
    }

    /// The ticks that the path takes with the tip, or else the turning gripper, at top speed all the way.
    pub(super) fn ticks_at_top_speed(&self) -> f64 {
        let (length_mm, poses) = match &self.shape {
            TipShape::Line(poses @ [from, to]) => ((to.tip - from.tip).norm(), &poses[..]),
            TipShape::Arc(arc) => (arc.length_mm(), arc.poses()),
        };
        let turn = |pair: &[Pose]| (pair[1].pitch - pair[0].pitch).abs() + (pair[1].roll - pair[0].roll).abs();
        let turning = poses.windows(2).map(turn).sum::<f64>() / self.model.wrist_speed();
        turning.max(length_mm / self.model.tip.top_speed_mm_s * TICKS_PER_SECOND)
    }
}

fn spline(points: &[Counts], progress: f64) -> [f64; AXES] {
    let last = points.len() - 1;
    let along = progress * last as f64;
    let segment = (along as usize).min(last - 1);
    let t = along - segment as f64;
    array::from_fn(|axis| {
        let count = |index: usize| f64::from(points[index].0[axis]);
        let slope = |index: usize| {
            let before = index.saturating_sub(1);
            let after = (index + 1).min(last);
            (count(after) - count(before)) / (after - before) as f64
        };
        let rise = count(segment + 1) - count(segment);
        let leaving = slope(segment);
        let arriving = slope(segment + 1);
        let square = 3.0 * rise - 2.0 * leaving - arriving;
        let cube = leaving + arriving - 2.0 * rise;
        count(segment) + t * (leaving + t * (square + t * cube))
    })
}
