//! The planner on classic and on random scenes. Each plan is run afresh, and judged by where the cubes' centres end.

use std::sync::Arc;

use crate::cell::Cell;
use crate::controller::Entry;
use crate::harness::puzzles::{Puzzle, puzzle};
use crate::lang::SourceFile;
use crate::planner::{Chapter, Destination, PlanGoal, Planning};
use crate::platform::Work;
use crate::project::built_in::Template;
use crate::project::{Project, read_scene};
use crate::sim::{Batch, Host, Status};
use crate::wording::Language;

struct Deaf;

impl Host for Deaf {
    fn output(&mut self, _: crate::controller::Output) -> std::ops::ControlFlow<()> {
        std::ops::ControlFlow::Continue(())
    }
}

#[derive(Debug)]
struct Solved {
    steps: Vec<String>,
    story: String,
    program: String,
}

fn told(chapters: &[Chapter]) -> String {
    chapters
        .iter()
        .map(|it| Language::English.say(&it.words) + "\n" + &told(&it.parts))
        .collect()
}

/// The error is the planner's reason. A plan that does not hold is a panic.
fn solve(robot: &str, scene: &str, goals: &[impl AsRef<str>]) -> Result<Solved, String> {
    let scene = read_scene(&SourceFile::new("scene.toml", scene)).unwrap();
    let blank = Project {
        scene: Arc::clone(&scene),
        ..Project::default()
    };
    let setup = blank.setup(Some(robot)).unwrap();
    let goals: Vec<PlanGoal> = goals.iter().map(|goal| goal.as_ref().parse().unwrap()).collect();
    let (world, compiled) = blank.switch_on(&setup);
    let plan = Planning::new(world, goals.clone(), &compiled.image).finish();
    let solution = plan
        .outcome
        .map_err(|refusal| Language::English.say(&refusal.message))?;

    let program = solution.script.text(|words| Language::Spanish.say(words));
    let written = Template(vec![SourceFile::new("plan.acl", &program)]).project().unwrap();
    let (mut world, compiled) = written.switch_on(&setup);
    let findings = crate::lab::findings(&compiled.image, world.controller());
    let outcome = Batch {
        entry: Entry::Usual,
        max_ticks: 1_000_000,
    }
    .run(&mut world, &mut Deaf);
    assert_eq!(
        (
            outcome.status,
            [compiled.diagnostics, findings, outcome.diagnostics].concat()
        ),
        (Status::Finished, vec![]),
        "{program}"
    );
    for goal in &goals {
        assert!(is_met(goal, world.cell()), "{goal:?}\n{program}");
    }
    let steps = solution.steps.iter().map(|step| Language::English.say(step)).collect();
    Ok(Solved {
        steps,
        story: told(&plan.story),
        program,
    })
}

fn is_met(goal: &PlanGoal, cell: &Cell) -> bool {
    let piece = cell.piece(&goal.piece).unwrap();
    let [x, y, z] = piece.center_mm();
    let bottom = z - piece.height_mm / 2.0;
    let is_over = |[x0, y0, top]: [f64; 3], mm: f64| (x - x0).hypot(y - y0) < mm && (bottom - top).abs() < 0.5;
    match &goal.destination {
        Destination::At(place) => is_over((*place).into(), 2.0),
        Destination::On(name) if let Some(below) = cell.piece(name) => {
            let [x0, y0, z0] = below.center_mm();
            is_over([x0, y0, z0 + below.height_mm / 2.0], 5.0)
        }
        Destination::On(name) => match cell.scene().boxes.iter().find(|it| it.name == *name) {
            Some(it) => is_over(
                [it.center_mm[0], it.center_mm[1], it.center_mm[2] + it.size_mm[2] / 2.0],
                it.size_mm[0].max(it.size_mm[1]) / 2.0,
            ),
            None => bottom.abs() < 0.5,
        },
    }
}

/// Each stack is named from the bottom up, a letter to a cube.
fn stacks(stacks: &[(&str, [i32; 2])]) -> String {
    let cubes = stacks.iter().flat_map(|(names, [x, y])| {
        names
            .chars()
            .enumerate()
            .map(move |(level, name)| format!("{{ name = '{name}', center_mm = [{x}, {y}, {}] }}", 20 + 40 * level))
    });
    format!("format = 1\ncube = [{}]\n", cubes.collect::<Vec<_>>().join(", "))
}

fn wall(center: [i32; 3], size: [i32; 3]) -> String {
    format!("[[box]]\nname = 'wall'\ncenter_mm = {center:?}\nsize_mm = {size:?}\n")
}

const LEFT: [i32; 2] = [340, 130];
const RIGHT: [i32; 2] = [340, -130];
const AHEAD: [i32; 2] = [340, 0];

#[test]
fn classic_cases_take_the_fewest_carries() {
    let sussman = stacks(&[("ac", LEFT), ("b", RIGHT)]);
    for robot in ["er-v-plus", "er-vii"] {
        assert_eq!(solve(robot, &sussman, &["a on b", "b on c"]).unwrap().steps.len(), 3);
    }
    let cases: [(String, &[&str], usize); 5] = [
        (stacks(&[("ab", LEFT)]), &["b on a"], 0),
        (
            stacks(&[("a", LEFT), ("b", RIGHT)]),
            &["a at 340,-130", "b at 340,130"],
            3,
        ),
        (stacks(&[("abc", LEFT)]), &["b on c", "a on b"], 3),
        (stacks(&[("abc", LEFT)]), &["a at 340,-130", "b on a", "c on b"], 5),
        // Each of a, b and c could be parked first, and only c need be.
        (
            stacks(&[("xa", LEFT), ("yb", RIGHT), ("zc", AHEAD)]),
            &["a on z", "b on a", "c on b", "x on c", "y on x"],
            6,
        ),
    ];
    for (scene, goals, fewest) in cases {
        assert_eq!(
            solve("er-v-plus", &scene, goals).unwrap().steps.len(),
            fewest,
            "{goals:?}"
        );
    }
}

