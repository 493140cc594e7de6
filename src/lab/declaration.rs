//! The names that a controller holds or is to hold, and the lines that declare them.

use std::fmt;

use super::limits::MAX_DECLARED;
use crate::lang::action::Group;

/// A variable or a position, with its length if it is an array.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SizedName {
    pub name: String,
    pub length: Option<u32>,
}

impl SizedName {
    pub fn single(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            length: None,
        }
    }

    /// Its own name, or that of each of its elements.
    pub fn elements(&self) -> Vec<String> {
        match self.length {
            Some(length) => (1..=length).map(|index| format!("{}[{index}]", self.name)).collect(),
            None => vec![self.name.clone()],
        }
    }
}

impl fmt::Display for SizedName {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.length {
            Some(length) => write!(out, "{}[{length}]", self.name),
            None => out.write_str(&self.name),
        }
    }
}

/// It is displayed as the line that declares it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PositionDeclaration {
    pub sized: SizedName,
    pub group: Group,
}

impl fmt::Display for PositionDeclaration {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self { sized, group } = self;
        let command = if sized.length.is_some() { "DIMP" } else { "DEFP" };
        match group {
            Group::A => write!(out, "{command} {sized}"),
            Group::B => write!(out, "{command}B {sized}"),
            Group::C(axis) => write!(out, "{command}C {sized} {axis}"),
        }
    }
}

pub fn declare_globals(variables: &[SizedName]) -> Vec<String> {
    declare(variables, "GLOBAL", "DIMG")
}

pub fn declare_privates(variables: &[SizedName]) -> Vec<String> {
    declare(variables, "DEFINE", "DIM")
}

fn declare(variables: &[SizedName], for_scalars: &str, for_arrays: &str) -> Vec<String> {
    let (arrays, scalars): (Vec<_>, Vec<_>) = variables.iter().partition(|variable| variable.length.is_some());
    let scalars: Vec<_> = scalars.iter().map(|scalar| scalar.name.as_str()).collect();
    let rows = scalars
        .chunks(MAX_DECLARED / 2)
        .map(|row| format!("{for_scalars} {}", row.join(" ")));
    rows.chain(arrays.iter().map(|array| format!("{for_arrays} {array}")))
        .collect()
}
