//! The bytes on the virtual port, over a real pseudo-terminal.

use std::fs::File;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::Child;
use std::time::Duration;

use crate::grading::{EXERCISES, solution};
use crate::support::Sandbox;

/// Only a broken test waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

struct Served {
    child: Child,
    address: String,
}

impl Served {
    fn new(sandbox: &Sandbox, arguments: &str) -> Self {
        let mut child = sandbox
            .command(&format!("serve {arguments}"))
            .stderr(std::process::Stdio::null())
            .spawn()
            .unwrap();
        let address = BufReader::new(child.stdout.take().unwrap())
            .lines()
            .next()
            .unwrap()
            .unwrap();
        Self { child, address }
    }

    fn on_pty(sandbox: &Sandbox, arguments: &str) -> Self {
        Self::new(
            sandbox,
            &format!("--pty {} --speed 1000 {arguments}", sandbox.path("port").display()),
        )
    }

    fn open(&self) -> Host<Box<dyn serialport::SerialPort>> {
        Host(serialport::new(&self.address, 9600).timeout(PATIENCE).open().unwrap())
    }

    fn connect(&self) -> Host<TcpStream> {
        let stream = TcpStream::connect(&self.address).unwrap();
        stream.set_read_timeout(Some(PATIENCE)).unwrap();
        Host(stream)
    }
}

