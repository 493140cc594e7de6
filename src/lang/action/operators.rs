//! The operators of SET, IF and WAIT.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    Not,
    Complement,
    Abs,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Mod,
    And,
    Or,
    Sin,
    Cos,
    Tan,
    Atan,
    Exp,
    Log,
}

impl Unary {
    pub const WORDS: [(&str, Self); 3] = [("NOT", Self::Not), ("COMPLEMENT", Self::Complement), ("ABS", Self::Abs)];

    pub fn word(self) -> &'static str {
        word_for(&Self::WORDS, self)
    }
}

impl Binary {
    pub const WORDS: [(&str, Self); 13] = [
        ("+", Self::Add),
        ("-", Self::Subtract),
        ("*", Self::Multiply),
        ("/", Self::Divide),
        ("MOD", Self::Mod),
        ("AND", Self::And),
        ("OR", Self::Or),
        ("SIN", Self::Sin),
        ("COS", Self::Cos),
        ("TAN", Self::Tan),
        ("ATAN", Self::Atan),
        ("EXP", Self::Exp),
        ("LOG", Self::Log),
    ];

    pub fn word(self) -> &'static str {
        word_for(&Self::WORDS, self)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Less,
    LessOrEqual,
    Equal,
    NotEqual,
    GreaterOrEqual,
    Greater,
}

impl Comparison {
    pub const WORDS: [(&str, Self); 6] = [
        ("<", Self::Less),
        ("<=", Self::LessOrEqual),
        ("=", Self::Equal),
        ("<>", Self::NotEqual),
        (">=", Self::GreaterOrEqual),
        (">", Self::Greater),
    ];

    pub fn word(self) -> &'static str {
        word_for(&Self::WORDS, self)
    }

    pub fn holds(self, left: i32, right: i32) -> bool {
        match self {
            Self::Less => left < right,
            Self::LessOrEqual => left <= right,
            Self::Equal => left == right,
            Self::NotEqual => left != right,
            Self::GreaterOrEqual => left >= right,
            Self::Greater => left > right,
        }
    }

    pub fn negated(self) -> Self {
        match self {
            Self::Less => Self::GreaterOrEqual,
            Self::LessOrEqual => Self::Greater,
            Self::Equal => Self::NotEqual,
            Self::NotEqual => Self::Equal,
            Self::GreaterOrEqual => Self::Less,
            Self::Greater => Self::LessOrEqual,
        }
    }

    /// The comparison that says the same with its sides swapped.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::LessOrEqual => Self::GreaterOrEqual,
            Self::GreaterOrEqual => Self::LessOrEqual,
            Self::Greater => Self::Less,
            Self::Equal | Self::NotEqual => self,
        }
    }
}

/// How a condition joins those on the lines before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fold {
    First,
    And,
    Or,
}

impl Fold {
    /// The outcome of the tests so far, and this one's, taken together.
    #[inline]
    pub fn join(self, so_far: bool, holds: bool) -> bool {
        match self {
            Self::First => holds,
            Self::And => so_far && holds,
            Self::Or => so_far || holds,
        }
    }
}

fn word_for<T: PartialEq>(words: &[(&'static str, T)], operator: T) -> &'static str {
    words
        .iter()
        .find(|(_, known)| *known == operator)
        .map_or("", |(word, _)| word)
}
