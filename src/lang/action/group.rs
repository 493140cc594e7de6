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
        match self {
            Self::A => 0,
            Self::B => 1,
            Self::C(axis) => 2 + usize::from(axis.clamp(7, 11) - 7),
        }
    }

    pub fn name(self) -> GroupName {
        match self {
            Self::A => GroupName::A,
            Self::B => GroupName::B,
            Self::C(_) => GroupName::C,
        }
    }

    pub fn letter(self) -> &'static str {
        self.name().letter()
    }

    pub fn first_axis(self) -> i32 {
        match self {
            Self::A => 1,
            Self::B => 7,
            Self::C(axis) => axis.into(),
        }
    }
}

/// A group as commands name it, where C stands for all the independent axes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GroupName {
    A,
    B,
    C,
}

impl GroupName {
    pub const ALL: [Self; 3] = [Self::A, Self::B, Self::C];

    /// Its place in [`Self::ALL`].
    pub fn index(self) -> usize {
        self as usize
    }

    /// As a backup gives it.
    pub fn number(self) -> usize {
        self.index() + 1
    }

    pub fn letter(self) -> &'static str {
        match self {
            Self::A => "A",
            Self::B => "B",
            Self::C => "C",
        }
    }
}
