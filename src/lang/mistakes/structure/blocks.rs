//! How other languages open and close their blocks.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Program,
    If,
    For,
    While,
    Repeat,
    Switch,
}

pub struct Row {
    pub number: u32,
    pub indent: usize,
    pub words: Vec<String>,
}

impl Row {
    pub fn words(&self) -> Vec<&str> {
        self.words.iter().map(String::as_str).collect()
    }
}

/// Which blocks a line may be meant to end. An empty list is any.
pub fn closes(words: &[&str]) -> Option<&'static [Kind]> {
    Some(match words {
        ["ENDIF" | "FI" | "END_IF"] | ["END", "IF"] => &[Kind::If],
        ["ENDFOR" | "END_FOR"] | ["END", "FOR"] | ["NEXT"] | ["NEXT" | "ENDFOR", _] => &[Kind::For],
        ["ENDWHILE" | "WEND" | "END_WHILE"] | ["END", "WHILE"] => &[Kind::While],
        ["LOOP" | "DONE"] => &[Kind::While, Kind::Repeat, Kind::For],
        ["ENDPROGRAM" | "ENDSUB" | "ENDPROC" | "ENDFUNCTION"] | ["END", "PROGRAM" | "SUB" | "FUNCTION"] => {
            &[Kind::Program]
        }
        ["ENDSWITCH"] | ["END", "SWITCH" | "SELECT"] => &[Kind::Switch],
        ["}"] => &[],
        _ => return None,
    })
}

pub fn starts_program(row: &Row) -> bool {
    ["PROGRAM", "SUB", "FUNCTION", "DEF", "VOID", "PROCEDURE"].contains(&row.words[0].as_str()) && row.words.len() > 1
}

/// A line that opens a block, without the `{`, `:`, THEN or DO at its end.
pub fn without_opening_mark<'a, 'b>(words: &'a [&'b str]) -> (&'a [&'b str], Option<&'b str>) {
    const OPENERS: [&str; 17] = [
        "IF",
        "ANDIF",
        "ORIF",
        "ELSE",
        "ELIF",
        "ELSEIF",
        "ELSIF",
        "FOR",
        "WHILE",
        "DO",
        "REPEAT",
        "PROGRAM",
        "DEF",
        "VOID",
        "FUNCTION",
        "SUB",
        "PROCEDURE",
    ];
    match words {
        [first, .., mark @ ("{" | ":" | "THEN" | "DO")] if OPENERS.contains(first) => {
            (&words[..words.len() - 1], Some(mark))
        }
        _ => (words, None),
    }
}
