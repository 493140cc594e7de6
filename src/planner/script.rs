//! Writes carries as plain lab ACL. A trial runs the same lines that the finished program has.

use std::collections::BTreeMap;

use super::carry::{Carry, Detour, End, Grasp, Leg, Station};
use super::goal::TablePlace;
use super::names::Namer;
use crate::cell::Cell;
use crate::lang::action::COORDINATES;
use crate::lang::{Message, msg};
use crate::robot::Model;

/// The real controller keeps 40 characters of a comment.
const COMMENT_WIDTH: usize = 38;
const SPEED: i32 = 50;

/// A carry with its purpose.
#[derive(Clone, Debug)]
pub struct PlanStep {
    pub carry: Carry,
    pub words: Message,
}

#[derive(Clone, Debug)]
enum ScriptLine {
    Code(String, Leg),
    Comment { indent: &'static str, words: Message },
}

/// A program whose comments are not in any language yet.
#[derive(Clone, Debug)]
pub struct Script {
    lines: Vec<ScriptLine>,
    /// The program to run.
    pub entry: String,
}

impl Script {
    pub fn new(goals: &[Message], steps: &[PlanStep], mut namer: Namer, model: &Model, cell: &Cell) -> Self {
        let shared = SharedNames::new(steps, &mut namer);
        let mut writer = ScriptWriter {
            namer,
            cell,
            taught: BTreeMap::new(),
            setup: Vec::new(),
            body: Vec::new(),
        };
        writer.setup.extend(
            [msg!("script-heading")]
                .iter()
                .chain(goals)
                .map(|words| comment("", words.clone())),
        );
        writer.setup.push(code(""));
        for (number, step) in (1_usize..).zip(steps) {
            writer.body.push(comment(
                "  ",
                msg!("plan-numbered", number = number, words = step.words.clone()),
            ));
            writer.call(&step.carry, &shared);
        }
        let mut lines = writer.setup;
        if !steps.is_empty() {
            lines.push(comment("", msg!("script-shared", name = &shared.carry)));
            lines.extend(shared.declarations().lines().map(code));
        }
        lines.extend(format!("\nPROGRAM {}\n  SPEED {SPEED}", shared.entry).lines().map(code));
        lines.extend(writer.body);
        lines.push(code("END"));
        if !steps.is_empty() {
            let height_axis = model.shown_axes().iter().position(|&axis| axis == 2).unwrap_or(2);
            lines.extend(shared.subroutine(COORDINATES[height_axis]));
        }
        Self {
            lines,
            entry: shared.entry,
        }
    }

    pub fn text(&self, say: impl Fn(&Message) -> String) -> String {
        let mut text = String::new();
        for line in &self.lines {
            match line {
                ScriptLine::Code(code, _) => text.extend([code, "\n"]),
                ScriptLine::Comment { indent, words } => {
                    for part in wrapped(&say(words)) {
                        text.extend([indent, "* ", &part, "\n"]);
                    }
                }
            }
        }
        text
    }

    /// For a line of the text without comments.
    pub fn leg_at(&self, line: u32) -> Option<Leg> {
        let mut legs = self.lines.iter().filter_map(|line| {
            if let ScriptLine::Code(_, leg) = line {
                Some(*leg)
            } else {
                None
            }
        });
        legs.nth((line as usize).checked_sub(1)?)
    }
}

fn code(text: &str) -> ScriptLine {
    ScriptLine::Code(text.into(), Leg::Approach)
}

fn comment(indent: &'static str, words: Message) -> ScriptLine {
    ScriptLine::Comment { indent, words }
}

/// In ASCII, which is all that the lab's line carries.
fn wrapped(text: &str) -> Vec<String> {
    let plain = deunicode::deunicode(text);
    let mut lines: Vec<String> = Vec::new();
    for word in plain
        .split(|letter: char| !letter.is_ascii_graphic())
        .filter(|word| !word.is_empty())
    {
        match lines
            .last_mut()
            .filter(|line| line.len() + 1 + word.len() <= COMMENT_WIDTH)
        {
            Some(line) => line.extend([" ", word]),
            None => lines.push(format!("{word:.COMMENT_WIDTH$}")),
        }
    }
    lines
}

/// What the main program and the subroutine both use. What no carry needs is left out.
struct SharedNames {
    entry: String,
    carry: String,
    pick: String,
    put: String,
    up: String,
    high: String,
    gap: Option<String>,
    /// A flag, and two positions.
    round: Option<[String; 3]>,
}

impl SharedNames {
    fn new(steps: &[PlanStep], namer: &mut Namer) -> Self {
        let is_ever_narrow = steps.iter().any(|step| step.carry.grasp.jaw != Grasp::WIDE_OPEN);
        let ever_goes_round = steps.iter().any(|step| step.carry.crossing.detour.is_some());
        let [entry, carry, pick, put, up, high] =
            ["PLAN", "CARRY", "PICK", "PUT", "UP", "HIGH"].map(|word| namer.word(word));
        let gap = is_ever_narrow.then(|| namer.word("GAP"));
        let round = ever_goes_round.then(|| ["ROUND", "VIA1", "VIA2"].map(|word| namer.word(word)));
        Self {
            entry,
            carry,
            pick,
            put,
            up,
            high,
            gap,
            round,
        }
    }

