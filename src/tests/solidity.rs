//! Solid things are solid: random moves among belts, guides, rows and stacks, watched at every tick.

use std::f64::consts::PI;
use std::fmt::Write;

use nalgebra::Vector3;
use proptest::prelude::*;

use crate::cell::{Cell, Form, Solid};
use crate::controller::Port;
use crate::lang::SourceFile;
use crate::project::{Project, read_scene};
use crate::sim::{Command, Simulation};
use crate::testing::seeded;

const MAX_OVERLAP_MM: f64 = 1.5;
/// Pieces are this near to what bears them.
const BORNE_MM: f64 = 0.7;

/// Something to put in a scene, if there is room for it.
#[derive(Clone, Debug)]
enum Thing {
    Row {
        at: [f64; 2],
        yaw_deg: f64,
        count: u32,
        size_mm: f64,
        gap_mm: f64,
    },
    Stack {
        at: [f64; 2],
        yaw_deg: f64,
        count: u32,
        size_mm: f64,
        lean_mm: f64,
    },
    Cylinder {
        at: [f64; 2],
        diameter_mm: f64,
        height_mm: f64,
    },
    Wall {
        at: [f64; 2],
        yaw_deg: f64,
        height_mm: f64,
    },
}

#[derive(Clone, Debug)]
enum Carrier {
    None,
    Belt { speed_mm_s: f64, guide_deg: f64 },
    Table,
}

