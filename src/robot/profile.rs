//! How speed rises and falls during a move.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Profile {
    /// Speed is a symmetric dome.
    #[default]
    Parabole,
    /// A quarter of the time speeding up, half cruising, a quarter slowing down.
    Trapeze,
}

const RAMP: f64 = 0.25;

impl Profile {
    /// The peak speed as a multiple of the mean speed.
    pub fn peak(self) -> f64 {
        match self {
            Self::Parabole => 1.5,
            Self::Trapeze => 1.0 / (1.0 - RAMP),
        }
    }

    /// The share of the way covered after a share of the time.
    pub fn progress(self, time: f64) -> f64 {
        let ramp = |time: f64| self.peak() * time * time / (2.0 * RAMP);
        match self {
            Self::Parabole => time * time * (3.0 - 2.0 * time),
            Self::Trapeze if time < RAMP => ramp(time),
            Self::Trapeze if time > 1.0 - RAMP => 1.0 - ramp(1.0 - time),
            Self::Trapeze => self.peak() * (time - RAMP / 2.0),
        }
    }

    /// The inverse of [`Self::progress`].
    pub fn time(self, progress: f64) -> f64 {
        let ramp = |progress: f64| libm::sqrt(2.0 * RAMP * progress / self.peak());
        match self {
            Self::Parabole => 0.5 - libm::sin(libm::asin(1.0 - 2.0 * progress) / 3.0),
            Self::Trapeze if progress < self.progress(RAMP) => ramp(progress),
            Self::Trapeze if progress > self.progress(1.0 - RAMP) => 1.0 - ramp(1.0 - progress),
            Self::Trapeze => progress / self.peak() + RAMP / 2.0,
        }
    }
}