    fn declarations(&self) -> String {
        let vias = self.round.iter().flat_map(|[_, vias @ ..]| vias);
        let positions: Vec<_> = [&self.pick, &self.put, &self.up]
            .into_iter()
            .chain(vias)
            .map(|name| format!("DEFP {name}"))
            .collect();
        let variables = [&self.high]
            .into_iter()
            .chain(&self.gap)
            .chain(self.round.iter().map(|[flag, ..]| flag));
        format!(
            "{}\nGLOBAL {}",
            positions.join("\n"),
            variables.cloned().collect::<Vec<_>>().join(" ")
        )
    }

    fn subroutine(&self, height: &str) -> Vec<ScriptLine> {
        let Self {
            carry,
            pick,
            put,
            up,
            high,
            ..
        } = self;
        let open = self.gap.as_ref().map_or("OPEN".into(), |gap| format!("JAW {gap}"));
        let above = |place: &str| format!("SETP {up} = {place}\nSETPVC {up} {height} {high}\nMOVED {up}");
        let round = self
            .round
            .as_ref()
            .map(|[flag, first, second]| format!("IF {flag} = 1\n  MOVELD {first}\n  MOVED {second}\nENDIF\n"));
        let parts = [
            (
                msg!("script-approach", pick = pick, high = high),
                Leg::Approach,
                above(pick),
            ),
            (
                msg!("script-pick"),
                Leg::At(End::Pick),
                format!("{open}\nMOVELD {pick}\nCLOSE\nMOVELD {up}"),
            ),
            (
                msg!("script-across", put = put),
                Leg::Across,
                round.unwrap_or_default() + &above(put),
            ),
            (
                msg!("script-put"),
                Leg::At(End::Put),
                format!("MOVELD {put}\n{open}\nMOVELD {up}"),
            ),
        ];
        let mut lines = vec![code(""), code(&format!("PROGRAM {carry}"))];
        for (words, leg, text) in parts {
            lines.push(comment("  ", words));
            lines.extend(text.lines().map(|line| ScriptLine::Code(format!("  {line}"), leg)));
        }
        lines.push(ScriptLine::Code("END".into(), Leg::At(End::Put)));
        lines
    }
}

struct ScriptWriter<'a> {
    namer: Namer,
    cell: &'a Cell,
    /// Each position's name, by its piece and its values.
    taught: BTreeMap<(Option<usize>, [i32; 5]), String>,
    setup: Vec<ScriptLine>,
    body: Vec<ScriptLine>,
}

impl ScriptWriter<'_> {
    /// The main program's lines for one carry.
    fn call(&mut self, carry: &Carry, shared: &SharedNames) {
        let mut lines = Vec::new();
        if let Some([first, second]) = self.detour(carry.approach) {
            lines.extend([format!("MOVELD {first}"), format!("MOVED {second}")]);
        }
        for (name, station) in [(&shared.pick, carry.grasp.pick), (&shared.put, carry.grasp.put)] {
            lines.push(format!("SETP {name} = {}", self.position(Some(carry.piece), station)));
        }
        let tenths = libm::round(10.0 * (carry.crossing.height_mm - self.cell.base_mm().z));
        lines.push(format!("SET {} = {tenths}", shared.high));
        lines.extend(shared.gap.iter().map(|gap| format!("SET {gap} = {}", carry.grasp.jaw)));
        if let Some([flag, vias @ ..]) = &shared.round {
            lines.push(format!("SET {flag} = {}", u8::from(carry.crossing.detour.is_some())));
            let ways = self.detour(carry.crossing.detour).into_iter().flatten();
            lines.extend(vias.iter().zip(ways).map(|(via, way)| format!("SETP {via} = {way}")));
        }
        lines.push(format!("GOSUB {}", shared.carry));
        self.body.extend(lines.iter().map(|line| code(&format!("  {line}"))));
    }

    fn detour(&mut self, detour: Option<Detour>) -> Option<[String; 2]> {
        Some(detour?.map(|station| self.position(None, station)))
    }

    fn position(&mut self, piece: Option<usize>, station: Station) -> String {
        if let Some(name) = self.taught.get(&(piece, station.values)) {
            return name.clone();
        }
        let (name, words) = match piece.map(|piece| &self.cell.pieces()[piece].name) {
            Some(cube) => (
                self.namer.after_piece(cube),
                msg!("plan-goal-at", cube = cube, place = TablePlace(station.tip).to_string()),
            ),
            None => (self.namer.numbered("WAY", 1), msg!("script-way")),
        };
        self.setup.push(comment("", words));
        let values = station.values.map(|value| value.to_string()).join("\n");
        self.setup
            .extend(format!("DEFP {name}\nTEACH {name}\n{values}\n\n").lines().map(code));
        self.taught.insert((piece, station.values), name.clone());
        name
    }
}
