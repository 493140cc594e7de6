//! The groups into which the controller divides its axes.

/// Axes that move together.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize, serde::Serialize)]
pub enum Group {
    /// The arm: axes 1 to 5.
    #[default]
    A,
    /// Peripherals: from axis 7 on, and usually 7 and 8.
    B,
    /// An axis on its own, after those of group B. Usually there are none.
    C(u8),
}

impl Group {
    pub const ALL: [Self; 7] = [
        Self::A,
        Self::B,
        Self::C(7),
        Self::C(8),
        Self::C(9),
        Self::C(10),
        Self::C(11),
    ];
    pub const ARM_AXES: std::ops::RangeInclusive<i32> = 1..=5;

    pub fn independent(axis: i32) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|group| matches!(group, Self::C(own) if i32::from(*own) == axis))
    }

    /// Its place in [`Self::ALL`].
    pub fn index(self) -> usize {
        if let Self::C(axis) = self {
            usize::from(axis.clamp(7, 11)) - 5
        } else {
            self.number() - 1
        }
    }

    /// 1, 2 or 3, as in a backup.
    pub fn number(self) -> usize {
        match self {
            Self::A => 1,
            Self::B => 2,
            Self::C(_) => 3,
        }
    }

    pub fn first_axis(self) -> i32 {
        match self {
            Self::A => 1,
            Self::B => 7,
            Self::C(axis) => axis.into(),
        }
    }

    pub fn letter(self) -> &'static str {
        ["A", "B", "C"][self.number() - 1]
    }
}
