//! Prints the figures of docs/performance.md. Needs `lua5.4` and GNU `time`, and so Linux.
//!
//! `cargo bench --no-default-features --features harness [-- WORD]` runs the parts whose names contain the word.

mod work;

use std::error::Error;
use std::io::Write;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use scorbot_sim::harness::measure;
use scorbot_sim::harness::puzzles::{Puzzle, puzzle};
use serde_json::Value;

type Outcome<T = ()> = Result<T, Box<dyn Error>>;
type Part = fn(&Path) -> Outcome;

const HOUR: u64 = 360_000;

fn main() -> Outcome {
    let word = std::env::args()
        .skip(1)
        .find(|argument| !argument.starts_with('-'))
        .unwrap_or_default();
    // History goes first, since it reads this process's peak memory.
    let parts: [(&str, Part); 8] = [
        ("history", history),
        ("interpreter", interpreter),
        ("cell", cell),
        ("checking", checking),
        ("scale", scale),
        ("falling", falling),
        ("grading", grading),
        ("planning", planning),
    ];
    for (name, part) in parts.into_iter().filter(|(name, _)| name.contains(&word)) {
        println!("## {name}");
        part(tempfile::tempdir()?.path())?;
    }
    Ok(())
}

/// `SCORBOT` in the environment names another build, to compare with.
fn scorbot() -> String {
    std::env::var("SCORBOT").unwrap_or_else(|_| env!("CARGO_BIN_EXE_scorbot").into())
}

/// The quickest of several runs.
struct Run {
    seconds: f64,
    megabytes: f64,
    stdout: String,
}

impl Run {
    fn of(folder: &Path, program: &str, arguments: &str, times: usize) -> Outcome<Self> {
        let once = |_| -> Outcome<Self> {
            let mut command = Command::new("/usr/bin/time");
            let start = Instant::now();
            let output = command
                .args(["-f", "%M", program])
                .args(arguments.split(' '))
                .current_dir(folder)
                .output()?;
            let seconds = start.elapsed().as_secs_f64();
            let stderr = String::from_utf8(output.stderr)?;
            let kilobytes = stderr
                .lines()
                .last()
                .filter(|_| output.status.success())
                .ok_or(stderr.as_str())?;
            Ok(Self {
                seconds,
                megabytes: kilobytes.parse::<f64>()? / 1024.0,
                stdout: String::from_utf8(output.stdout)?,
            })
        };
        let runs = (0..times).map(once).collect::<Outcome<Vec<_>>>()?;
        Ok(runs
            .into_iter()
            .min_by(|a, b| a.seconds.total_cmp(&b.seconds))
            .ok_or("no runs")?)
    }

    fn scorbot(folder: &Path, arguments: &str, times: usize) -> Outcome<Self> {
        Self::of(folder, &scorbot(), arguments, times)
    }

    fn project(folder: &Path, program: &str, cubes: usize, times: usize) -> Outcome<Self> {
        write_project(folder, program, cubes)?;
        Self::scorbot(folder, "run . --json --max-time 1e6", times)
    }

    fn print(&self, name: &str) {
        let ticks = serde_json::from_str::<Value>(&self.stdout)
            .ok()
            .and_then(|report| report["ticks"].as_f64());
        let pace = ticks.filter(|&ticks| ticks > 1e5).map(|ticks| {
            format!(
                ", {:.2} simulated hours at {:.0} times real time",
                ticks / HOUR as f64,
                ticks / 100.0 / self.seconds
            )
        });
        println!(
            "{name}: {:.0} ms, {:.1} MB{}",
            self.seconds * 1000.0,
            self.megabytes,
            pace.unwrap_or_default()
        );
    }
}

fn write_project(folder: &Path, program: &str, cubes: usize) -> Outcome {
    std::fs::write(folder.join("main.acl"), program)?;
    Ok(std::fs::write(folder.join("scene.toml"), work::scene(cubes))?)
}

fn interpreter(folder: &Path) -> Outcome {
    for work::Contest { name, acl, lua } in work::CONTESTS {
        std::fs::write(folder.join("a.acl"), acl)?;
        std::fs::write(folder.join("a.lua"), lua)?;
        let ours = Run::scorbot(folder, "run a.acl --max-time 1e6", 7)?;
        let theirs = Run::of(folder, "lua5.4", "a.lua", 7)?;
        assert_eq!(ours.stdout, theirs.stdout, "{name}");
        let [ours, theirs] = [ours, theirs].map(|run| run.seconds * 1000.0);
        println!("{name}: {ours:.0} ms, Lua {theirs:.0} ms, ratio {:.2}", ours / theirs);
    }
    Ok(())
}

fn cell(folder: &Path) -> Outcome {
    let run = Run::project(folder, &work::handling(60, 0), 10, 5)?;
    assert!(
        run.stdout.contains("\"warnings\": []") || run.stdout.contains("\"warnings\":[]"),
        "{}",
        run.stdout
    );
    run.print("pick-and-place among 10 cubes");
    Run::project(folder, &work::handling(60, 20), 10, 3)?.print("the same, dropping each cube by 20 mm");
    Run::project(folder, "DELAY 3600000", 10, 5)?.print("waiting among 10 cubes");
    Ok(())
}

fn checking(folder: &Path) -> Outcome {
    for lines in [3000, 30_000] {
        let text = work::long_program(lines);
        let best = (0..20)
            .map(|_| measure::checking(&text))
            .min()
            .flatten()
            .ok_or("it has errors")?;
        println!("checking {lines} lines: {:.1} ms", best.as_secs_f64() * 1000.0);
    }
    Run::project(folder, &work::handling(1, 0).replace("TO 10", "TO 1"), 1, 20)?
        .print("`scorbot run` on one pick-and-place");
    Ok(())
}