impl Drop for Served {
    fn drop(&mut self) {
        _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

struct Host<P>(P);

impl<P: Read + Write> Host<P> {
    #[track_caller]
    fn until(&mut self, sent: &str, end: &str) -> String {
        self.0.write_all(sent.as_bytes()).unwrap();
        let mut heard = String::new();
        let mut byte = [0];
        while !heard.ends_with(end) {
            self.0
                .read_exact(&mut byte)
                .unwrap_or_else(|error| panic!("{error} after {heard:?}"));
            heard.push(byte[0].into());
        }
        heard
    }

    #[track_caller]
    fn expect(&mut self, sent: &str, expected: &str) -> &mut Self {
        self.0.write_all(sent.as_bytes()).unwrap();
        let mut heard = String::new();
        while heard.len() < expected.len() && expected.starts_with(&heard) {
            let mut byte = [0];
            self.0
                .read_exact(&mut byte)
                .unwrap_or_else(|error| panic!("{error} after {heard:?}"));
            heard.push(byte[0].into());
        }
        assert_eq!(heard, expected);
        self
    }

    /// A line, its echo, and then exactly this.
    #[track_caller]
    fn line(&mut self, line: &str, reply: &str) -> &mut Self {
        self.expect(&format!("{line}\r"), &format!("{line}\r\n{reply}"))
    }

    /// Under NOECHO, only the line's end comes back before the reply.
    #[track_caller]
    fn unechoed(&mut self, sent: &str, reply: &str) -> &mut Self {
        self.expect(sent, &format!("\r\n{reply}"))
    }

    #[track_caller]
    fn done(&mut self, line: &str) -> &mut Self {
        self.line(line, "\0Done.\r\n>")
    }

    fn ask(&mut self, line: &str) -> String {
        self.until(&format!("{line}\r"), "\n");
        self.until("", ">")
    }
}

#[test]
fn the_exchanges_seen_on_real_terminals() {
    let sandbox = Sandbox::new();
    let served = Served::on_pty(&sandbox, "");
    let mut host = served.open();
    host.done("SPEED 5")
        .done("SPEED 50  ")
        .line("", ">")
        .line("FOO", "ACL - unrecognized request.\r\n>");
    host.done("DEFP P")
        .line("DEFP P", "*** WARNING *** point already exists.\r\n>")
        .done("DIMP V[10]");
    host.line("MOVE P", "*** NO POSITION ASSIGNED TO POINT P\r\n>")
        .line("HOME", "WAIT!! HOMING...\r\nHoming complete(robot).\r\n>");
    host.line("TEACHR V[1] P", "*** NO POSITION ASSIGNED TO POINT P\r\n>");
    host.until("TEACH P\r9000\r0\r0\r0\r", "R --[.] >");
    host.line("0", "*** Bad point coordinate\r\n>");
    host.done("SETPV P 0 17100 -3 -2 0");
    let rows = " 1:0        2: 17100   3:-3       4:-2       5:0       \r\n X: 4711    Y:0        Z: 2016    P:-636     R:-1      \r\n";
    host.line("LISTPV P", &format!("Position P\r\n{rows}>")).done("MOVE P");
    while host.ask("LISTPV POSITION") != format!("{rows}>") {}

    let margin = " ".repeat(13);
    let dashes = "-".repeat(33);
    let names = [
        "0                |  A",
        "00               |  B",
        "P                |  A",
        "V[10]            |  A",
    ]
    .join("\r\n");
    host.line("LISTP", &format!("{margin}DEFINED POINTS\r\n{margin}**************\r\n point name      | group | (axis)\r\n{dashes}\r\n{names}\r\n\r\n>"));
    host.line(
        "VER",
        &format!(
            "--- SCORBOT-SIM ---\r\nVERSION: {}\r\nDATE : ",
            env!("CARGO_PKG_VERSION")
        ),
    )
    .until("", ">");
    host.expect("MOV\u{3}", "MOV^C\r\n>").until("SHOW ENCO\r", "enc8\r\n");
    host.expect("", "000000 017100 -00003 -00002 000000 ")
        .until("", " 000000 000000\r");
    host.expect("", "000000").until("\u{3}", "^C\r\n>");
    let question = "\r\nEnter command, or <Enter> to quit   >";
    assert!(host.until("HELP\r", question).contains("MOVEL"));
    assert!(host.until("jaw\r", question).contains("JAW percent"));
    host.line("", ">");

    host.done("SETPV P 1 -19100").done("MOVE P");
    while !host.ask("LISTPV POSITION").contains("1:-19100") {}
    host.expect("~", "~\r\nMANUAL MODE!\r\n JOINT MODE.\r\n")
        .expect("q", " *** LOWER LIMIT AXIS 1\r\n");
    host.expect("xs20\r~", " XYZ MODE.\r\nSPEED..20\r\nEXIT MANUAL MODE...\r\n>")
        .line("SHOW SPEED", "GROUP A SPEED IS: 20");
}

#[test]
fn a_host_may_send_a_character_at_a_time() {
    let sandbox = Sandbox::new();
    let served = Served::on_pty(&sandbox, "");
    let mut host = served.open();
    for letter in "PRINT 12".chars() {
        host.expect(&letter.to_string(), &letter.to_string());
    }
    host.expect("\r", "\r\n12\0Done.\r\n>")
        .expect("\nOPEN\r\n", "OPEN\r\n\0Done.\r\n>");
}

#[test]
fn a_downloader_drives_the_editor() {
    let sandbox = Sandbox::new();
    let served = Served::on_pty(&sandbox, "");
    let mut host = served.open();
    let heading = format!("{0}PROGRAM   DEMO\r\n{0}{1}\r\n", " ".repeat(16), "*".repeat(21));
    host.done("noecho").expect("\u{1}", ">").unechoed(
        "edit demo\r",
        "DEMO NEW PROGRAM\r\nDO YOU WANT TO CREATE THAT PROGRAM (Y/N)>",
    );
    host.unechoed("y\r", &format!("{heading}      1:?"))
        .unechoed("if in[1]=1\r", "      2:?")
        .unechoed("exit\r", "*** PROGRAM NOT VALID\r\n>");
    host.unechoed("run demo\r", "*** INVALID PROGRAM\r\n>")
        .until("edit demo\r", ":?");
    host.unechoed("exit\r", "*** PROGRAM NOT VALID\r\n>")
        .unechoed("empty demo\r", "Are you sure? (yes/no) >")
        .unechoed("yes\r", "\0Done.\r\n>");
    host.unechoed(
        "edit demo\r",
        &format!("Welcome to ACL editor, type HELP when in trouble\r\n{heading}      1:?"),
    )
    .unechoed("define i\r", "      1:?");
    let refusals = [
        ("jump", "*** UNRECOGNIZED COMMAND ***"),
        ("listp", "*** UNRECOGNIZED COMMAND ***"),
        ("for i", "SYNTAX ERROR"),
        ("print i[1]", "BAD ARGUMENT(S)"),
        ("set x = 1", "FIRST VARIABLE UNDEFINED"),
        ("set i = x", "SECOND VARIABLE UNDEFINED"),
        ("set i = i mod x", "THIRD VARIABLE UNDEFINED"),
        ("for x = 1 to 2", "UNDEFINED LOOP COUNTER"),
        ("move p", "UNDEFINED POINT OR INCOMPATIBLE GROUP"),
        ("gosub p", "UNDEFINED PROGRAM"),
        ("dim i[2]", "NAME ALREADY IN USE."),
        ("if i 3", "MISSING (OR BAD) OPERATOR"),
    ];
    for (line, refusal) in &refusals {
        host.unechoed(&format!("{line}\r"), &format!("{refusal}\r\n      1:?"));
    }
    for (number, line) in (2..).zip([
        "for i=1 to 2",
        "if i>1",
        "print \"Two\"",
        "else",
        "open",
        "*Keep case",
        "endif",
        "endfor",
    ]) {
        host.unechoed(&format!("{line}\r"), &format!("{number:>7}:?"));
    }
    host.unechoed("s 5\r", "      5:?")
        .unechoed("\r", "      5:     OPEN      \r\n      6:?")
        .unechoed("del\r", "      5:?")
        .unechoed("p\r", "      4:?");
    host.unechoed(
        "l 4 4\r",
        "****** listing 4 to 4*****\r\n      4:   ELSE( 2)\r\n**** End of listing ****\r\n      4:?",
    );
    host.unechoed("exit\r", "DEMO IS VALID\r\n>")
        .unechoed("echo\r", "\0Done.\r\n>");

    let rows = [
        "FOR       I = 1 TO 2",
        "  IF        I > 1",
        "    PRINT     \"Two\"",
        "  ELSE( 2)",
        "    *Keep case",
        "  ENDIF( 2)",
        "ENDFOR( 1)",
    ];
    let numbered: String = (1..)
        .zip(rows)
        .map(|(number, row)| format!("{number:>7}: {row}\r\n"))
        .collect();
    host.line("LIST DEMO", &format!("{heading}{numbered}      8: END\r\n(END)\r\n>"));
    host.line(
        "SEND DEMO",
        &format!(
            "$pr 1 DEMO\r\n\r\n{heading}\r\n{}\r\n\r\nEND\r\n\r\n(END)\r\n>",
            rows.join("\r\n")
        ),
    );
    host.done("RUN DEMO").expect("", "Two");
}

#[test]
fn a_backup_is_received_and_appended_line_by_line() {
    let sandbox = Sandbox::new();
    sandbox.write("a.acl", "GLOBAL N\nDIMP V[2]\nSET N = 7\nHERE V[2]\nTEACHR V[1] V[2] 0 0 -5 0 0\nPROGRAM P\nDIM T[2]\nSET T[1] = N\nPRINT T[1]\nEND");
    let served = Served::on_pty(&sandbox, "a.acl");
    let mut host = served.open();
    while !host.ask("SENDVAR").contains("N 7") {}
    let backup = host.ask("SEND");
    let upload = |host: &mut Host<_>| {
        let (last, lines) = backup
            .trim_end_matches("\r\n>")
            .split("\r\n")
            .collect::<Vec<_>>()
            .split_last()
            .map(|(last, lines)| (*last, lines.to_vec()))
            .unwrap();
        for line in &lines {
            host.line(line, ":");
        }
        host.line(last, "END OF LOADING\r\n>");
    };
    host.ask("RECEIVE");
    upload(host.line("YES", "PLEASE SEND FILES\r\n:"));
    assert_eq!(host.ask("SEND"), backup);
    upload(host.done("SET N = 8").line("APPEND", "PLEASE SEND FILES\r\n:"));
    host.done("RUN P").expect("", "8");
}

#[test]
fn clients_may_vanish_flood_and_stop_reading() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "a.acl",
        "PROGRAM CHAT\nLABEL 1\nPRINTLN \"0123456789012345678901234567890123456789\"\nGOTO 1\nEND",
    );
    let served = Served::new(&sandbox, "--tcp 0 --speed 100 a.acl");
    assert!(served.address.starts_with("127.0.0.1:"));
    served.connect().expect("EDIT CHAT\rOPE", "EDIT");
    served.connect().done("SPEED 5");
    let mut deaf = served.connect();
    deaf.0
        .write_all(
            &[
                b"RUN CHAT\r".to_vec(),
                (0..=255)
                    .filter(|byte| !b"\x01~".contains(byte))
                    .cycle()
                    .take(100_000)
                    .collect(),
            ]
            .concat(),
        )
        .unwrap();
    served.connect().until("\u{1}PRINT 42\r", "42\0Done.\r\n>");

