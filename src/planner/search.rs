//! Chooses a carry, tries ways until one works, learns from those that fail, and in the end runs the whole program.

use super::agenda::{Agenda, Lesson, Motive, Whereabouts};
use super::carry::{Carry, End, Leg};
use super::goal::{NEAR_MM, PlanGoal, Target, Targets};
use super::hand::{Hand, Hindrance};
use super::names::Namer;
use super::order::Turn;
use super::script::{PlanStep, Script};
use super::spots::spots;
use super::story::{Chapter, ChapterKind, Story, attempt_words, step_words};
use super::trial::{Mishap, Rehearsal};
use super::ways::{Offered, Ways};
use crate::controller::Options;
use crate::lang::ir::program::Image;
use crate::lang::{Diagnostic, Message, msg};
use crate::platform::Work;
use crate::robot::TICKS_PER_SECOND;
use crate::sim::{Command, Simulation};

/// For each piece of the scene, and in all.
const LESSONS_TO_A_PIECE: usize = 4;
const MAX_TURNS: usize = 3000;

#[derive(Clone)]
pub struct Plan {
    /// One for each goal.
    pub story: Vec<Chapter>,
    pub outcome: Result<Solution, Box<Diagnostic>>,
}

/// A program that has been run from start to end, and has reached the goals without a warning.
#[derive(Clone)]
pub struct Solution {
    pub script: Script,
    /// Each carry in words.
    pub steps: Vec<Message>,
    pub ticks: u64,
}

impl Solution {
    pub fn summary(&self) -> Message {
        match self.steps.len() {
            0 => msg!("plan-nothing"),
            count => msg!(
                "plan-summary",
                count = count,
                seconds = self.ticks as f64 / TICKS_PER_SECOND
            ),
        }
    }
}

pub struct Planning {
    start: Simulation,
    /// After the steps so far.
    world: Simulation,
    goals: Vec<PlanGoal>,
    targets: Targets,
    namer: Namer,
    steps: Vec<PlanStep>,
    lessons: Vec<Lesson>,
    turns: usize,
    story: Story,
    phase: SearchPhase,
}

enum SearchPhase {
    Starting,
    Choosing,
    Trying(Box<Chore>),
    Proving(Box<Rehearsal>),
}

/// The carry that is being worked out.
struct Chore {
    piece: usize,
    /// `None` for a parking place.
    target: Option<Target>,
    motive: Motive,
    ways: Ways,
    /// How many of the ways' hindrances the story has.
    told: usize,
    running: Option<(Box<Carry>, Rehearsal)>,
}

type Ending = Result<Solution, Box<Diagnostic>>;

fn refuse<T>(why: Message) -> Result<T, Box<Diagnostic>> {
    Err(Box::new(Diagnostic::error(why)))
}

impl Planning {
    /// From a world as it stands. The program takes no name that `project` has.
    pub fn new(mut world: Simulation, goals: Vec<PlanGoal>, project: &Image) -> Self {
        world.apply(&Command::Abort);
        world.apply(&Command::SetOptions(Options::default()));
        world.apply(&Command::ScriptInput {
            inputs: Vec::new(),
            replies: Vec::new(),
        });
        drop(world.take_events());
        Self {
            start: world.clone(),
            world,
            goals,
            targets: Targets::default(),
            namer: Namer::beside(project),
            steps: Vec::new(),
            lessons: Vec::new(),
            turns: 0,
            story: Story::default(),
            phase: SearchPhase::Starting,
        }
    }

