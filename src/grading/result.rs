//! What an answer has earned.

use super::tracks::Tracks;
use super::{Exercise, Shortfall};
use crate::lang::Diagnostic;
use crate::robot::TICKS_PER_SECOND;

#[derive(Clone, Debug)]
pub struct Mark {
    pub cases: Vec<CaseMark>,
    /// Work that cannot be read is not wrong: somebody must look at it.
    pub is_readable: bool,
}

#[derive(Clone, Debug)]
pub struct CaseMark {
    pub ticks: u64,
    pub max_points: f64,
    /// Empty if it passed.
    pub reasons: Vec<Shortfall>,
    pub tracks: Option<Tracks>,
}

impl CaseMark {
    pub fn passed(&self) -> bool {
        self.reasons.is_empty()
    }

    pub fn points(&self) -> f64 {
        if self.passed() { self.max_points } else { 0.0 }
    }
}

impl Mark {
    pub fn unreadable(exercise: &Exercise, why: &Diagnostic) -> Self {
        let case = |max_points| CaseMark {
            ticks: 0,
            max_points,
            reasons: vec![why.clone().into()],
            tracks: None,
        };
        Self {
            cases: exercise.cases.iter().map(|it| case(it.points)).collect(),
            is_readable: false,
        }
    }

    pub fn passed(&self) -> bool {
        self.cases.iter().all(CaseMark::passed)
    }

    pub fn cases_passed(&self) -> usize {
        self.cases.iter().filter(|case| case.passed()).count()
    }

    pub fn points(&self) -> f64 {
        total(self.cases.iter().map(CaseMark::points))
    }

    pub fn max_points(&self) -> f64 {
        total(self.cases.iter().map(|case| case.max_points))
    }

    /// The simulated time of all the cases together.
    pub fn cycle_s(&self) -> Option<f64> {
        let ticks: u64 = self.cases.iter().map(|case| case.ticks).sum();
        self.is_readable.then(|| ticks as f64 / TICKS_PER_SECOND)
    }

    /// The first that failed, or else the first.
    pub fn case_to_watch(&self) -> usize {
        self.cases.iter().position(|case| !case.passed()).unwrap_or(0)
    }

    pub fn reasons(&self) -> impl Iterator<Item = &Shortfall> {
        self.cases.iter().flat_map(|case| &case.reasons)
    }
}

/// Rounded, so that 0.1 and 0.2 make 0.3. Adding zero turns -0 into 0.
fn total(points: impl Iterator<Item = f64>) -> f64 {
    (points.sum::<f64>() * 1e6).round() / 1e6 + 0.0
}