    let served = Served::on_pty(&sandbox, "");
    let mut vanishing = Host(File::options().read(true).write(true).open(&served.address).unwrap());
    vanishing.expect("LISTP\rSPEE", "LISTP");
    drop(vanishing);
    // A client that opens before the server has seen the last one go is, to the kernel, the same one.
    while !served
        .open()
        .until("D 5\r", ">")
        .starts_with("D 5\r\nACL - unrecognized")
    {
        served.open().until("\u{3}SPEE", "SPEE");
        std::thread::sleep(Duration::from_millis(100));
    }
}

#[test]
fn an_http_request_is_dropped_and_disturbs_nobody() {
    let sandbox = Sandbox::new();
    let served = Served::new(&sandbox, "--tcp 0");
    let browse = || {
        let mut browser = served.connect().0;
        let mut heard = Vec::new();
        browser
            .write_all(b"POST / HTTP/1.1\r\nHost: localhost\r\n\r\nSET OUT[1] = 1\r\n")
            .unwrap();
        _ = browser.read_to_end(&mut heard);
        assert_eq!(heard, b"");
    };
    browse();
    let mut host = served.connect();
    host.expect("PRINT ", "PRINT ");
    browse();
    host.expect("OUT[1]\r", "OUT[1]\r\n0\0Done.\r\n>");
}

