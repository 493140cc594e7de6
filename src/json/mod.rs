//! What scripts read: the reports of the command line, and of the web page.

mod diagnostic;
mod run;

pub use diagnostic::JsonDiagnostic;
pub use run::RunReport;
