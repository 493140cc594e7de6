//! The operators of SET. Results run from -2147483647 to 2147483647; anything else is error 302.

use crate::controller::fault::{Cause, Fallible, Fault};
use crate::lang::action::{Binary, Unary};
use crate::lang::msg;

/// ATAN, EXP and LOG take their argument in ten-thousandths.
const FIXED_POINT: f64 = 10_000.0;

pub fn unary(operator: Unary, value: i32) -> Fallible<i32> {
    match operator {
        Unary::Not => Ok(i32::from(value <= 0)),
        Unary::Abs => Ok(value.saturating_abs()),
        Unary::Complement if value == i32::MAX => {
            Err(Cause::Overflow.because(msg!("overflow_range", sum = format!("COMPLEMENT {value}"))))
        }
        Unary::Complement => Ok(!value),
    }
}

pub fn binary(left: i32, operator: Binary, right: i32) -> Fallible<i32> {
    checked(left, operator, right).ok_or_else(|| invalid(left, operator, right))
}

#[inline(always)]
pub fn checked(left: i32, operator: Binary, right: i32) -> Option<i32> {
    let result = match operator {
        Binary::Add => left.checked_add(right),
        Binary::Subtract => left.checked_sub(right),
        Binary::Multiply => left.checked_mul(right),
        Binary::Divide => left.checked_div(right),
        Binary::Mod => left.checked_rem(right),
        Binary::And => Some(left & right),
        Binary::Or => Some(left | right),
        _ => scaled(left, operator, right),
    };
    result.filter(|&result| result != i32::MIN)
}

/// A typed number, if it is one that a variable can hold.
pub fn parse_number(text: &str) -> Option<i32> {
    text.trim().parse().ok().filter(|&number| number != i32::MIN)
}

/// `scale` times a function of `argument`, rounded to nearest.
#[inline(never)]
fn scaled(scale: i32, function: Binary, argument: i32) -> Option<i32> {
    let fraction = f64::from(argument) / FIXED_POINT;
    let cosine = || sine(90 - argument % 360);
    let value = match function {
        Binary::Sin => sine(argument),
        Binary::Cos => cosine(),
        Binary::Tan => sine(argument) / cosine(),
        Binary::Atan => libm::atan(fraction),
        Binary::Exp => libm::exp(fraction),
        _ => libm::log(fraction),
    };
    let result = libm::round(f64::from(scale) * value);
    (result.abs() <= f64::from(i32::MAX)).then_some(result as i32)
}

/// Exact where the sine is 0 or ±½, so that halves round alike in every quadrant and TAN 90 is infinite.
fn sine(degrees: i32) -> f64 {
    match degrees.rem_euclid(360) {
        0 | 180 => 0.0,
        30 | 150 => 0.5,
        210 | 330 => -0.5,
        degrees => libm::sin(f64::from(degrees).to_radians()),
    }
}

#[cold]
fn invalid(left: i32, operator: Binary, right: i32) -> Fault {
    let sum = format!("{left} {} {right}", operator.word());
    Cause::Overflow.because(match operator {
        Binary::Divide | Binary::Mod => msg!("overflow_divide", sum = sum),
        Binary::Log if right <= 0 => msg!("overflow_log", sum = sum),
        Binary::Tan if right.rem_euclid(180) == 90 => msg!("overflow_tan", sum = sum),
        _ => msg!("overflow_range", sum = sum),
    })
}
