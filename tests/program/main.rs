//! Tests of the `scorbot` program, as its users call it. They share one binary so that they are linked once.

#![allow(clippy::unwrap_used, reason = "the helpers of tests may panic as the tests do")]

mod acl;
mod architecture;
mod bad_input;
mod class;
mod command_line;
mod examples;
mod grading;
mod lab;
mod listings;
mod manual;
mod mistakes;
mod planning;
mod safekeeping;
#[cfg(target_os = "linux")]
mod serial;
mod sharing;
mod support;