    fn hand(&self, piece: usize) -> Hand<'_> {
        Hand {
            model: self.world.controller().model(),
            cell: self.world.cell(),
            piece,
        }
    }

    fn script(&self, goals: &[Message], steps: &[PlanStep]) -> Script {
        Script::new(
            goals,
            steps,
            self.namer.clone(),
            self.world.controller().model(),
            self.world.cell(),
        )
    }

    fn whole_script(&self) -> Script {
        self.script(&self.goals.iter().map(PlanGoal::words).collect::<Vec<_>>(), &self.steps)
    }

    fn begin(&mut self) -> Result<SearchPhase, Box<Diagnostic>> {
        const MAX_SETTLING_TICKS: u32 = 500;
        for _ in 0..MAX_SETTLING_TICKS {
            if self.world.is_at_rest() {
                break;
            }
            self.world.end_tick();
        }
        drop(self.world.take_events());
        let cell = self.world.cell();
        if let Some(held) = cell.pieces().iter().find(|piece| piece.held) {
            return refuse(msg!("no-plan_holding", cube = &held.name));
        }
        let (targets, pieces) = Targets::resolve(&self.goals, cell)?;
        self.targets = targets;
        self.story.begin(&self.goals, pieces);
        Ok(SearchPhase::Choosing)
    }

    fn choose(&mut self) -> Result<SearchPhase, Box<Diagnostic>> {
        let cell = self.world.cell();
        let model = self.world.controller().model();
        let agenda = Agenda::new(cell, &self.targets, &self.lessons);
        let waiting: Vec<_> = agenda.must_move().map(|piece| &cell.pieces()[piece]).collect();
        if waiting.is_empty() {
            return Ok(SearchPhase::Proving(Box::new(Rehearsal::of_all(
                self.start.clone(),
                self.whole_script(),
                self.steps.len(),
            ))));
        }
        if let Some(wide) = waiting.iter().find(|piece| piece.size_mm > model.opening_mm()) {
            return refuse(msg!(
                "no-plan_wide",
                cube = &wide.name,
                mm = wide.size_mm,
                opening = model.opening_mm()
            ));
        }
        self.turns += 1;
        let is_endless = self.turns > MAX_TURNS || self.steps.len() > LESSONS_TO_A_PIECE * cell.pieces().len();
        let (piece, target) = match agenda.next_turn().filter(|_| !is_endless) {
            Some(Turn::Land(piece)) => (piece, self.targets.get(piece)),
            Some(Turn::Park(piece)) => (piece, None),
            None => {
                let names: Vec<_> = waiting.iter().map(|piece| piece.name.as_str()).collect();
                return refuse(msg!("no-plan_stuck", names = names.join(", ")));
            }
        };
        let motive = agenda.motive(piece).filter(|_| target.is_none()).unwrap_or(Motive {
            goal: piece,
            need: None,
        });
        let ways = Ways::new(&self.hand(piece), spots(piece, target, &self.targets, model, cell));
        Ok(SearchPhase::Trying(Box::new(Chore {
            piece,
            target,
            motive,
            ways,
            told: 0,
            running: None,
        })))
    }

    fn work_at(&mut self, mut chore: Box<Chore>) -> Result<SearchPhase, Box<Diagnostic>> {
        let Some((carry, mut rehearsal)) = chore.running.take() else {
            let offered = chore.ways.offer(&self.hand(chore.piece));
            for hindrance in &chore.ways.hindrances[chore.told..] {
                self.story.note_failure(chore.piece, hindrance, &self.world);
            }
            chore.told = chore.ways.hindrances.len();
            match offered {
                Offered::Way(carry) => {
                    let step = PlanStep {
                        carry: *carry.clone(),
                        words: step_words(&carry, chore.target, self.world.cell()),
                    };
                    chore.running = Some((
                        carry,
                        Rehearsal::of_one(self.world.clone(), self.script(&[], &[step]), chore.piece),
                    ));
                }
                Offered::NotYet => {}
                Offered::Nothing => return self.learn(&chore),
            }
            return Ok(SearchPhase::Trying(chore));
        };
        match rehearsal
            .advance()
            .map(|outcome| outcome.and_then(|()| has_arrived(&carry, &rehearsal)))
        {
            None => chore.running = Some((carry, rehearsal)),
            Some(Err(mishap)) => self.note_mishap(&mut chore, &carry, mishap, &rehearsal.world),
            Some(Ok(())) => {
                let words = step_words(&carry, chore.target, self.world.cell());
                let numbered = msg!("plan-numbered", number = self.steps.len() + 1, words = words.clone());
                self.world = rehearsal.world;
                self.story
                    .note(ChapterKind::Step, chore.piece, chore.motive, numbered, &self.world);
                self.steps.push(PlanStep { carry: *carry, words });
                return Ok(SearchPhase::Choosing);
            }
        }
        Ok(SearchPhase::Trying(chore))
    }

    fn note_mishap(&mut self, chore: &mut Chore, carry: &Carry, mishap: Mishap, world: &Simulation) {
        let hindrance = Hindrance {
            end: if matches!(mishap.leg, Leg::Approach | Leg::At(End::Pick)) {
                End::Pick
            } else {
                End::Put
            },
            what: attempt_words(carry, mishap.leg, world.controller().model().opening_mm()),
            why: mishap.why,
            blockers: Vec::from_iter(mishap.pushed),
            hand: Vec::new(),
        };
        self.story.note_failure(chore.piece, &hindrance, world);
        chore.ways.hindrances.push(hindrance);
        chore.told += 1;
        chore.ways.fail(mishap.leg);
    }

    /// No way has worked. Adds the need to remove a cause, if one can be removed.
    fn learn(&mut self, chore: &Chore) -> Result<SearchPhase, Box<Diagnostic>> {
        let cell = self.world.cell();
        let end = chore.ways.failing_end();
        let lesson = |blocker: usize| Lesson {
            blocker: Whereabouts::of(blocker, cell),
            blocked: Whereabouts::of(chore.piece, cell),
            end,
            is_final: self
                .targets
                .get(blocker)
                .is_some_and(|target| target.holds_for(blocker, cell)),
        };
        let fresh: Vec<_> = self
            .culprits(chore, end)
            .into_iter()
            .map(lesson)
            .filter(|it| !self.lessons.contains(it))
            .collect();
        if fresh.is_empty() || self.lessons.len() > LESSONS_TO_A_PIECE * cell.pieces().len() {
            let why = give_up(chore, end, &cell.pieces()[chore.piece].name);
            self.story.note(
                ChapterKind::Failure,
                chore.piece,
                chore.motive,
                why.clone(),
                &self.world,
            );
            return refuse(why);
        }
        // Carries that have built on a wrong order, or on a base that must go, are better not made at all.
        let is_base = |lesson: &Lesson| {
            self.targets
                .below(chore.piece)
                .any(|below| below == lesson.blocker.piece)
        };
        if fresh.iter().any(|lesson| lesson.is_final || is_base(lesson)) {
            self.steps.clear();
            self.world = self.start.clone();
            self.lessons.extend(fresh);
            return Ok(SearchPhase::Starting);
        }
        self.lessons.extend(fresh);
        Ok(SearchPhase::Choosing)
    }

    /// The pieces whose going would free one of the ways, at the cost of the fewest more carries.
    fn culprits(&self, chore: &Chore, end: End) -> Vec<usize> {
        let cell = self.world.cell();
        let piece = chore.piece;
        let agenda = Agenda::new(cell, &self.targets, &self.lessons);
        let must_come_later = |other: usize| {
            let is_ordered = |it: &Lesson| {
                it.is_final && it.end == End::Put && (it.blocker.piece, it.blocked.piece) == (piece, other)
            };
            self.lessons.iter().any(is_ordered) || self.targets.below(piece).any(|below| below == other)
        };
        let can_go = |&other: &usize| match end {
            End::Pick => !agenda.lifts_after(other, piece, cell),
            End::Put => chore.target.is_some() && !must_come_later(other),
        };
        let cost = |blockers: &&Vec<usize>| {
            (
                blockers.iter().filter(|&&other| agenda.motive(other).is_none()).count(),
                blockers.len(),
            )
        };
        let sets = chore
            .ways
            .hindrances
            .iter()
            .filter(|it| it.end == end)
            .map(|it| &it.blockers);
        if let Some(best) = sets
            .filter(|set| !set.is_empty() && set.iter().all(can_go))
            .min_by_key(cost)
        {
            return best.clone();
        }
        // A tower whose base has no goal can be built elsewhere.
        let base = self
            .targets
            .below(piece)
            .last()
            .filter(|&base| self.targets.get(base).is_none());
        let has_been_moved = |&base: &usize| self.steps.iter().any(|step| step.carry.piece == base);
        Vec::from_iter(base.filter(|base| end == End::Put && chore.target.is_some() && !has_been_moved(base)))
    }

    fn prove(&mut self, rehearsal: &Rehearsal, outcome: Result<(), Mishap>) -> Ending {
        if let Err(mishap) = outcome {
            return refuse(msg!("no-plan_unproved", why = mishap.why));
        }
        let cell = rehearsal.world.cell();
        if let Some(piece) = Agenda::new(cell, &self.targets, &[]).must_move().next() {
            return refuse(msg!(
                "no-plan_unproved",
                why = msg!("plan-astray", cube = &cell.pieces()[piece].name)
            ));
        }
        Ok(Solution {
            script: self.whole_script(),
            steps: self.steps.iter().map(|step| step.words.clone()).collect(),
            ticks: rehearsal.world.controller().time() - self.start.controller().time(),
        })
    }

    /// `Ok(None)` while there is more to do.
    fn advance(&mut self) -> Result<Option<Solution>, Box<Diagnostic>> {
        self.phase = match std::mem::replace(&mut self.phase, SearchPhase::Choosing) {
            SearchPhase::Starting => self.begin()?,
            SearchPhase::Choosing => self.choose()?,
            SearchPhase::Trying(chore) => self.work_at(chore)?,
            SearchPhase::Proving(mut rehearsal) => match rehearsal.advance() {
                Some(outcome) => return self.prove(&rehearsal, outcome).map(Some),
                None => SearchPhase::Proving(rehearsal),
            },
        };
        Ok(None)
    }
}

