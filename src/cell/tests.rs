use nalgebra::{Point3, Vector3};

use super::*;
use crate::robot::{Branch, Pose};

/// A cell whose gripper points down and is led by hand, a millimetre a tick.
struct Rig {
    cell: Cell,
    tip: Point3<f64>,
    opening_mm: f64,
    events: Vec<CellEvent>,
}

impl Rig {
    fn new(pieces: Vec<CubeSpec>) -> Self {
        let mut scene = Scene::default();
        scene.cubes = pieces;
        let model = Model::built_in("er-v-plus");
        let tip = Point3::new(300.0, 0.0, 300.0);
        let arm = Self::state(&model, tip, 65.0);
        Self {
            cell: Cell::new(model, Arc::new(scene), arm, Wiring::default()),
            tip,
            opening_mm: 65.0,
            events: Vec::new(),
        }
    }

    /// The roll makes up for the base's turn, so the fingers always slide along Y.
    fn state(model: &Model, tip: Point3<f64>, opening_mm: f64) -> ArmState {
        let pose = Pose {
            tip,
            pitch: -90_f64.to_radians(),
            roll: tip.y.atan2(tip.x),
        };
        ArmState {
            counts: model.counts(model.inverse(pose, Branch::default()).unwrap()),
            opening_mm,
            is_opened: false,
            slide_count: 0,
        }
    }

    fn step(&mut self) {
        self.cell.step(
            Self::state(&self.cell.model, self.tip, self.opening_mm),
            Wiring::default(),
            &mut self.events,
        );
    }

    fn go(&mut self, target: [f64; 3]) {
        while self.tip != target.into() {
            let way = Point3::from(target) - self.tip;
            self.tip = if way.norm() <= 1.0 {
                target.into()
            } else {
                self.tip + way.normalize() * (way.norm() / 8.0).clamp(1.0, 5.0)
            };
            self.step();
        }
        self.step();
    }

    /// Comes down on a point from above.
    fn reach(&mut self, [x, y, z]: [f64; 3]) {
        let clear = z.max(self.tip.z).min(200.0) + 70.0;
        for point in [[self.tip.x, self.tip.y, clear], [x, y, clear], [x, y, z]] {
            self.go(point);
        }
    }

    fn fingers(&mut self, target_mm: f64) {
        self.events.clear();
        while self.opening_mm != target_mm {
            self.opening_mm += (target_mm - self.opening_mm).clamp(-0.65, 0.65);
            self.step();
            if let Some(&CellEvent::Stalled { opening_mm }) = self.events.first() {
                self.opening_mm = opening_mm;
                break;
            }
        }
    }

    fn carry(&mut self, from: [f64; 3], to: [f64; 3]) {
        self.reach(from);
        self.fingers(0.0);
        self.reach(to);
        self.fingers(65.0);
    }

    fn settle(&mut self) {
        for _ in 0..500 {
            self.step();
        }
        assert!(self.cell.is_at_rest());
    }

    fn off_by(&self, piece: usize, expected: [f64; 3]) -> f64 {
        (Vector3::from(self.cell.pieces[piece].center_mm()) - Vector3::from(expected)).norm()
    }

    fn miss(&self) -> Option<Miss> {
        self.events.iter().find_map(|it| {
            if let CellEvent::Missed { why, .. } = it {
                Some(*why)
            } else {
                None
            }
        })
    }
}

fn red(center_mm: [f64; 3]) -> CubeSpec {
    CubeSpec::new("red", center_mm)
}

#[test]
fn a_tower_of_five_stands_where_it_was_put() {
    let starts = [-140.0, -70.0, 0.0, 70.0, 140.0].map(|y| [240.0, y, 20.0]);
    let mut rig = Rig::new(starts.map(red).into());
    let place = |level: usize| [330.0, 50.0, 20.0 + 40.0 * level as f64];
    for (level, &start) in starts.iter().enumerate() {
        rig.carry(start, place(level));
    }
    rig.settle();
    for level in 0..5 {
        assert!(
            rig.off_by(level, place(level)) < 0.3,
            "{:?}",
            rig.cell.pieces[level].center_mm()
        );
    }
}

#[test]
fn a_cube_carried_to_and_fro_a_hundred_times_has_not_drifted() {
    let here = [300.0, -40.0, 20.0];
    let there = [280.0, 40.0, 20.0];
    let mut rig = Rig::new(vec![red(here)]);
    for _ in 0..100 {
        rig.carry(here, there);
        rig.carry(there, here);
    }
    rig.settle();
    assert!(rig.off_by(0, here) < 0.2, "{:?}", rig.cell.pieces[0].center_mm());
    assert!(rig.cell.pieces[0].pose.rotation.angle().to_degrees() < 0.2);
}

#[test]
fn a_cube_let_go_a_little_high_or_low_settles_on_the_spot() {
    for (below, height) in [(20.0, 2.0), (20.0, -1.0), (60.0, 2.0), (60.0, -1.0)] {
        let mut rig = Rig::new(vec![
            red([300.0, -80.0, 20.0]),
            red([300.0, if below > 20.0 { 80.0 } else { 200.0 }, 20.0]),
        ]);
        rig.carry([300.0, -80.0, 20.0], [300.0, 80.0, below + height]);
        rig.settle();
        assert!(
            rig.off_by(0, [300.0, 80.0, below]) < 0.5,
            "{height}: {:?}",
            rig.cell.pieces[0].center_mm()
        );
    }
}

