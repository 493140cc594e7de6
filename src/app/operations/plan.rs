//! Setting the planner's goals, and making a program of its plan.

use super::importing::add_file;
use super::run::launch_entry;
use super::saving::require_own_copy;
use crate::app::commands::{PlanCommand, WindowCommand};
use crate::app::locale::language;
use crate::app::state::{Grouping, Restore, State};
use crate::controller::Entry;
use crate::lang::msg;
use crate::planner::PlanGoal;
use crate::project::buffer::Buffer;
use crate::project::{Problem, numbered_names, problem};

pub fn carry_out(command: PlanCommand, state: &mut State, window: &mut Vec<WindowCommand>) -> Result<(), Problem> {
    state.sim.imagine(None);
    match command {
        PlanCommand::Cancel => state.planner.cancel(),
        PlanCommand::Hint => hint(state)?,
        PlanCommand::Show(moment) => state.sim.imagine(moment),
        _ if !state.practice.allows_planner() => return Err(problem(msg!("no-plan_exercise"))),
        PlanCommand::SetGoal(goal) => {
            let mut goals = state.planner.goals().to_vec();
            match goals.iter_mut().find(|known| known.piece == goal.piece) {
                Some(known) => *known = goal,
                None => goals.push(goal),
            }
            edit_goals(goals, state);
        }
        PlanCommand::SetGoals(goals) => edit_goals(goals, state),
        PlanCommand::PlaceGhosts(places) => state.planner.set_places_ghosts(places),
        PlanCommand::Start => state.planner.start(),
        PlanCommand::Write => write(state)?,
        PlanCommand::Run(program) => launch_entry(Entry::Named(program), None, state, window),
    }
    Ok(())
}

pub fn set_goals(goals: Vec<PlanGoal>, state: &mut State) -> Restore {
    let before = state.planner.goals().to_vec();
    state.planner.set_goals(goals);
    Restore::Goals(before)
}

fn edit_goals(goals: Vec<PlanGoal>, state: &mut State) {
    let restore = set_goals(goals, state);
    state
        .history
        .record(msg!("change-goals"), vec![restore], Grouping::Alone);
}

fn hint(state: &mut State) -> Result<(), Problem> {
    let is_allowed = state
        .practice
        .exercise()
        .is_some_and(|it| it.allows_hints || it.allows_planner);
    let case = state
        .practice
        .present_case()
        .filter(|_| is_allowed)
        .ok_or_else(|| problem(msg!("no-plan_exercise")))?;
    let goals = case.plan_goals(&state.sim.snapshot().cell);
    if goals.is_empty() {
        return Err(problem(msg!("no-plan_goals")));
    }
    state.planner.set_goals(goals);
    state.planner.start();
    Ok(())
}

fn write(state: &mut State) -> Result<(), Problem> {
    const MAX_PLANS: usize = 1000;
    let Some(Ok(solution)) = state.planner.plan().map(|plan| &plan.outcome) else {
        return Ok(());
    };
    let text = solution.script.text(|words| language().say(words));
    let program = solution.script.entry.clone();
    require_own_copy(state)?;
    let workspace = state.documents.workspace();
    let free = numbered_names("plan")
        .take(MAX_PLANS)
        .find_map(|name| workspace.place_for(&name).ok());
    let path = free.ok_or_else(|| problem(msg!("bad-name_taken", name = "plan.acl")))?;
    let name = add_file(Buffer::fresh(path, &text), state);
    state
        .messages
        .remark(msg!("plan-written", path = &name, name = &program));
    state.planner.note_written(name, program);
    Ok(())
}
