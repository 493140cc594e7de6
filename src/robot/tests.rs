use std::sync::Arc;

use nalgebra::Point3;
use proptest::prelude::*;

use super::*;
use crate::testing::{READINGS, seeded};

const PROFILES: [Profile; 2] = [Profile::Parabole, Profile::Trapeze];

fn plus() -> Arc<Model> {
    Model::built_in("er-v-plus")
}

/// Counts for the gripper pointing straight down at a point.
fn above(model: &Model, [x, y, z]: [f64; 3]) -> Counts {
    let pose = Pose {
        tip: Point3::new(x, y, z),
        pitch: -90_f64.to_radians(),
        roll: 0.0,
    };
    model.counts(model.inverse(pose, Branch::default()).unwrap())
}

fn walk(trajectory: &Trajectory) -> Vec<Counts> {
    (0..=trajectory.ticks())
        .map_while(|tick| trajectory.at(tick).ok())
        .collect()
}

fn plan(model: &Model, path: Path, profile: Profile, pace: Pace) -> Vec<Counts> {
    walk(&Trajectory::new(path, profile, pace, model.top_speeds()))
}

fn any_joints() -> impl Strategy<Value = Joints> {
    (-135.0..175.0, -35.0..130.0, -155.0..130.0, -130.0..130.0, -572.0..572.0)
        .prop_map(|(b, s, e, p, r): (f64, f64, f64, f64, f64)| Joints::from_degrees([b, s, s + e, s + e + p, r]))
}

fn any_point() -> impl Strategy<Value = [f64; 3]> {
    [220.0..340.0, -200.0..200.0, 20.0..250.0]
}

#[test]
fn real_readings_match_digit_for_digit_and_are_in_range() {
    let model = plus();
    for (counts, shown) in READINGS {
        assert_eq!(model.shown_pose(Counts(counts)), shown);
        assert_eq!(model.check(Counts(counts)), Ok(()));
    }
}

/// Model-transcribed from students' public projects, TiagoLourinho/Robotics-Serial-Manipulator among them.
#[test]
fn the_er_vii_gives_its_readings_within_one_digit() {
    let model = Model::built_in("er-vii");
    assert_eq!(model.validate(), Ok(()));
    for (counts, real) in [
        ([0, -3923, 0, 1, 0], [6508, -353, 8278, 231, -201]),
        ([3004, -1140, -8085, 2893, -811], [7194, 1134, 4719, -103, -277]),
        ([-2120, 5743, 1812, 0, 0], [8093, -1535, 4225, -76, -201]),
    ] {
        let shown = model.shown_pose(Counts(counts));
        assert!((0..3).all(|axis| shown[axis].abs_diff(real[axis]) <= 1), "{shown:?}");
        assert_eq!(shown[3..], real[3..]);
        assert_eq!(model.check(Counts(counts)), Ok(()));
    }
}

#[test]
fn an_arm_beside_its_axis_cannot_reach_over_it() {
    let pose = Pose {
        tip: Point3::new(20.0, 10.0, 900.0),
        pitch: 1.0,
        roll: 0.0,
    };
    let found = Model::built_in("er-vii").inverse(pose, Branch::default());
    assert_eq!(found, Err(Unreachable::NearAxis { least_mm: 35.3 }));
}

#[test]
fn parameters_and_other_encoders_keep_the_signs_of_the_scales() {
    let model = Model::built_in("er-vii");
    let calibration = model.calibration();
    assert_eq!(calibration.counts_per_90, [23040, -23040, 23040, 28800, 9600]);
    assert_eq!(calibration.level_counts, [0, 11755, 9150, 755, 2147]);
    assert_eq!(calibration.lengths, [-353, 500, 3585, 3000, 2500, 2510]);
    let counts = Counts([3004, -1140, -8086, 2894, -812]);
    assert_eq!(
        model.calibrated(calibration).shown_pose(counts),
        model.shown_pose(counts)
    );
    let halved = Model::clone(&model).with_counts_per_90(model.counts_per_90().map(|counts| counts / 2.0));
    assert_eq!(
        halved.shown_pose(Counts(counts.0.map(|count| count / 2))),
        model.shown_pose(counts)
    );
}

#[test]
fn straight_down_is_exactly_minus_900() {
    assert_eq!(plus().shown_pose(Counts([0, 0, 0, -738, 738]))[3], -900);
}