#[derive(Clone, Debug)]
enum Step {
    /// To a place near the piece with this index, counted round.
    Go {
        piece: usize,
        off_mm: [f64; 3],
        roll_deg: f64,
        straight: bool,
        speed: u32,
    },
    /// Comes down on it from above, and closes.
    Take(usize),
    Type(&'static str),
}

fn thing() -> impl Strategy<Value = Thing> {
    let at = || [230.0..370.0, -160.0..160.0];
    let yaw = || prop_oneof![Just(0.0), Just(90.0), -90.0..90.0];
    let size = || prop_oneof![Just(40.0), 20.0..60.0];
    prop_oneof![
        3 => (at(), yaw(), 1..5_u32, size(), prop_oneof![Just(0.0), 0.0..12.0])
            .prop_map(|(at, yaw_deg, count, size_mm, gap_mm)| Thing::Row { at, yaw_deg, count, size_mm, gap_mm }),
        2 => (at(), yaw(), 2..5_u32, size(), prop_oneof![Just(0.0), 0.0..8.0])
            .prop_map(|(at, yaw_deg, count, size_mm, lean_mm)| Thing::Stack { at, yaw_deg, count, size_mm, lean_mm }),
        1 => (at(), size(), size()).prop_map(|(at, diameter_mm, height_mm)| Thing::Cylinder { at, diameter_mm, height_mm }),
        2 => (at(), yaw(), 10.0..70.0).prop_map(|(at, yaw_deg, height_mm)| Thing::Wall { at, yaw_deg, height_mm }),
    ]
}

fn carrier() -> impl Strategy<Value = Carrier> {
    prop_oneof![
        2 => Just(Carrier::None),
        2 => (20.0..250.0, prop_oneof![Just(0.0), -70.0..70.0]).prop_map(|(speed_mm_s, guide_deg)| Carrier::Belt { speed_mm_s, guide_deg }),
        1 => Just(Carrier::Table),
    ]
}

fn step() -> impl Strategy<Value = Step> {
    const LINES: [&str; 7] = [
        "OPEN",
        "CLOSE",
        "SET OUT[1] = 1",
        "SET OUT[1] = 1",
        "SET OUT[1] = 0",
        "MOVE TURN",
        "MOVE BACK",
    ];
    prop_oneof![
        5 => (0..16_usize, [-70.0..70.0, -70.0..70.0, -8.0..30.0], -45.0..45.0, any::<bool>(), 40..=100_u32)
            .prop_map(|(piece, off_mm, roll_deg, straight, speed)| Step::Go { piece, off_mm, roll_deg, straight, speed }),
        2 => (0..16_usize).prop_map(Step::Take),
        3 => proptest::sample::select(&LINES[..]).prop_map(Step::Type),
    ]
}

fn wall(name: &str, [x, y, floor]: [f64; 3], yaw_deg: f64, height_mm: f64) -> String {
    let z = floor + height_mm / 2.0;
    format!(
        "[[box]]\nname = '{name}'\ncenter_mm = [{x}, {y}, {z}]\nsize_mm = [160, 6, {height_mm}]\nyaw_deg = {yaw_deg}\n"
    )
}

fn cube(name: String, [x, y, z]: [f64; 3], yaw_deg: f64, size_mm: f64) -> String {
    format!("[[cube]]\nname = '{name}'\ncenter_mm = [{x}, {y}, {z}]\nsize_mm = {size_mm}\nyaw_deg = {yaw_deg}\n")
}

fn scene_text(carrier: &Carrier, things: &[Thing]) -> String {
    let mut text = String::from("format = 1\n");
    match carrier {
        Carrier::None => {}
        Carrier::Belt { speed_mm_s, guide_deg } => {
            text += "[[conveyor]]\nname = 'belt'\nfrom_mm = [300, -260, 30]\nto_mm = [300, 300, 30]\nwidth_mm = 200\noutput = 1\n";
            writeln!(text, "speed_mm_s = {speed_mm_s}").unwrap();
            text += &wall("guide", [300.0, 200.0, 31.0], *guide_deg, 25.0);
        }
        Carrier::Table => {
            text += "[[rotary_table]]\nname = 'plate'\ncenter_mm = [330, 0, 30]\ndiameter_mm = 380\naxis = 8\ncounts_per_90 = 4000\n";
        }
    }
    let floor = if matches!(carrier, Carrier::None) { 0.0 } else { 30.0 };
    for (number, thing) in things.iter().enumerate() {
        let more: String = match *thing {
            Thing::Row {
                at: [x, y],
                yaw_deg,
                count,
                size_mm,
                gap_mm,
            } => {
                let (sin, cos) = yaw_deg.to_radians().sin_cos();
                let place = |index| {
                    let along = f64::from(index) * (size_mm + gap_mm);
                    [x - along * sin, y + along * cos, floor + size_mm / 2.0]
                };
                (0..count)
                    .map(|index| cube(format!("r{number}-{index}"), place(index), yaw_deg, size_mm))
                    .collect()
            }
            Thing::Stack {
                at: [x, y],
                yaw_deg,
                count,
                size_mm,
                lean_mm,
            } => {
                let place = |level| {
                    [
                        x + f64::from(level) * lean_mm,
                        y,
                        floor + (f64::from(level) + 0.5) * size_mm,
                    ]
                };
                (0..count)
                    .map(|level| cube(format!("s{number}-{level}"), place(level), yaw_deg, size_mm))
                    .collect()
            }
            Thing::Cylinder {
                at: [x, y],
                diameter_mm,
                height_mm,
            } => format!(
                "[[cylinder]]\nname = 'c{number}'\ncenter_mm = [{x}, {y}, {}]\ndiameter_mm = {diameter_mm}\nheight_mm = {height_mm}\n",
                floor + height_mm / 2.0
            ),
            Thing::Wall {
                at: [x, y],
                yaw_deg,
                height_mm,
            } => wall(&format!("w{number}"), [x, y, floor + 1.0], yaw_deg, height_mm),
        };
        let is_possible = read_scene(&SourceFile::new("scene.toml", format!("{text}{more}")))
            .is_ok_and(|scene| Watched::power_on(scene).cell().intruder().is_none());
        if is_possible {
            text += &more;
        }
    }
    text
}

/// How deep two solids overlap, and negative if they are apart. It is worked out from their corners, so that the cell's
/// own geometry is no judge of itself.
fn depth(first: &Solid, second: &Solid) -> f64 {
    if (first.center() - second.center()).norm() > first.half_mm.norm() + second.half_mm.norm() {
        return -1.0;
    }
    let edges = |solid: &Solid| {
        let turns = if solid.form == Form::Cylinder { 16 } else { 2 };
        let across = (0..turns).map(|step| (PI * f64::from(step) / f64::from(turns)).sin_cos());
        let local = across
            .map(|(sin, cos)| Vector3::new(cos, sin, 0.0))
            .chain([Vector3::z()]);
        local.map(|way| solid.pose * way).collect::<Vec<_>>()
    };
    let [mine, theirs] = [first, second].map(edges);
    let crossed = mine
        .iter()
        .flat_map(|a| theirs.iter().filter_map(|b| a.cross(b).try_normalize(1e-6)));
    let hulls = [first.hull(), second.hull()];
    let mut least = f64::MAX;
    for way in mine.iter().chain(&theirs).copied().chain(crossed) {
        let [a, b] = hulls.each_ref().map(|hull| {
            let along = hull.iter().map(|point| point.coords.dot(&way));
            along.fold([f64::MAX, f64::MIN], |[low, high], at| [low.min(at), high.max(at)])
        });
        least = least.min(a[1] - b[0]).min(b[1] - a[0]);
        if least < 0.0 {
            break;
        }
    }
    least
}

struct Watched {
    simulation: Simulation,
    /// For each piece, how far it went in the last tick, and for how many ticks it has hung in the air.
    travel_mm: Vec<f64>,
    hanging: Vec<u32>,
}

impl Watched {
    fn power_on(scene: std::sync::Arc<crate::cell::Scene>) -> Simulation {
        let project = Project {
            scene,
            ..Project::default()
        };
        project.switch_on(&project.setup(None).unwrap()).0
    }

