//! The examples do what their comments say, without a warning.

use serde_json::Value;

use crate::support::{Sandbox, off_by};

fn run(example: &str, arguments: &str) -> Value {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.call(&format!("new copy --from {example}")).status, 0);
    let reply = sandbox.call(&format!("run copy --json {arguments}"));
    assert_eq!((reply.status, reply.stderr.as_str()), (0, ""));
    assert_eq!(
        reply.stdout,
        sandbox
            .call(&format!("run $ROOT/acl-programs/{example} --json {arguments}"))
            .stdout
    );
    reply.json()
}

fn assert_placed(report: &Value, cubes: &[(&str, [f64; 3])]) {
    for &(cube, place) in cubes {
        assert!(off_by(report, cube, place) < 0.3, "{cube} in {}", report["objects"]);
    }
}

#[test]
fn pick_and_place_stacks_red_on_blue() {
    assert_placed(
        &run("pick-and-place", ""),
        &[("blue", [300.0, 100.0, 20.0]), ("red", [300.0, 100.0, 60.0])],
    );
}

#[test]
fn the_tower_stands_where_it_was_put() {
    let levels = [("red", 20.0), ("green", 60.0), ("blue", 100.0)];
    assert_placed(&run("tower", ""), &levels.map(|(cube, z)| (cube, [280.0, 160.0, z])));
}

#[test]
fn the_pallet_is_filled_row_by_row() {
    let places = [
        ("yellow", 240.0, 120.0),
        ("blue", 240.0, 190.0),
        ("green", 310.0, 120.0),
        ("red", 310.0, 190.0),
    ];
    assert_placed(&run("pallet", ""), &places.map(|(cube, x, y)| (cube, [x, y, 20.0])));
}

#[test]
fn the_curve_is_a_sine() {
    assert_eq!(run("curve", "")["output"], "\nWAVE DONE");
    let sandbox = Sandbox::new();
    sandbox.call("run $ROOT/acl-programs/curve --trace trace.csv");
    let trace = sandbox.read("trace.csv");
    let rows = trace
        .lines()
        .skip(1)
        .map(|row| row.split(',').map(|it| it.parse().unwrap()).collect::<Vec<f64>>());
    let wave: Vec<_> = rows
        .skip_while(|row| (row[7], row[8]) != (-1500.0, 1500.0))
        .take(1000)
        .collect();
    assert_eq!(wave.len(), 1000);
    for row in wave {
        let expected = 1500.0 + 600.0 * (row[7] / 1500.0 * std::f64::consts::PI).sin();
        assert!(
            (row[8] - expected).abs() < 6.0 && (row[6] - 3000.0).abs() < 6.0,
            "{row:?}"
        );
    }
}

#[test]
fn the_semaphore_makes_two_tasks_take_turns() {
    assert_eq!(
        run("semaphore", "")["output"],
        "\nWEST 1\nEAST 1\nWEST 2\nEAST 2\nTRIPS: 4"
    );
}

#[test]
fn the_trigger_fires_only_when_the_input_comes() {
    assert_eq!(run("trigger", "")["output"], "\nSWITCH INPUT 1 ON\nALL QUIET");
    let report = run("trigger", "--input 500:1=1");
    assert_eq!(
        (&report["output"], &report["outputs"][0]),
        (&"\nSWITCH INPUT 1 ON\nALARM".into(), &1.into())
    );
}

#[test]
fn the_er_vii_stacks_red_on_blue() {
    assert_placed(
        &run("er-vii", ""),
        &[("blue", [450.0, 150.0, 20.0]), ("red", [450.0, 150.0, 60.0])],
    );
}

#[test]
fn the_slidebase_carries_the_arm_and_leaves_its_coordinates_alone() {
    let report = run("slidebase", "");
    assert_placed(&report, &[("red", [300.0, 800.0, 60.0])]);
    assert_eq!(report["pose"]["y"], 0);
}

#[test]
fn the_rotary_table_brings_the_cubes_round_anticlockwise() {
    let levels = [("red", 20.0), ("green", 60.0), ("blue", 100.0)];
    assert_placed(
        &run("rotary-table", ""),
        &levels.map(|(cube, z)| (cube, [200.0, 230.0, z])),
    );
}

#[test]
fn the_gravity_feeder_is_emptied_into_a_row() {
    let report = run("gravity-feeder", "");
    assert_placed(
        &report,
        &[("part1", [300.0, 0.0, 20.0]), ("part4", [300.0, 210.0, 20.0])],
    );
    assert_eq!(report["output"], "\nEMPTY AFTER 4");
}
