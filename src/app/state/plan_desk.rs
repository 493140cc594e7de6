//! The goals that the user has set for the planner, and a plan that is kept up to date with the world.

use std::sync::Arc;

use super::documents::Documents;
use super::sim_client::SimClient;
use crate::app::background::Background;
use crate::cell::{Piece, Scene};
use crate::lang::ir::program::Image;
use crate::planner::{Plan, PlanGoal, Planning};
use crate::platform::{Job, Progress};
use crate::robot::Counts;

pub struct PlanDesk {
    background: Background,
    goals: Vec<PlanGoal>,
    /// A drag on a piece moves its ghost.
    places_ghosts: bool,
    is_wanted: bool,
    job: Option<Job<Plan>>,
    plan: Option<Plan>,
    /// The goals have been reached since the plan was made, which is kept for its story.
    is_carried_out: bool,
    basis: Option<PlanBasis>,
    written: Option<WrittenPlan>,
}

/// A plan that is in the project. It can be run whenever the world is as it was then.
pub struct WrittenPlan {
    pub file: String,
    pub program: String,
    basis: PlanBasis,
}

/// What a plan was made from.
#[derive(Clone)]
struct PlanBasis {
    pieces: Vec<Piece>,
    scene: Arc<Scene>,
    arm: Counts,
    image: Arc<Image>,
}

impl PlanBasis {
    fn is_of(&self, sim: &SimClient) -> bool {
        let cell = &sim.snapshot().cell;
        self.pieces == cell.pieces() && self.scene == *cell.scene() && self.arm == sim.controller().axes().true_counts()
    }
}

impl PlanDesk {
    pub fn new(background: Background) -> Self {
        Self {
            background,
            goals: Vec::new(),
            places_ghosts: true,
            is_wanted: false,
            job: None,
            plan: None,
            is_carried_out: false,
            basis: None,
            written: None,
        }
    }

    pub fn goals(&self) -> &[PlanGoal] {
        &self.goals
    }

    pub fn set_goals(&mut self, goals: Vec<PlanGoal>) {
        self.is_wanted &= !goals.is_empty();
        self.goals = goals;
        self.written = None;
        self.forget_plan();
    }

    pub fn places_ghosts(&self) -> bool {
        self.places_ghosts
    }

    pub fn set_places_ghosts(&mut self, places: bool) {
        self.places_ghosts = places;
    }

    pub fn start(&mut self) {
        self.is_wanted = true;
        self.forget_plan();
    }

    pub fn cancel(&mut self) {
        self.is_wanted = false;
        self.forget_plan();
    }

    fn forget_plan(&mut self) {
        self.job = None;
        self.plan = None;
        self.basis = None;
    }

    /// It is planning, or waits for the world to stand still.
    pub fn is_busy(&self) -> bool {
        self.job.is_some() || (self.is_wanted && self.plan.is_none())
    }

    pub fn plan(&self) -> Option<&Plan> {
        self.plan.as_ref()
    }

    pub fn is_carried_out(&self) -> bool {
        self.is_carried_out
    }

    pub fn written(&self, sim: &SimClient, documents: &Documents) -> Option<&WrittenPlan> {
        self.written
            .as_ref()
            .filter(|it| it.basis.is_of(sim) && documents.workspace().find(&it.file).is_some())
    }

    pub fn note_written(&mut self, file: String, program: String) {
        self.written = self.basis.clone().map(|basis| WrittenPlan { file, program, basis });
    }

    /// Collects a finished plan. Plans again if the world or the project's names have changed, once the world is still.
    pub fn update(&mut self, sim: &SimClient, documents: &Documents) {
        match self.job.as_mut().map(Job::poll) {
            Some(Progress::Done(plan)) => self.take(plan),
            Some(Progress::Lost) => self.cancel(),
            Some(Progress::Working) | None => {}
        }
        if !self.is_wanted || sim.is_busy() || !sim.is_up_to_date() {
            return;
        }
        let cell = &sim.snapshot().cell;
        let arm = sim.controller().axes().true_counts();
        let image = &documents.compiled().image;
        let is_written = self.written(sim, documents).is_some();
        if self
            .basis
            .as_ref()
            .is_some_and(|basis| basis.is_of(sim) && (is_written || Arc::ptr_eq(&basis.image, image)))
        {
            return;
        }
        self.basis = Some(PlanBasis {
            pieces: cell.pieces().to_vec(),
            scene: Arc::clone(cell.scene()),
            arm,
            image: Arc::clone(image),
        });
        self.job = Some(
            self.background
                .start(Planning::new(sim.snapshot().simulation(), self.goals.clone(), image)),
        );
    }

    fn take(&mut self, plan: Plan) {
        self.job = None;
        self.is_carried_out = plan.outcome.as_ref().is_ok_and(|solution| solution.steps.is_empty());
        if !(self.is_carried_out && self.plan.as_ref().is_some_and(|old| old.outcome.is_ok())) {
            self.plan = Some(plan);
        }
    }
}
