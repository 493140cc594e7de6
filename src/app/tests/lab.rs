use super::*;
use crate::app::commands::FileCommand;

#[test]
fn what_the_lab_would_refuse_is_listed_and_exported_away() {
    let home = home();
    let mut user = User::opens(home.path(), "GLOBAL COUNTER\nPROGRAM MAIN\nSET COUNTER = 2 // two\nEND");
    assert!(user.clicks("Ready for the lab?").sees("COUNTER") && user.sees("main.acl:3"));
    let path = home.path().join("lab.dnl");
    user.sends(FileCommand::Export(path.clone()));
    assert!(std::fs::read_to_string(&path).unwrap().contains("SET COUNT = 2"));
    assert!(
        User::starts(home.path(), &[&path])
            .clicks("Ready for the lab?")
            .sees("Yes: nothing here")
    );
}

#[test]
fn the_names_that_a_capture_lacks_are_declared_at_a_click() {
    let home = home();
    let mut user = User::opens(
        home.path(),
        "PROGRAM DEMO\n****\n 10: SET N = 2\n 11: PRINT N T[3]\n 12: END\n(END)",
    );
    assert!(
        user.clicks("Declare all 2 missing names")
            .runs()
            .text()
            .starts_with("GLOBAL N\nDIMG T[3]\n")
            && user.console().contains("20")
    );
}

#[test]
fn a_program_made_with_the_line_editor_shows_up_as_a_file() {
    let home = home();
    let mut user = User::opens(home.path(), "");
    user.clicks("Console line")
        .types("EDIT HI\ny\nPRINT \"hello\"\nEXIT\nRUN HI\n")
        .waits_for_rest();
    assert!(
        user.state()
            .documents
            .workspace()
            .buffers
            .iter()
            .any(|buffer| buffer.text().contains("PRINT \"hello\""))
    );
    assert!(user.console().ends_with("hello\n"), "{}", user.console());
}

#[cfg(serial)]
#[test]
fn a_script_on_the_serial_port_moves_the_arm() {
    use std::io::Write;

    use crate::app::commands::InputCommand;
    use crate::serial::{Endpoint, PortSettings};

    let home = home();
    let mut user = User::opens(home.path(), "DEFP P\nTEACH P 3000 0 2000 -900 0");
    user.runs().sends(InputCommand::SetVirtualPort(Some(PortSettings {
        endpoint: Endpoint::Tcp(0),
        baud: None,
    })));
    let mut script = std::net::TcpStream::connect(user.state().virtual_port.address().unwrap()).unwrap();
    script.write_all(b"MOVE P\r").unwrap();
    user.waits_until(|user| (user.pose()[2] - 2000).abs() < 5);
    assert!(user.clicks("Ready for the lab?").sees("socket://127.0.0.1:"));
    assert!(
        user.clicks(&crate::app::locale::tr!("serial-switch"))
            .state()
            .virtual_port
            .address()
            .is_none()
    );
}

#[test]
fn an_auxiliary_port_is_fed_and_read() {
    let home = home();
    let mut user = User::opens(home.path(), "GLOBAL N\nREADCOM 1 N\nSET N = N + 1\nPRCOM 1 N");
    user.clicks("▶ Run")
        .clicks("I/O")
        .clicks(&crate::app::locale::tr!("com-ports"));
    assert!(
        user.fills(&crate::app::locale::tr!("com-feed"), "41\n")
            .waits_for_rest()
            .sees(": 42")
    );
}

#[test]
fn the_pendant_acts_on_the_selected_group() {
    use crate::app::locale::tr;
    use crate::lang::action::Group;

    let home = home();
    let mut user = User::opens(home.path(), "DEFP 1\nDEFPB 2\nSETPV 2\n500\n0");
    user.runs().clicks(&tr!("key-mode").replace('\n', " "));
    user.clicks("Go Position").types("2\n").waits_for_rest();
    assert_eq!(user.state().sim.controller().axes().encoder(7), 500);

    user.clicks(&tr!("key-group").replace('\n', " "));
    user.clicks("Record Position").types("1\n").waits_for_rest();
    user.clicks(&tr!("key-control").replace('\n', " ")).waits_for_rest();
    let controller = user.state().sim.controller();
    let slot = controller.image().symbols.find_slot("1").unwrap();
    assert!(!controller.memory().position(slot).is_recorded());
    assert_eq!(
        [Group::A, Group::B].map(|group| controller.axes().drive(group).is_controlled()),
        [true, false]
    );
}