    fn new(scene: &str) -> Self {
        let simulation = Self::power_on(read_scene(&SourceFile::new("scene.toml", scene)).unwrap());
        let count = simulation.cell().pieces().len();
        Self {
            simulation,
            travel_mm: vec![0.0; count],
            hanging: vec![0; count],
        }
    }

    /// Types a line, and lets the arm finish with it.
    fn obey(&mut self, line: &str) -> Result<(), String> {
        self.simulation
            .apply(&Command::Type(Port::Console, format!("{line}\r")));
        loop {
            self.tick()
                .map_err(|why| format!("{why}, at tick {} after {line}", self.simulation.controller().time()))?;
            if !self.simulation.controller().axes().is_moving() && !self.simulation.controller().is_serving() {
                return Ok(());
            }
        }
    }

    fn go(&mut self, [x, y, z]: [f64; 3], roll_deg: f64, verb: &str) -> Result<(), String> {
        let [x, y, z, roll] = [x, y, z.max(3.0), roll_deg].map(|value| (10.0 * value).round());
        for line in ["CON", &format!("TEACH P {x} {y} {z} -900 {roll}"), &format!("{verb} P")] {
            self.obey(line)?;
        }
        Ok(())
    }

    fn take(&mut self, step: &Step) -> Result<(), String> {
        let cell = self.simulation.cell();
        let piece = |index: usize| cell.pieces()[index % cell.pieces().len()].clone();
        match *step {
            Step::Go {
                piece: index,
                off_mm,
                roll_deg,
                straight,
                speed,
            } => {
                let tip = piece(index).solid().center() + Vector3::from(off_mm);
                self.obey(&format!("SPEED {speed}"))?;
                self.go(tip.into(), roll_deg, if straight { "MOVEL" } else { "MOVE" })
            }
            Step::Take(index) => {
                let piece = piece(index);
                let pose = self
                    .simulation
                    .controller()
                    .model()
                    .grasp_from_above(piece.solid().center(), piece.side());
                let above = pose.tip + Vector3::z() * 90.0;
                self.obey("OPEN")?;
                self.go(above.into(), pose.roll.to_degrees(), "MOVE")?;
                self.go(pose.tip.into(), pose.roll.to_degrees(), "MOVEL")?;
                self.obey("CLOSE")
            }
            Step::Type(line) => self.obey(line),
        }
    }

