//! What scripts read: the reports of the command line, and of the web page.

mod diagnostic;
mod job;
mod run;

pub use diagnostic::JsonDiagnostic;
pub use job::ReportedRun;
#[cfg(any(test, feature = "harness"))]
pub use job::Unattended;
pub use run::RunReport;