fn has_arrived(carry: &Carry, rehearsal: &Rehearsal) -> Result<(), Mishap> {
    let piece = &rehearsal.world.cell().pieces()[carry.piece];
    let solid = piece.solid();
    let foot = carry.grasp.foot;
    if !piece.held && (solid.center() - foot).xy().norm() < NEAR_MM && (solid.bottom() - foot.z).abs() < NEAR_MM {
        return Ok(());
    }
    Err(Mishap {
        leg: Leg::At(End::Put),
        why: msg!("plan-astray", cube = &piece.name),
        pushed: None,
    })
}

fn give_up(chore: &Chore, end: End, cube: &str) -> Message {
    let first = chore.ways.hindrances.iter().find(|hindrance| hindrance.end == end);
    match (end, first.map(|hindrance| hindrance.why.clone()), chore.target) {
        (End::Pick, Some(why), _) => msg!("no-plan_pick", cube = cube, why = why),
        (End::Put, Some(why), Some(_)) => msg!("no-plan_put", cube = cube, why = why),
        _ => msg!("no-plan_parking", cube = cube),
    }
}

impl Work for Planning {
    type Output = Plan;

    fn step(&mut self) -> Option<Plan> {
        let outcome = self.advance().transpose()?;
        Some(Plan {
            story: std::mem::take(&mut self.story).finish(),
            outcome,
        })
    }
}
