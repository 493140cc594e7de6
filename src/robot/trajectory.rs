//! A path with its timing: where the axes are at each tick.

use super::{AXES, Counts, Path, PathError, Profile};

/// What decides how long a move takes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pace {
    /// The peak speed, as a share of the top speed.
    Speed(f64),
    /// A travel time, which is stretched if an axis could not keep up.
    Ticks(u32),
}

#[derive(Clone, Debug)]
pub struct Trajectory {
    path: Path,
    profile: Profile,
    ticks: u32,
    /// The share of the time after which the path cannot be followed, and why.
    breaks: Option<(f64, PathError)>,
    /// The counts at its first ticks, if it has been walked already.
    walked: Vec<Counts>,
}

/// Samples taken of each segment to estimate its fastest part.
const SURVEY_STEPS: usize = 128;

/// An axis that needs longer than this for one survey step is taken to jump there.
const JUMP_TICKS: f64 = 50.0;

/// A segment that lasts at least this many ticks can be retimed to end on a tick without a visible jerk.
const RETIMED_SEGMENT_TICKS: f64 = 10.0;

impl Trajectory {
    /// `top_speeds` are in counts per tick.
    pub fn new(path: Path, profile: Profile, pace: Pace, top_speeds: [f64; AXES]) -> Self {
        let mut trajectory = Self {
            path,
            profile,
            ticks: 1,
            breaks: None,
            walked: Vec::new(),
        };
        // Encoders are whole numbers, so only a whole number of counts per tick is sure not to be passed.
        let whole_speeds = top_speeds.map(|speed| if speed < 1.0 { speed } else { libm::floor(speed) });
        let shortest = trajectory.survey(whole_speeds);
        let wanted = match (pace, &trajectory.path) {
            (Pace::Ticks(ticks), _) => f64::from(ticks),
            (Pace::Speed(share), Path::Tip(path)) => path.ticks_at_top_speed() * profile.peak() / share,
            (Pace::Speed(share), _) => trajectory.survey(top_speeds) / share,
        };
        trajectory.ticks = whole_ticks(wanted.max(shortest));
        // The survey is exact for a joint move. On other paths it can miss a spike, which matters only near the limit.
        if !matches!(trajectory.path, Path::Joint(_)) && wanted < 10.0 * shortest {
            trajectory.stretch_to_fit(whole_speeds);
        }
        trajectory
    }

    pub fn ticks(&self) -> u32 {
        self.ticks
    }

    /// Where the move ends, if it gets there.
    pub fn end(&self) -> Option<Counts> {
        self.path.at(1.0).ok().map(Counts::nearest)
    }

    pub fn at(&self, tick: u32) -> Result<Counts, PathError> {
        match self.walked.get(tick as usize) {
            Some(&counts) => Ok(counts),
            None => self.exact(tick).map(Counts::nearest),
        }
    }

    fn exact(&self, tick: u32) -> Result<[f64; AXES], PathError> {
        let time = self.time(tick);
        match self.breaks {
            Some((after, error)) if time > after => Err(error),
            _ => self.path.at(self.profile.progress(time)),
        }
    }

    /// The share of the time at a tick, bent slightly so that each point of a spline falls on a tick.
    fn time(&self, tick: u32) -> f64 {
        let tick = f64::from(tick);
        let ticks = f64::from(self.ticks);
        let segments = self.path.segments() as f64;
        let time = tick / ticks;
        if segments == 1.0 || time >= 1.0 || ticks / segments / self.profile.peak() < RETIMED_SEGMENT_TICKS {
            return time;
        }
        let segment = libm::floor(self.profile.progress(time) * segments).min(segments - 1.0);
        let [start, end] = [segment, segment + 1.0].map(|point| self.profile.time(point / segments));
        let [first, last] = [start, end].map(|time| libm::round(time * ticks));
        start + (end - start) * (tick - first) / (last - first)
    }

    /// Estimates the fewest ticks that the axes allow, and notes where the path breaks off.
    fn survey(&mut self, speeds: [f64; AXES]) -> f64 {
        if let Path::Joint([from, to]) = self.path {
            return slowest_axis(from.exact(), to.exact(), speeds) * self.profile.peak();
        }
        let steps = (SURVEY_STEPS * self.path.segments()).min(1 << 18);
        let mut slowest = 0.0_f64;
        let Ok(mut previous) = self.path.at(0.0) else {
            return slowest;
        };
        for step in 0..steps {
            let next = self.path.at(self.profile.progress((step + 1) as f64 / steps as f64));
            let measured = next.and_then(|next| match slowest_axis(previous, next, speeds) {
                ticks if ticks > JUMP_TICKS && matches!(self.path, Path::Tip(_)) => Err(PathError::Jump),
                ticks => Ok((next, ticks)),
            });
            match measured {
                Ok((next, ticks)) => {
                    previous = next;
                    slowest = slowest.max(ticks);
                }
                Err(error) => {
                    self.breaks = Some((step as f64 / steps as f64, error));
                    break;
                }
            }
        }
        slowest * steps as f64
    }

    /// Walks the move tick by tick, and lengthens it until no step is too fast.
    fn stretch_to_fit(&mut self, speeds: [f64; AXES]) {
        const MAX_KEPT: usize = 1024;
        const ATTEMPTS: usize = 16;
        const MAX_WALK_TICKS: u32 = 1 << 20;
        for _ in 0..ATTEMPTS {
            if self.ticks > MAX_WALK_TICKS {
                return;
            }
            let samples: Vec<_> = (0..=self.ticks).map_while(|tick| self.exact(tick).ok()).collect();
            let excess = samples
                .windows(2)
                .map(|pair| slowest_axis(pair[0], pair[1], speeds))
                .fold(0.0, f64::max);
            if excess <= 1.0 {
                self.walked = samples.into_iter().take(MAX_KEPT).map(Counts::nearest).collect();
                return;
            }
            self.ticks = whole_ticks(f64::from(self.ticks) * excess).max(self.ticks + 1);
        }
    }
}

/// The ticks that the slowest axis needs for a step.
fn slowest_axis(from: [f64; AXES], to: [f64; AXES], speeds: [f64; AXES]) -> f64 {
    (0..AXES)
        .map(|axis| (to[axis] - from[axis]).abs() / speeds[axis])
        .fold(0.0, f64::max)
}

fn whole_ticks(ticks: f64) -> u32 {
    (libm::ceil(ticks - 1e-9) as u32).max(1)
}