#[test]
fn send_asks_before_it_replaces_and_sends_nothing_that_would_be_refused() {
    let sandbox = Sandbox::new();
    let served = Served::on_pty(&sandbox, "");
    let send = |source: &str, answer: &str| {
        sandbox
            .write("a.acl", source)
            .call_with_input("send a.acl --port port", answer)
    };
    let program = |text: &str| format!("PROGRAM MAIN\nDEFINE I\nPRINT \"{text}\"\nEND\nMOVE 0\nRUN MAIN");
    assert_eq!(
        (
            send(&program("old"), "").status,
            send(&program("no"), "").status,
            send(&program("new"), "y\n").status
        ),
        (0, 1, 0)
    );
    let reply = send("DEFP P\nTEACH P 9000 0 0 0 0\nPROGRAM LATE\nEND", "");
    assert!(
        reply.status == 1 && reply.stderr.contains("Bad point coordinate"),
        "{reply:?}"
    );
    let mut host = served.open();
    assert!(!host.ask("DIR").contains("LATE"));
    host.line("PRINT LTA", "0\0Done.\r\n>")
        .done("RUN MAIN")
        .expect("", "new");
}

/// Exported, checked, sent to a fresh controller and run there, a project ends as it does here.
fn assert_survives_the_journey(sandbox: &Sandbox, inputs: &[&str], reply: &str) {
    let flags: String = inputs.iter().map(|input| format!(" --input 0:{input}=1")).collect();
    let run = |path: &str| {
        sandbox
            .call_with_input(&format!("run {path} --json{flags}"), reply)
            .json()
    };
    assert_eq!(
        (
            sandbox.call("export p -o p.dnl").status,
            sandbox.call("check p.dnl --lab").status
        ),
        (0, 0)
    );
    let here = run("p");
    let scene = "--scene p/scene.toml";
    assert_eq!(here["status"], "finished");

    let served = Served::on_pty(sandbox, scene);
    assert_eq!(sandbox.call("send p.dnl --port port").status, 0);
    let mut host = served.open();
    // The port cannot show cubes, so the controller's own backup of what it was sent is run as well.
    let backup = host.until("SENDPROG\r", "(END)\r\n>");
    sandbox.write("there.cbu", backup.replacen("SENDPROG", "", 1));
    let there = run(&format!("there.cbu {scene}"));
    for cube in here["objects"].as_array().unwrap() {
        let center = serde_json::from_value(cube["center_mm"].clone()).unwrap();
        assert!(
            crate::support::off_by(&there, cube["name"].as_str().unwrap(), center) < 0.2,
            "{cube} in {there}"
        );
    }
    assert_eq!(
        ["encoders", "objects", "output"].map(|it| run(&format!("p.dnl {scene}"))[it] == here[it]),
        [true; 3]
    );

    for input in inputs {
        _ = host
            .done(&format!("DISABLE IN {input}"))
            .done(&format!("FORCE IN {input} 1"));
    }
    let output = here["output"].as_str().unwrap().replace('\n', "\r\n");
    host.done("RUN MAIN").expect("", &output);
    if !reply.is_empty() {
        host.line(reply, "");
    }
    while host.ask("STAT").lines().count() > 2 {}
    let encoders: Vec<i64> = (1..=5)
        .map(|axis| {
            host.ask(&format!("PRINT ENC[{axis}]"))
                .split('\0')
                .next()
                .unwrap()
                .parse()
                .unwrap()
        })
        .collect();
    assert_eq!(serde_json::json!(encoders), here["encoders"]);
}

