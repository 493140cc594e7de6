//! Colours as scene files spell them: a name, or `#rrggbb`.

use std::fmt;

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(try_from = "String", into = "String")]
pub struct Color(pub [u8; 3]);

impl Color {
    pub const WOOD: Self = Self([205, 170, 115]);
    pub const GREY: Self = Self([140, 146, 156]);
    pub const GREEN: Self = Self([52, 168, 83]);

    pub const NAMED: [(&str, Self); 12] = [
        ("red", Self([217, 52, 43])),
        ("blue", Self([48, 108, 224])),
        ("green", Self::GREEN),
        ("yellow", Self([242, 201, 38])),
        ("purple", Self([142, 80, 200])),
        ("cyan", Self([40, 190, 205])),
        ("orange", Self([240, 135, 30])),
        ("pink", Self([238, 130, 180])),
        ("white", Self([240, 240, 240])),
        ("black", Self([45, 45, 50])),
        ("grey", Self::GREY),
        ("brown", Self([135, 90, 55])),
    ];

    /// Whether the same named colour is nearest to both, which is all that a colour sensor can tell.
    pub fn looks_like(self, other: Self) -> bool {
        let distance = |a: Self, b: Self| {
            a.0.iter()
                .zip(b.0)
                .map(|(a, b)| u32::from(a.abs_diff(b)).pow(2))
                .sum::<u32>()
        };
        let nearest = |color| {
            Self::NAMED
                .map(|(_, named)| named)
                .into_iter()
                .min_by_key(|&named| distance(color, named))
        };
        nearest(self) == nearest(other)
    }

    pub fn named(name: &str) -> Option<Self> {
        let name = if name.eq_ignore_ascii_case("gray") {
            "grey"
        } else {
            name
        };
        Self::NAMED
            .iter()
            .find(|(known, _)| known.eq_ignore_ascii_case(name))
            .map(|&(_, color)| color)
    }
}

impl TryFrom<String> for Color {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let digits = text
            .strip_prefix('#')
            .filter(|digits| digits.len() == 6 && !digits.starts_with('+'));
        let hex = digits
            .and_then(|digits| u32::from_str_radix(digits, 16).ok())
            .map(u32::to_be_bytes);
        hex.map(|[_, red, green, blue]| Self([red, green, blue]))
            .or_else(|| Self::named(&text))
            .ok_or_else(|| {
                format!(
                    "unknown color `{text}`, expected #rrggbb or one of {}",
                    Self::NAMED.map(|(name, _)| name).join(", ")
                )
            })
    }
}

impl fmt::Display for Color {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let [red, green, blue] = self.0;
        match Self::NAMED.iter().find(|(_, color)| color == self) {
            Some((name, _)) => out.write_str(name),
            None => write!(out, "#{red:02x}{green:02x}{blue:02x}"),
        }
    }
}

impl From<Color> for String {
    fn from(color: Color) -> Self {
        color.to_string()
    }
}