    fn tick(&mut self) -> Result<(), String> {
        let before: Vec<_> = self
            .simulation
            .cell()
            .pieces()
            .iter()
            .map(|piece| piece.solid())
            .collect();
        let arm_before = self.simulation.cell().arm();
        self.simulation.run_lines(u32::MAX);
        self.simulation.end_tick();
        drop(self.simulation.take_events());
        let cell = self.simulation.cell();
        let travel = |from: &Solid, to: &Solid| {
            let corners = from.corners().into_iter().zip(to.corners());
            corners.map(|(from, to)| (to - from).norm()).fold(0.0, f64::max)
        };
        let arm_mm = arm_before
            .iter()
            .zip(cell.arm())
            .map(|(from, to)| travel(from, &to))
            .fold(0.0, f64::max);
        let is_all_still = arm_mm == 0.0
            && cell
                .pieces()
                .iter()
                .zip(&before)
                .all(|(piece, was)| piece.pose == was.pose)
            && self.travel_mm.iter().all(|&mm| mm == 0.0);
        // A piece goes on as it went, or as fast as another that hit it; gravity, a belt or the arm add the rest.
        let most_mm = 1.5 * self.travel_mm.iter().copied().fold(0.0, f64::max) + 3.0 * arm_mm + 6.0;
        for (index, piece) in cell.pieces().iter().enumerate() {
            let solid = piece.solid();
            self.travel_mm[index] = (solid.center() - before[index].center()).norm();
            if self.travel_mm[index] > most_mm {
                return Err(format!("{} jumped {:.1} mm", piece.name, self.travel_mm[index]));
            }
            // Among things that stand still, the last verdict holds.
            if is_all_still && self.hanging[index] == 0 && self.simulation.controller().time() > 1 {
                continue;
            }
            let is_borne = contacts_hold(cell, index)?;
            let is_falling = (solid.center().z - before[index].center().z).abs() > 0.05;
            self.hanging[index] = if is_borne || is_falling || piece.held {
                0
            } else {
                self.hanging[index] + 1
            };
            if self.hanging[index] > 3 {
                return Err(format!("{} floats at {:?}", piece.name, piece.center_mm()));
            }
        }
        Ok(())
    }
}

/// Says whether anything bears the piece. The error is what it overlaps.
fn contacts_hold(cell: &Cell, index: usize) -> Result<bool, String> {
    let piece = &cell.pieces()[index];
    let solid = piece.solid();
    if solid.bottom() < -MAX_OVERLAP_MM {
        return Err(format!("{} is in the table", piece.name));
    }
    let others = cell.pieces().iter().filter(|other| other.name != piece.name);
    let arm = cell
        .arm()
        .into_iter()
        .chain(cell.pedestal())
        .map(|part| ("the arm", part));
    let mut lowered = solid;
    lowered.pose.translation.z -= BORNE_MM;
    let mut is_borne = solid.bottom() < BORNE_MM;
    for (name, other) in others
        .map(|other| (other.name.as_str(), other.solid()))
        .chain(cell.scene().fixed_solids())
        .chain(arm)
    {
        let depth_mm = depth(&other, &solid);
        if depth_mm > MAX_OVERLAP_MM {
            return Err(format!("{} is {depth_mm:.2} mm inside {name}", piece.name));
        }
        let is_pinched = name == "the arm" && depth_mm > -BORNE_MM;
        is_borne = is_borne || is_pinched || depth(&other, &lowered) > 0.001;
    }
    Ok(is_borne)
}

fn play(scene: &str, steps: &[Step]) -> Result<(), String> {
    let mut watched = Watched::new(scene);
    if watched.travel_mm.is_empty() {
        return Ok(());
    }
    for line in [
        "DEFP P",
        "DEFPB TURN",
        "DEFPB BACK",
        "HERE TURN",
        "HERE BACK",
        "SETPV TURN 8 5000",
        "SPEED 100",
    ] {
        watched.obey(line)?;
    }
    watched.go([300.0, 0.0, 260.0], 0.0, "MOVE")?;
    let mut copy = None;
    for (number, step) in steps.iter().enumerate() {
        if number == steps.len() - 1 {
            copy = Some(Watched {
                simulation: watched.simulation.clone(),
                travel_mm: watched.travel_mm.clone(),
                hanging: watched.hanging.clone(),
            });
        }
        watched.take(step)?;
    }
    if let (Some(mut copy), Some(last)) = (copy, steps.last()) {
        copy.take(last)?;
        if copy.simulation.cell().pieces() != watched.simulation.cell().pieces() {
            return Err("a copy ran on differently".into());
        }
    }
    for _ in 0..6000 {
        watched.obey("")?;
        if watched.simulation.cell().is_at_rest() {
            return Ok(());
        }
    }
    Err("it never comes to rest".into())
}

proptest! {
    // PROPTEST_CASES tries more.
    #![proptest_config(ProptestConfig { max_shrink_iters: 60, ..seeded(std::env::var("PROPTEST_CASES").map_or(12, |it| it.parse().unwrap())) })]

    #[test]
    fn nothing_overlaps_floats_or_jumps(
        carrier in carrier(), things in prop::collection::vec(thing(), 2..7), steps in prop::collection::vec(step(), 3..10),
    ) {
        let scene = scene_text(&carrier, &things);
        if let Err(why) = play(&scene, &steps) {
            prop_assert!(false, "{why}\n{scene}");
        }
    }
}
