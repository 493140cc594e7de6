//! On Windows a program that opens no console on a double click has none to print to, either.

use std::io;
use std::os::windows::io::AsRawHandle;

/// Takes the console that the program was called from, unless its output goes to a pipe or a file.
pub fn attach() {
    if io::stdout().as_raw_handle().is_null() {
        // After a double click there is none.
        _ = winsafe::AttachConsole(winsafe::PidParent::Parent);
    }
}

/// Shows an error in a dialog, if there is nowhere to print it.
#[cfg(feature = "gui")]
pub fn show_if_unheard(error: &str) {
    if io::stderr().as_raw_handle().is_null() && io::stdout().as_raw_handle().is_null() {
        let dialog = rfd::MessageDialog::new().set_level(rfd::MessageLevel::Error);
        dialog.set_title("scorbot-sim").set_description(error).show();
    }
}
