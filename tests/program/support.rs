use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// Every file below a folder, in name order.
pub fn files_in(folder: &Path) -> Vec<PathBuf> {
    let mut entries: Vec<_> = std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    entries.sort();
    entries
        .into_iter()
        .flat_map(|path| if path.is_dir() { files_in(&path) } else { vec![path] })
        .collect()
}

/// An empty folder to call `scorbot` in.
pub struct Sandbox(tempfile::TempDir);

#[derive(Debug)]
pub struct Reply {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Reply {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }
}

impl Sandbox {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// The arguments are split at blanks. `$ROOT` stands for the checkout.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_scorbot"));
        command.args(
            arguments
                .split_whitespace()
                .map(|argument| argument.replace("$ROOT", root().to_str().unwrap())),
        );
        command
            .current_dir(self.0.path())
            .env("LANGUAGE", "en")
            .env("LC_ALL", "C")
            .env("HOME", self.0.path());
        command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    pub fn call(&self, arguments: &str) -> Reply {
        self.call_with_input(arguments, "")
    }

    pub fn call_with_input(&self, arguments: &str, input: &str) -> Reply {
        let mut child = self.command(arguments).spawn().unwrap();
        // A program that has already ended has closed its input.
        _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        let output = child.wait_with_output().unwrap();
        let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert!(!stderr.contains("panicked"), "{stderr}");
        Reply {
            status: output.status.code().unwrap(),
            stdout,
            stderr,
        }
    }
}

/// How far a cube in a report is from a point.
pub fn off_by(report: &Value, cube: &str, expected: [f64; 3]) -> f64 {
    let object = report["objects"]
        .as_array()
        .unwrap()
        .iter()
        .find(|object| object["name"] == cube)
        .unwrap();
    (0..3)
        .map(|axis| (object["center_mm"][axis].as_f64().unwrap() - expected[axis]).powi(2))
        .sum::<f64>()
        .sqrt()
}