#[test]
fn every_example_survives_the_journey_to_the_lab() {
    for example in ["pick-and-place", "tower", "pallet", "curve", "semaphore", "trigger"] {
        let sandbox = Sandbox::new();
        sandbox.call(&format!("new p --from {example}"));
        assert_survives_the_journey(&sandbox, &[], "");
    }
}

#[test]
fn every_solution_is_plain_lab_acl_and_survives_the_journey() {
    for (exercise, ..) in EXERCISES {
        let sandbox = Sandbox::new();
        sandbox.call(&format!("new p --from {exercise}"));
        assert_eq!(
            sandbox
                .write("p/main.acl", solution(exercise))
                .call("check p --lab")
                .status,
            0,
            "{exercise}"
        );
        match exercise {
            "count-inputs" => assert_survives_the_journey(&sandbox, &["2"], ""),
            "shared-arm" => assert_survives_the_journey(&sandbox, &["1", "2"], ""),
            "tower-height" | "deliver" => assert_survives_the_journey(&sandbox, &[], "2"),
            _ => assert_survives_the_journey(&sandbox, &[], ""),
        }
    }
}

#[test]
fn lines_pasted_into_the_console_are_typed_one_by_one() {
    let sandbox = Sandbox::new();
    let (mut master, slave) = serialport::TTYPort::pair().unwrap();
    serialport::SerialPort::set_timeout(&mut master, PATIENCE).unwrap();
    let device = serialport::SerialPort::name(&slave).unwrap();
    let terminal = || File::options().read(true).write(true).open(&device).unwrap();
    let mut command = sandbox.command("console");
    command.env("TERM", "xterm").stdin(terminal()).stdout(terminal());
    let _console = Served {
        child: command.spawn().unwrap(),
        address: device.clone(),
    };
    let mut person = Host(master);
    person.until("", ">");
    person.until(
        "\u{1b}[200~GLOBAL N\rSET N = 6 * 7\rPRINT N N\r\u{1b}[201~",
        "PRINT N N",
    );
    person.until("\r", "4242");
    // Not every terminal marks what is pasted.
    person.until("SET N = N + 1\rSET N = N * 2\rPRINT N N\r", "8686");
}