#[test]
fn every_er_v_is_valid_and_homes_at_the_same_angles() {
    for name in ["er-v-plus", "er-v", "jscorbot"] {
        let model = Model::built_in(name);
        assert_eq!((model.name.as_str(), model.validate()), (name, Ok(())));
        for (angle, expected) in model
            .joints(model.home())
            .degrees()
            .into_iter()
            .zip([0.0, 120.28, 25.26, -63.55, 0.0])
        {
            assert!((angle - expected).abs() < 0.1, "{name}: {angle} for {expected}");
        }
    }
}

#[test]
fn jscorbot_is_y_up_with_pitch_from_the_vertical() {
    let model = Model::built_in("jscorbot");
    // Upper arm upright, forearm forward, gripper down; then the base a quarter turn to the left.
    assert_eq!(
        model.shown_pose(Counts([0, 0, 3065, -753, 0])),
        [0, 4990, 2000, 1800, 0]
    );
    assert_eq!(
        model.shown_pose(Counts([3831, 0, 3065, -753, 753])),
        [2000, 4990, 0, 1800, 900]
    );
}

#[test]
fn a_limit_error_has_the_joint_the_value_and_the_limit() {
    let error = plus()
        .limits
        .check(Joints::from_degrees([0.0, 90.0, -71.0, -90.0, 0.0]), 0.0)
        .unwrap_err();
    assert_eq!(
        (error.joint, error.needs_deg.round(), error.limit_deg),
        (Joint::Elbow, -161.0, -155.0)
    );
}

#[test]
fn speed_scales_the_peak_of_the_slowest_axis() {
    // 90° at a peak of 30°/s takes 3 s times the profile's ratio of peak to mean.
    for (profile, ticks) in [(Profile::Parabole, 450), (Profile::Trapeze, 400)] {
        let path = Path::Joint([Counts::default(), Counts([12770, 100, 0, 0, 0])]);
        assert_eq!(plan(&plus(), path, profile, Pace::Speed(0.5)).len() - 1, ticks);
    }
}

#[test]
fn speed_scales_the_peak_of_the_tip_on_a_line() {
    let model = plus();
    let path = Path::line(
        &model,
        above(&model, [300.0, -100.0, 100.0]),
        above(&model, [300.0, 100.0, 100.0]),
    );
    // 200 mm at a peak of 60 mm/s: 1.5 * 200 / 60 = 5 s.
    assert!((plan(&model, path, Profile::Parabole, Pace::Speed(0.1)).len() - 1).abs_diff(500) <= 1);
}

#[test]
fn a_line_across_the_base_breaks_off() {
    let model = plus();
    let [from, to] = [150.0, -150.0].map(|y| above(&model, [0.0, y, 500.0]));
    let trajectory = Trajectory::new(
        Path::line(&model, from, to),
        Profile::Parabole,
        Pace::Speed(1.0),
        model.top_speeds(),
    );
    assert_eq!(trajectory.at(trajectory.ticks()), Err(PathError::Jump));
}

#[test]
fn points_on_a_line_make_no_arc() {
    let model = plus();
    let [a, b, c] = [-100.0, 0.0, 100.0].map(|y| above(&model, [300.0, y, 100.0]));
    assert!(Path::arc(&model, a, b, c).is_none());
    assert!(Path::arc(&model, a, b, a).is_none());
    assert!(Path::arc(&model, a, a, a).is_none());
}

