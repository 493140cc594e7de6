//! Lines that are ACL once their syntax is mended, but would not mean what they did in the student's language.

use super::rewrite::Rewrite;
use super::words::{Names, is_text};
use crate::lang::msg;

/// Elsewhere a lone value is true unless it is 0. In ACL it must be above 0.
pub fn truth(words: &[&str], names: Names) -> Option<Rewrite> {
    match words {
        [command @ ("IF" | "ANDIF" | "ORIF"), value] if names.is_variable(value) => {
            Rewrite::certain(msg!("syntax_not"), format!("{command} {value} <> 0"))
        }
        _ => None,
    }
}

/// `"n=%d\n"` with its values, and Python's `f"n={N}"`.
pub fn formats(words: &[&str], names: Names) -> Option<Rewrite> {
    let (command, text, mut values) = match words {
        [command @ ("PRINT" | "PRINTLN"), "F", text] if is_text(text) && !names.is_variable("F") => {
            let spread = text.replace('{', "\" ").replace('}', " \"").replace("\"\"", "");
            return Rewrite::certain(msg!("syntax_format"), format!("{command} {spread}"));
        }
        [command @ ("PRINT" | "PRINTLN"), text, values @ ..]
            if ["%d", "%i", "\\n"].iter().any(|mark| text.contains(mark)) =>
        {
            (command, text.replace("%i", "%d"), values.iter())
        }
        _ => return None,
    };
    let mut spread = text.replace("\\n", "");
    while spread.contains("%d") {
        spread = spread.replacen("%d", &format!("\" {} \"", values.next()?), 1);
    }
    let rest: Vec<_> = values.copied().collect();
    let line = format!("{command} {} {}", spread.replace("\"\"", ""), rest.join(" "));
    // PRINTLN breaks the line before its text, and not after.
    if text.contains("\\n") {
        Rewrite::likely(msg!("syntax_format"), line.replacen(command, "PRINTLN", 1))
    } else {
        Rewrite::certain(msg!("syntax_format"), line)
    }
}
