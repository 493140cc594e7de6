//! Send and Pull, with a second workbench's virtual port in the place of the lab's controller.

use std::net::TcpListener;

use super::*;
use crate::app::commands::InputCommand;
use crate::serial::{Endpoint, PortSettings};

const PROJECT: &str = "GLOBAL COUNTER\nDEFP P\nTEACH P 3000 0 2000 -900 0\nPROGRAM MAIN\nMOVED P\nSET COUNTER = 7\nEND";

struct Lab {
    user: User,
    address: String,
    _home: tempfile::TempDir,
}

impl Lab {
    /// `typed` is what an earlier user left on it.
    fn switched_on(typed: &str) -> Self {
        let home = home();
        let mut user = User::opens(home.path(), "PROGRAM OTHER\nEND");
        user.clicks("Console line").types(typed);
        user.sends(InputCommand::SetVirtualPort(Some(PortSettings {
            endpoint: Endpoint::Tcp(0),
            baud: None,
        })));
        let address = user.state().virtual_port.address().unwrap().to_owned();
        Self {
            user,
            address,
            _home: home,
        }
    }

    fn says(&mut self, typed: &str) -> String {
        let before = self.user.console().len();
        self.user
            .waits_for_rest()
            .clicks("Console line")
            .types(typed)
            .waits_for_rest();
        self.user.console()[before..].to_owned()
    }
}

fn at_the_port(home: &Path, address: &str) -> User {
    let mut user = User::opens(home, PROJECT);
    user.clicks("Ready for the lab?").fills("Port", address);
    user
}

#[test]
fn a_project_is_sent_and_what_is_taught_there_is_pulled_into_a_new_one() {
    let home = home();
    let mut lab = Lab::switched_on("");
    let at_rest = lab.user.pose();
    let mut user = at_the_port(home.path(), &lab.address);
    user.clicks("Send to the controller")
        .waits_until(|user| user.sees("RUN MAIN"));
    assert_eq!(lab.user.waits_for_rest().pose(), at_rest);
    lab.says("RUN MAIN\n");
    assert!((lab.user.pose()[2] - 2000).abs() < 5);
    lab.says("SHIFTC P BY Z 500\n");

    user.clicks("Pull from it").waits_until(|user| user.sees("Pulled."));
    user.clicks("Open from-the-lab").runs();
    assert!(user.text().contains("SET COUNT = 7"), "{}", user.text());
    assert!((user.pose()[2] - 2500).abs() < 5, "{:?}", user.pose());
    assert_eq!(
        std::fs::read_to_string(home.path().join("p/main.acl")).unwrap(),
        PROJECT
    );
}

#[test]
fn nothing_is_replaced_without_leave_and_a_backup() {
    let home = home();
    let mut lab = Lab::switched_on("GLOBAL COUNT\nSET COUNT = 41\n");
    let mut user = at_the_port(home.path(), &lab.address);
    let is_asked = |user: &User| user.sees("already has COUNT.");
    user.clicks("Send to the controller")
        .waits_until(is_asked)
        .clicks("Cancel");
    assert!(lab.says("PRINT COUNT\n").contains("41"));

    user.clicks("Send to the controller").waits_until(is_asked);
    user.clicks("Save them here, then replace them")
        .waits_until(|user| user.sees("RUN MAIN"));
    let backup = std::fs::read_to_string(home.path().join("projects/controller-backup/scorbot.toml")).unwrap();
    assert!(backup.contains("COUNT = 41"), "{backup}");
    assert!(!lab.says("PRINT COUNT\n").contains("41"));
}

#[test]
fn a_backup_that_cannot_be_stored_stops_the_send() {
    let home = home();
    std::fs::write(home.path().join("projects"), "not a folder").unwrap();
    let mut lab = Lab::switched_on("GLOBAL COUNT\nSET COUNT = 41\n");
    let mut user = at_the_port(home.path(), &lab.address);
    user.clicks("Send to the controller")
        .waits_until(|user| user.sees("already has"));
    user.clicks("Save them here, then replace them")
        .waits_until(|user| user.sees("Nothing on the controller was changed"));
    assert!(lab.says("PRINT COUNT\n").contains("41"));
}

#[test]
fn a_missing_port_and_a_pulled_cable_are_explained() {
    let home = home();
    let missing = home.path().join("no-such-port");
    let mut user = at_the_port(home.path(), missing.to_str().unwrap());
    user.clicks("Pull from it").waits_until(|user| user.sees("cannot open"));

    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    user.fills("Port", &listener.local_addr().unwrap().to_string())
        .clicks("Pull from it");
    drop(listener.accept().unwrap());
    user.waits_until(|user| user.sees("was lost"));
    assert!(!home.path().join("projects/from-the-lab").exists());
}