#[test]
fn a_spline_passes_each_point_without_stopping() {
    let model = plus();
    let points = [
        [2000, 0, 0, 0, 0],
        [2000, 3000, 0, 0, 0],
        [4000, 3000, -1500, 0, 0],
        [4000, 5000, 0, 400, -400],
    ];
    for profile in PROFILES {
        let path = Path::through(Counts::default(), points.map(Counts).to_vec());
        let samples = plan(&model, path, profile, Pace::Speed(0.5));
        assert_eq!(samples.last(), Some(&Counts(points[3])));
        for point in &points[..3] {
            let tick = samples.iter().position(|sample| sample.0 == *point).unwrap();
            let travel = samples[tick + 1].minus(samples[tick - 1]).0.map(i32::abs);
            assert!(travel.iter().sum::<i32>() > 20, "nearly stopped at {point:?}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn inverse_undoes_forward_within_one_count(joints in any_joints(), model in 0..BUILT_IN.len()) {
        let model = Model::built_in(BUILT_IN[model].0);
        let counts = model.counts(joints);
        let pose = model.pose_from_acl(model.acl_pose(model.pose(counts)));
        let back = model.counts(model.inverse(pose, model.branch(model.joints(counts))).unwrap());
        prop_assert!(back.minus(counts).0.iter().all(|error| error.abs() <= 1), "{counts:?} came back as {back:?}");
        let drawn = model.frames(model.joints(counts)).tip * Point3::origin();
        prop_assert!((drawn - pose.tip).norm() < 1e-6);
    }
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn a_line_stays_within_a_fifth_of_a_millimetre(from in any_point(), to in any_point(), profile in 0..2_usize) {
        let model = plus();
        let (start, direction) = (Point3::from(from), (Point3::from(to) - Point3::from(from)).normalize());
        let path = Path::line(&model, above(&model, from), above(&model, to));
        let samples = plan(&model, path, PROFILES[profile], Pace::Speed(0.8));
        prop_assert_eq!(samples.last(), Some(&above(&model, to)));
        for counts in samples {
            prop_assert!((model.pose(counts).tip - start).cross(&direction).norm() < 0.2);
        }
    }

    #[test]
    fn an_arc_stays_within_three_tenths_of_a_millimetre(
        radius in 30.0..80.0_f64, tilt in 0.0..1.5_f64, first in 1.2..2.2_f64, second in 1.2..2.2_f64, profile in 0..2_usize,
    ) {
        let model = plus();
        let center = Point3::<f64>::new(300.0, 20.0, 130.0);
        let (across, up) = (nalgebra::Vector3::y(), nalgebra::Vector3::new(tilt.cos(), 0.0, tilt.sin()));
        let on_circle = |angle: f64| center + (across * angle.cos() + up * angle.sin()) * radius;
        let [from, via, to] = [0.0, first, first + second].map(|angle| above(&model, on_circle(angle).into()));
        let samples = plan(&model, Path::arc(&model, from, via, to).unwrap(), PROFILES[profile], Pace::Speed(0.3));
        prop_assert_eq!(samples.last(), Some(&to));
        let tips: Vec<_> = samples.into_iter().map(|counts| model.pose(counts).tip).collect();
        prop_assert!(tips.iter().any(|tip| (tip - on_circle(first)).norm() < 1.5));
        for spoke in tips.iter().map(|tip| tip - center) {
            let (in_plane, off_plane) = (spoke.dot(&across).hypot(spoke.dot(&up)), spoke.dot(&across.cross(&up)));
            prop_assert!((in_plane - radius).hypot(off_plane) < 0.3);
        }
    }

    #[test]
    fn a_long_enough_duration_is_kept(points in [any_point(), any_point(), any_point()], ticks in 900..2000_u32) {
        let model = plus();
        let [a, b, c] = points.map(|point| above(&model, point));
        for path in [Path::Joint([a, b]), Path::line(&model, a, b), Path::through(a, vec![b, c])] {
            prop_assert_eq!(plan(&model, path, Profile::Parabole, Pace::Ticks(ticks)).len() - 1, ticks as usize);
        }
    }

    #[test]
    fn no_axis_passes_its_top_speed(poses in [any_joints(), any_joints(), any_joints()], profile in 0..2_usize) {
        // 60°/s and 180°/s in counts per tick.
        let tops = [12770.0 / 150.0, 10216.0 / 150.0, 10216.0 / 150.0, 2511.0 / 50.0, 2511.0 / 50.0];
        let model = plus();
        let [a, b, c] = poses.map(|joints| model.counts(joints));
        let paths = [Path::Joint([a, b]), Path::line(&model, a, b), Path::through(a, vec![b, c])];
        for path in paths.into_iter().chain(Path::arc(&model, a, b, c)) {
            for pace in [Pace::Speed(1.0), Pace::Ticks(1)] {
                for pair in plan(&model, path.clone(), PROFILES[profile], pace).windows(2) {
                    let step = pair[1].minus(pair[0]).exact();
                    prop_assert!((0..AXES).all(|axis| step[axis].abs() <= tops[axis]), "{step:?} on {path:?}");
                }
            }
        }
    }
}
