//! Cases that vary by seed. A case draws whole numbers for the names in its `vary`, and its texts use them in braces.

use std::collections::BTreeMap;

use toml::Value;

use crate::lang::{Message, msg};

/// SplitMix64. It is written out because an exercise must give the same cases in every release.
pub struct Dice(u64);

impl Dice {
    pub fn new(seed: u64, case: usize) -> Self {
        Self(seed ^ (case as u64).wrapping_mul(0xD6E8_FEB8_6659_FD93))
    }

    pub fn between(&mut self, least: i32, most: i32) -> i32 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mut bits = self.0;
        bits = (bits ^ (bits >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        bits = (bits ^ (bits >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        bits ^= bits >> 31;
        least.wrapping_add((bits % (u64::from(most.abs_diff(least)) + 1)) as i32)
    }
}

/// A value for each name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Draw(BTreeMap<String, i64>);

impl Draw {
    /// `count` of them, all different as far as the ranges allow.
    pub fn several(ranges: &BTreeMap<String, [i32; 2]>, count: usize, dice: &mut Dice) -> Vec<Self> {
        const ATTEMPTS: usize = 64;
        let mut draws = Vec::new();
        for _ in 0..count {
            let mut roll = || {
                Self(
                    ranges
                        .iter()
                        .map(|(name, &[least, most])| (name.clone(), dice.between(least, most).into()))
                        .collect(),
                )
            };
            let fresh = (0..ATTEMPTS).map(|_| roll()).find(|draw| !draws.contains(draw));
            draws.push(fresh.unwrap_or_else(roll));
        }
        draws
    }

    /// Works out every `{...}` in a value's texts. A text that is nothing else becomes a number, where one is wanted.
    pub fn fill(&self, value: &mut Value) -> Result<(), Message> {
        const TEXT_KEYS: [&str; 2] = ["prints", "output_is"];
        match value {
            Value::String(text) => {
                let is_one_sum = text.starts_with('{') && text.find('}') == Some(text.len() - 1);
                let filled = self.fill_text(text)?;
                *value = match filled.parse() {
                    Ok(number) if is_one_sum => Value::Integer(number),
                    _ => Value::String(filled),
                };
            }
            Value::Array(values) => {
                for value in values {
                    self.fill(value)?;
                }
            }
            Value::Table(table) => {
                for (key, value) in table {
                    match value {
                        Value::String(text) if TEXT_KEYS.contains(&key.as_str()) => *text = self.fill_text(text)?,
                        _ => self.fill(value)?,
                    }
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn fill_text(&self, text: &str) -> Result<String, Message> {
        let mut filled = String::new();
        let mut rest = text;
        while let Some((before, after)) = rest.split_once('{') {
            let refusal = || msg!("exercise-bad-sum", text = text);
            let (sum, after) = after.split_once('}').ok_or_else(refusal)?;
            filled += before;
            filled += &self.evaluate(sum).ok_or_else(refusal)?.to_string();
            rest = after;
        }
        Ok(filled + rest)
    }

    /// Names and whole numbers, with `+`, `-` and `*`.
    fn evaluate(&self, sum: &str) -> Option<i64> {
        let spelled = sum.trim().replace('-', "+-1*");
        let mut total = 0_i64;
        for term in spelled.strip_prefix('+').unwrap_or(&spelled).split('+') {
            let mut product = 1_i64;
            for factor in term.split('*').map(str::trim) {
                product = product.checked_mul(self.0.get(factor).copied().or_else(|| factor.parse().ok())?)?;
            }
            total = total.checked_add(product)?;
        }
        Some(total)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_dice_are_splitmix64() {
        // The first output for seed 0 is 0xE220A8397B1DCDAF.
        assert_eq!(Dice::new(0, 0).between(0, 0xFFFF), 0xCDAF);
    }

    #[test]
    fn sums_are_worked_out_and_bad_ones_refused() {
        let draw = Draw([("N".into(), 3), ("T".into(), 100)].into());
        assert_eq!(
            draw.fill_text("{40 * N - 20}, {-N}, {T+N*N}:1=1").as_deref(),
            Ok("100, -3, 109:1=1")
        );
        for bad in ["{M}", "{N +}", "{N", "{}", "{N / 2}", "{9999999999 * 9999999999}"] {
            assert!(draw.fill_text(bad).is_err(), "{bad}");
        }
    }
}