#[test]
fn a_link_is_taken_over_only_once_its_server_has_gone() {
    let sandbox = Sandbox::new();
    let first = Served::on_pty(&sandbox, "");
    first.open().done("GLOBAL FIRST");
    let second = sandbox.call("serve --pty port");
    assert!(second.status == 2 && second.stderr.contains("in use"), "{second:?}");
    first.open().line("PRINT FIRST", "0");

    drop(first);
    assert!(sandbox.path("port").is_symlink());
    Served::on_pty(&sandbox, "")
        .open()
        .line("PRINT FIRST", "FIRST VARIABLE UNDEFINED");
}

#[test]
fn a_project_that_is_sent_run_pulled_and_run_again_ends_the_same_each_time() {
    let sandbox = Sandbox::new();
    let source = "GLOBAL TOTAL\nDEFP P\nDEFP UP\nSETPV P 500 400 -300 20 10\nHERER UP 100 0 0 0 0\n\
    PROGRAM MAIN\nDEFINE I\nSET TOTAL = 0\nMOVED P\nFOR I = 3 TO 1\nGOSUB STEP\nSET TOTAL = TOTAL + I\nENDFOR\n\
    PRINT TOTAL \" AT \" ENC[1] \".\"\nEND\nPROGRAM STEP\nMOVED UP\nEND";
    let assert_ends_at = |project: &str, base: i32| {
        let report = sandbox.call(&format!("run {project} --json")).json();
        assert_eq!(report["output"], format!("6 AT {base}."));
        assert_eq!(report["encoders"], serde_json::json!([base, 400, -300, 20, 10]));
    };
    sandbox.write("p/main.acl", source);
    assert_ends_at("p", 800);

    let served = Served::on_pty(&sandbox, "--baud 9600");
    assert_eq!(sandbox.call("send p --port port").status, 0);
    served.open().done("RUN MAIN").expect("", "6 AT 800.");
    assert_eq!(sandbox.call("pull home --port port").status, 0);
    assert_ends_at("home", 800);
    assert_eq!(sandbox.call("pull home --port port").status, 2);

    // A position is taught in the lab, replaced by the next send, and put back from what that saved.
    served.open().done("SETPV P 1 900");
    let reply = sandbox.call("send p --port port --yes");
    assert!(
        reply.status == 0 && reply.stderr.contains("scorbot-backup-1"),
        "{reply:?}"
    );
    assert_ends_at("scorbot-backup-1", 1200);
    assert_eq!(
        sandbox
            .call("send scorbot-backup-1 --port port --yes --backup p")
            .status,
        1
    );
    served.open().done("RUN MAIN").expect("", "6 AT 800.");
    assert_eq!(
        sandbox
            .call("send scorbot-backup-1 --port port --yes --no-backup")
            .status,
        0
    );
    served.open().done("RUN MAIN").expect("", "6 AT 1200.");
    assert!(!sandbox.path("scorbot-backup-2").exists());
}

#[test]
fn a_paced_port_gives_a_reply_a_few_bytes_at_a_time() {
    let sandbox = Sandbox::new();
    let served = Served::new(&sandbox, "--tcp 0 --baud 10");
    let mut host = served.connect();
    host.0.write_all(b"LISTVAR\r").unwrap();
    assert!(host.0.read(&mut [0; 100]).unwrap() < "LISTVAR\r".len());
}

#[test]
fn ctrl_c_in_send_frees_the_port() {
    let sandbox = Sandbox::new();
    let served = Served::on_pty(&sandbox, "");
    served.open().done("GLOBAL N");
    let mut send = sandbox
        .write("a.acl", "GLOBAL N")
        .command("send a.acl --port port")
        .spawn()
        .unwrap();
    let _open_input = send.stdin.take();
    let mut said = BufReader::new(send.stderr.take().unwrap()).lines();
    assert!(said.next().unwrap().unwrap().contains("Replace them?"));
    let interrupt = format!("kill -INT {}", send.id());
    assert!(
        std::process::Command::new("sh")
            .args(["-c", &interrupt])
            .status()
            .unwrap()
            .success()
    );
    assert_eq!(send.wait().unwrap().code(), Some(1));
    served.open().done("SPEED 5");
}
