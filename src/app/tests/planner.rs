//! The planner's panel and ghosts, and what an exercise leaves of them.

use super::*;
use crate::app::commands::EditCommand;
use crate::app::items::{Item, Placement};

const SCENE: &str = "format = 1\ncube = [{ name = 'red', center_mm = [300, -100, 20] }, { name = 'blue', center_mm = [300, 100, 20] }]\n\
    box = [{ name = 'post', center_mm = [300, -141, 15], size_mm = [60, 30, 30] }]";

fn with_two_cubes(home: &Path, exercise: Option<&str>) -> User {
    std::fs::create_dir_all(home.join("p")).unwrap();
    std::fs::write(home.join("p/scene.toml"), SCENE).unwrap();
    if let Some(keys) = exercise {
        let case = "[[case]]\nscene = 'scene.toml'\ngoals = [{ cube = 'red', on = 'blue' }]";
        std::fs::write(
            home.join("p/exercise.toml"),
            format!("format = 1\ntitle = 'T'\n{keys}\n{case}"),
        )
        .unwrap();
        std::fs::write(home.join("p/scorbot.toml"), "format = 1\nexercise = 'exercise.toml'").unwrap();
    }
    User::opens(home, "GLOBAL HIGH\nPROGRAM MAIN\nEND\nPROGRAM CARRY\nEND\n")
}

#[test]
fn ghosts_are_dragged_and_the_plan_is_shown_written_and_run() {
    let home = home();
    let mut user = with_two_cubes(home.path(), None);
    let own_text = user.text().to_owned();
    user.clicks("Planner")
        .drags_point([300.0, 100.0, 40.0], [400.0, 0.0, 0.0]);
    user.drags_point([300.0, -100.0, 40.0], [400.0, 0.0, 40.0]);
    assert!(user.sees("blue at (400, 0)") && user.sees("red on blue"));
    user.assert_cube_at(1, [300.0, 100.0, 20.0]);

    user.clicks("Plan").waits_until(|user| user.sees("2 carries"));
    assert!(user.sees("there is no room, because of post"));
    user.clicks("2. Put red on blue");
    assert!(
        (user.state().sim.pictured().cell.pieces()[0].center_mm()[2] - 60.0).abs() < 0.5
            && user.sees("A moment of the plan")
    );
    user.assert_cube_at(0, [300.0, -100.0, 20.0]);

    user.clicks("Write the program").clicks("Run PLAN");
    user.waits_until(|user| user.sees("The cubes are where they should be"))
        .assert_cube_at(0, [400.0, 0.0, 60.0]);
    assert!(user.text() == own_text && user.state().messages.troubles().is_empty());
    assert_eq!(user.state().documents.workspace().buffers[1].name(), "plan.acl");
    user.clicks("⟲ Reset").waits_until(|user| user.sees("Run PLAN"));
    assert!(user.undoes().undoes().sees("blue at (400, 0)") && !user.sees("red on blue"));
}

#[test]
fn it_plans_again_when_a_cube_is_moved_and_can_be_stopped() {
    let home = home();
    let mut user = with_two_cubes(home.path(), None);
    user.clicks("Planner")
        .drags_point([300.0, 100.0, 40.0], [400.0, 0.0, 0.0]);
    user.clicks("Plan").waits_until(|user| user.sees("1 carry"));
    user.sends(EditCommand::Place(
        Item::Cube(0),
        Placement {
            center_mm: [400.0, 0.0],
            yaw_deg: 0.0,
        },
    ));
    user.waits_until(|user| user.sees("2 carries") && user.sees("and red is there"));

    user.clicks("Console line")
        .types("SPEED 1\n")
        .sends(RunCommand::Pause)
        .types("MOVE 0\nJAW 10 9000\n");
    user.clicks("Plan").clicks("Stop planning");
    assert!(!user.state().planner.is_busy() && user.state().planner.plan().is_none());
}

#[test]
fn an_exercise_allows_nothing_or_hints_or_all() {
    let home = home();
    let mut user = with_two_cubes(home.path(), Some(""));
    assert!(user.clicks("Planner").sees("the planner is off") && !user.sees("Hint"));

    let mut user = with_two_cubes(home.path(), Some("allow_hints = true"));
    user.clicks("Planner")
        .clicks("Hint")
        .waits_until(|user| user.sees("Put red on blue"));
    assert!(!user.sees("Write the program") && !user.sees("no room"));

    let mut user = with_two_cubes(home.path(), Some("allow_planner = true"));
    user.clicks("Planner")
        .clicks("Plan the exercise's goals")
        .waits_until(|user| user.sees("Write the program"));
}