#[test]
fn a_dropped_cube_falls_at_g_and_lands_on_the_table() {
    let mut rig = Rig::new(vec![red([300.0, 200.0, 620.0])]);
    for _ in 0..20 {
        rig.step();
    }
    assert!(rig.off_by(0, [300.0, 200.0, 620.0 - 9810.0 * 0.2 * 0.2 / 2.0]) < 2.0);
    for _ in 0..100 {
        rig.step();
        assert!(rig.cell.pieces[0].solid().bottom() > -1.0);
    }
    rig.settle();
    assert!(
        rig.off_by(0, [300.0, 200.0, 20.0]) < 1.0,
        "{:?}",
        rig.cell.pieces[0].center_mm()
    );
}

#[test]
fn a_cube_that_overhangs_by_more_than_half_topples() {
    for (overhang, height) in [(17.0, 60.0), (19.0, 60.0), (23.0, 20.0)] {
        let mut rig = Rig::new(vec![red([300.0, 0.0, 20.0]), red([300.0 + overhang, 0.0, 60.0])]);
        rig.settle();
        assert!(
            (rig.cell.pieces[1].center_mm()[2] - height).abs() < 9.0,
            "{:?}",
            rig.cell.pieces[1].center_mm()
        );
    }
}

#[test]
fn the_solver_keeps_a_stack_of_five_still() {
    let mut rig = Rig::new(
        (0..5)
            .map(|level| red([300.0, 200.0, 20.0 + 40.0 * f64::from(level)]))
            .collect(),
    );
    for _ in 0..300 {
        rig.cell.physics.wake(4);
        rig.step();
    }
    rig.settle();
    assert!(
        rig.off_by(4, [300.0, 200.0, 180.0]) < 1.0,
        "{:?}",
        rig.cell.pieces[4].center_mm()
    );
}

#[test]
fn a_leaning_stack_falls_with_the_cube_that_tips_it() {
    let mut rig = Rig::new(
        [[300.0, 80.0, 20.0], [315.0, 80.0, 60.0], [300.0, -80.0, 20.0]]
            .map(red)
            .into(),
    );
    assert!(rig.cell.is_at_rest());
    rig.carry([300.0, -80.0, 20.0], [330.0, 80.0, 100.0]);
    rig.go([330.0, 80.0, 200.0]);
    rig.settle();
    assert!(
        rig.cell.pieces[2].center_mm()[2] < 65.0,
        "{:?}",
        rig.cell.pieces[2].center_mm()
    );
}

#[test]
fn a_finger_pushes_a_cube_along_and_leaves_the_others() {
    let mut rig = Rig::new(vec![
        red([300.0, 0.0, 20.0]),
        red([200.0, 200.0, 20.0]),
        red([200.0, 200.0, 60.0]),
    ]);
    rig.reach([300.0, -80.0, 15.0]);
    rig.go([300.0, -20.0, 15.0]);
    rig.settle();
    // The outside of the finger ends 38.5 mm from the tip.
    assert!(
        rig.off_by(0, [300.0, 38.5, 20.0]) < 6.0,
        "{:?}",
        rig.cell.pieces[0].center_mm()
    );
    assert!(
        rig.off_by(2, [200.0, 200.0, 60.0]) < 0.1,
        "{:?}",
        rig.cell.pieces[2].center_mm()
    );
}

#[test]
fn the_whole_promised_window_grasps_and_centres() {
    for tip in [
        [310.0, 0.0, 5.0],
        [290.0, 0.0, 30.0],
        [300.0, 10.0, 30.0],
        [307.0, -7.0, 5.0],
    ] {
        let mut rig = Rig::new(vec![red([300.0, 0.0, 20.0])]);
        rig.reach(tip);
        rig.fingers(0.0);
        assert!(rig.cell.pieces[0].held && rig.opening_mm == 40.0, "{tip:?}");
        assert!(rig.off_by(0, [300.0, tip[1], 20.0]) < 0.1);
    }
}

#[test]
fn a_cube_is_squared_up_to_thirty_degrees_and_missed_beyond() {
    for (yaw_deg, held) in [(30.0, true), (-115.0, true), (40.0, false)] {
        let mut rig = Rig::new(vec![CubeSpec {
            yaw_deg,
            ..red([300.0, 0.0, 20.0])
        }]);
        rig.reach([300.0, 0.0, 20.0]);
        rig.fingers(0.0);
        let piece = &rig.cell.pieces[0];
        assert_eq!(
            (piece.held, (piece.solid().extents().y - 20.0).abs() < 0.1),
            (held, held)
        );
        assert_eq!(
            matches!(rig.miss(), Some(Miss::Turned { by_deg }) if by_deg.round() == 40.0),
            !held
        );
    }
}

#[test]
fn a_miss_measures_how_far_off_the_cube_is() {
    let mut rig = Rig::new(vec![red([300.0, 0.0, 20.0])]);
    rig.reach([300.0, 50.0, 71.0]);
    rig.fingers(0.0);
    let Some(Miss::Away {
        beyond_mm,
        aside_mm,
        downwards: true,
    }) = rig.miss()
    else {
        panic!("{:?}", rig.events)
    };
    assert_eq!((beyond_mm.round(), aside_mm.round()), (31.0, 50.0));
}

#[test]
fn a_copy_runs_on_exactly_like_its_original() {
    let mut rig = Rig::new(vec![
        red([300.0, 0.0, 20.0]),
        CubeSpec {
            yaw_deg: 20.0,
            ..red([324.0, 9.0, 120.0])
        },
    ]);
    for _ in 0..15 {
        rig.step();
    }
    let mut copy = Rig {
        cell: rig.cell.clone(),
        events: Vec::new(),
        ..rig
    };
    rig.settle();
    copy.settle();
    assert_eq!(copy.cell.pieces, rig.cell.pieces);
}