#[test]
fn it_rolls_narrows_or_moves_a_neighbour_as_the_fingers_need() {
    let row = stacks(&[("a", [300, -42]), ("b", [300, 0]), ("c", [300, 42])]);
    let solved = solve("er-v-plus", &row, &["b at 250,200"]).unwrap();
    assert!(
        solved.steps.len() == 1 && solved.story.contains("no room, because of a, c"),
        "{solved:?}"
    );

    let snug = stacks(&[("a", [300, -53]), ("b", [300, 0]), ("c", [353, 0])]);
    let solved = solve("er-v-plus", &snug, &["b at 250,200"]).unwrap();
    assert!(
        solved.steps.len() == 1 && solved.program.contains("JAW GAP"),
        "{solved:?}"
    );

    let corner = stacks(&[("a", [300, -42]), ("b", [300, 0]), ("c", [342, 0]), ("d", [200, -200])]);
    let solved = solve("er-v-plus", &corner, &["b at 250,200"]).unwrap();
    assert!(
        solved.steps.len() == 2 && solved.story.contains("The fingers need room at b"),
        "{solved:?}"
    );
}

#[test]
fn it_finds_the_order_in_which_close_places_can_be_filled() {
    let scene = stacks(&[("a", [200, 220]), ("b", [200, -220]), ("c", [100, 300])]);
    let solved = solve("er-v-plus", &scene, &["a at 300,0", "b at 342,42", "c at 300,42"]).unwrap();
    assert!(
        solved.steps.len() == 3 && !solved.steps[2].contains(" c "),
        "{solved:?}"
    );
}

#[test]
fn it_goes_over_a_low_wall_and_round_a_tall_one() {
    let scene = stacks(&[("a", [300, 200]), ("b", [300, -200])]);
    let over = solve(
        "er-v-plus",
        &(scene.clone() + &wall([350, 0, 80], [200, 10, 160])),
        &["a on b"],
    )
    .unwrap();
    let round = solve(
        "er-v-plus",
        &(scene + &wall([450, 0, 350], [200, 10, 700])),
        &["a on b"],
    )
    .unwrap();
    assert!(
        !over.program.contains("VIA1") && round.program.contains("VIA1"),
        "{round:?}"
    );
    assert!(round.story.contains("hit wall"), "{}", round.story);
}

#[test]
fn it_shares_a_fixture_and_handles_cylinders_and_other_sizes() {
    let scene = "format = 1\ncube = [{ name = 'big', center_mm = [300, 150, 30], size_mm = 60 }, { name = 'tiny', center_mm = [300, 150, 68], size_mm = 16 }]\n\
        cylinder = [{ name = 'ñ 1', center_mm = [200, 250, 35], diameter_mm = 30, height_mm = 70 }]\n";
    let solved = solve(
        "er-v-plus",
        &(scene.to_owned() + &wall([300, -150, 15], [70, 130, 30])),
        &["big on wall", "ñ 1 on wall", "tiny on ñ 1"],
    );
    assert_eq!(solved.unwrap().steps.len(), 3);
}

#[test]
fn cubes_that_start_in_the_air_are_planned_for_where_they_land() {
    let scene = stacks(&[("a", LEFT), ("b", RIGHT), ("c", AHEAD)]).replace(", 20]", ", 35]");
    assert_eq!(solve("er-v-plus", &scene, &["a on b"]).unwrap().steps.len(), 1);
}

#[test]
fn impossible_goals_get_their_reason() {
    let scene = stacks(&[("a", LEFT), ("b", RIGHT), ("c", [900, 0])]) + &wall([250, 0, 50], [60, 60, 100]);
    let cases: [(&[&str], &str); 11] = [
        (&["a at 100,0"], "put there: there is no room, since the robot"),
        (&["wall on a"], "wall is fixed"),
        (&["a on b", "b on a"], "cycle: a → b → a"),
        (&["a on a"], "cycle: a → a"),
        (&["a at 900,300"], "a cannot be put there: it is out of reach"),
        (&["c on a"], "c cannot be picked up: it is out of reach"),
        (&["a at 250,0"], "no room, because of wall"),
        (&["a at 300,200", "b at 310,210"], "overlap"),
        (&["a on wall", "a on b"], "two goals"),
        (&["a on b", "c on b"], "no room for both"),
        (&["a on pink"], "pink is unknown; the cubes are a, b, c"),
    ];
    for (goals, reason) in cases {
        let refusal = solve("er-v-plus", &scene, goals).unwrap_err();
        assert!(refusal.contains(reason), "{refusal}");
    }
}

/// `PLANNER_CASES=1000 cargo test --release random_puzzles -- --nocapture` makes it a survey.
#[test]
fn random_puzzles_are_solved() {
    let count: u64 = std::env::var("PLANNER_CASES").map_or(6, |count| count.parse().unwrap());
    let mut unsolved = Vec::new();
    for seed in 0..count {
        let robot = ["er-v-plus", "er-vii"][seed as usize % 2];
        let Puzzle { scene, goals } = puzzle(seed, 8 - seed as usize / 2 % 7, robot);
        if let Err(why) = solve(robot, &scene, &goals) {
            unsolved.push(format!("seed {seed} on {robot}: {why}"));
        }
    }
    println!("{} of {count} unsolved\n{}", unsolved.len(), unsolved.join("\n"));
    assert!(unsolved.len() as u64 <= count / 100);
}