fn scale(folder: &Path) -> Outcome {
    for times in [1, 10] {
        write_project(folder, &work::long_program(3000 * times), 0)?;
        Run::scorbot(folder, "check .", 5)?.print(&format!("`scorbot check` on {} lines", 3000 * times));
        Run::project(folder, &work::positions(2400 * times), 0, 5)?.print(&format!("{} positions", 2400 * times));
        Run::project(folder, &work::handling(60, 0), 10 * times, 3)?.print(&format!("{} cubes", 10 * times));
    }
    Run::project(folder, &work::handling(600, 0), 10, 1)?.print("10 cubes, ten times as long");
    Ok(())
}

fn falling(folder: &Path) -> Outcome {
    std::fs::write(folder.join("main.acl"), "DELAY 300")?;
    for (name, layers, lean_mm) in [
        ("side by side", 1, 0.0),
        ("into columns of five", 5, 0.0),
        ("into heaps of five", 5, 15.0),
    ] {
        let mut times = Vec::new();
        for cubes in [50, 500] {
            std::fs::write(folder.join("scene.toml"), work::falling(cubes, layers, lean_mm))?;
            times.push(1000.0 * Run::scorbot(folder, "run . --json", 3)?.seconds);
        }
        println!(
            "falling {name}: 50 cubes {:.0} ms, 500 cubes {:.0} ms, ratio {:.1}",
            times[0],
            times[1],
            times[1] / times[0]
        );
    }
    Ok(())
}

fn planning(folder: &Path) -> Outcome {
    for (cubes, robot) in [(8, "er-v-plus"), (8, "er-vii"), (20, "er-v-plus"), (20, "er-vii")] {
        let mut times = Vec::new();
        for seed in 0..20 {
            let Puzzle { scene, goals } = puzzle(seed, cubes, robot);
            std::fs::write(folder.join("scene.toml"), scene)?;
            let mut command = Command::new(scorbot());
            command
                .args(["plan", "scene.toml", "--robot", robot])
                .args(goals.iter().flat_map(|goal| ["--goal", goal]));
            let start = Instant::now();
            if command.current_dir(folder).output()?.status.success() {
                times.push(start.elapsed());
            }
        }
        times.sort();
        let [median, slowest] =
            [times.len() / 2, times.len().saturating_sub(1)].map(|at| times.get(at).copied().unwrap_or_default());
        println!(
            "planning {cubes} cubes on {robot}: {} of 20 solved, median {median:.0?}, slowest {slowest:.0?}",
            times.len()
        );
    }
    Ok(())
}

fn grading(folder: &Path) -> Outcome {
    let solution = include_str!("../../acl-programs/exercises/pallet-3x3/solution.acl");
    let names: Vec<_> = (0..200).map(|number| format!("s{number}.acl")).collect();
    for name in &names {
        std::fs::write(folder.join(name), solution)?;
    }
    Run::scorbot(folder, &format!("grade pallet-3x3 {}", names.join(" ")), 1)?
        .print("200 correct answers to pallet-3x3");
    type Layout = fn(usize) -> String;
    let layouts: [(&str, Layout); 4] = [
        ("moodle", |at| {
            format!("Student {at}_{at}_assignsubmission_file_/main.acl")
        }),
        ("canvas", |at| format!("student{at}_{at}_9{at}_main.acl")),
        ("folders", |at| format!("student{at}/main.acl")),
        ("files", |at| format!("student{at}.acl")),
    ];
    for (layout, path_of) in layouts {
        let mut zip = zip::ZipWriter::new(std::fs::File::create(folder.join(format!("{layout}.zip")))?);
        for student in 0..300 {
            zip.start_file(path_of(student), zip::write::SimpleFileOptions::default())?;
            write!(zip, "* Student {student}\n{solution}")?;
        }
        zip.finish()?;
        Run::scorbot(
            folder,
            &format!("grade pallet-3x3 --class {layout}.zip --csv {layout}.csv --feedback {layout}"),
            1,
        )?
        .print(&format!("a class of 300 as {layout}, with a page for each"));
    }
    Ok(())
}

fn history(folder: &Path) -> Outcome {
    for (name, drop_mm, hours) in [
        ("setting cubes down", 0, 1),
        ("dropping each cube", 20, 1),
        ("dropping each cube", 20, 10),
    ] {
        write_project(folder, &work::handling(1000, drop_mm), 10)?;
        let mut recording = measure::Recording::of(folder, hours * HOUR).ok_or("the run ended")?;
        let first = recording.first_tick();
        let kept = hours * HOUR - recording.first_tick();
        let slowest = (1..=1000)
            .map(|seek| recording.seek(first + seek * 104_729 % kept))
            .max()
            .unwrap_or_default();
        let status = std::fs::read_to_string("/proc/self/status")?;
        let peak = status
            .split_once("VmHWM:")
            .and_then(|(_, rest)| rest.split_whitespace().next())
            .ok_or("no peak")?;
        let megabytes = peak.parse::<f64>()? / 1024.0;
        let kept = kept as f64 / HOUR as f64;
        println!("{hours} h {name}: {kept:.1} h kept, peak {megabytes:.0} MB, slowest of 1000 seeks {slowest:.1?}");
    }
    Ok(())
}
