//! What word processors, web pages and terminals do to a program on its way. Each cause is one mistake for the whole file.

use crate::lang::syntax::lexer::{self, TokenKind};
use crate::lang::syntax::listing;
use crate::lang::{Message, Span, commands::Keyword, msg};

/// Word's Shift+Enter, and the like.
const BREAKS: [char; 4] = ['\u{B}', '\u{85}', '\u{2028}', '\u{2029}'];
const DASHES: &str = "‐‑‒–—―−﹣";
const INVISIBLE: &str = "\u{AD}\u{61C}\u{200C}\u{200D}\u{200E}\u{200F}\u{202A}\u{202B}\u{202C}\u{202D}\u{202E}\u{2060}\u{2066}\u{2067}\u{2068}\u{2069}\u{FE0F}";
/// Cyrillic and Greek letters, and the Latin ones that they look like.
const LOOK_ALIKES: [&str; 2] = [
    "АВЕКМНОРСТХІЈЅУаеорсухіјѕΑΒΕΖΗΙΚΜΝΟΡΤΥΧο",
    "ABEKMHOPCTXIJSYaeopcyxijsABEZHIKMNOPTYXo",
];

pub struct Cleaned {
    pub text: String,
    /// The first cause, and where it shows.
    pub message: Message,
    pub line: u32,
    pub span: Span,
}

type Cleaner = fn(&str) -> Option<Cleaned>;

const CLEANERS: [Cleaner; 8] = [
    colour_codes,
    entities,
    split_words,
    line_breaks,
    fence,
    characters,
    numbering,
    double_spacing,
];

/// `None` if no cause shows.
pub fn clean(text: &str) -> Option<Cleaned> {
    let mut all: Option<Cleaned> = None;
    for cleaner in CLEANERS {
        let Some(next) = cleaner(all.as_ref().map_or(text, |so_far| &so_far.text)) else {
            continue;
        };
        all = Some(match all {
            Some(first) => Cleaned {
                text: next.text,
                ..first
            },
            None => next,
        });
    }
    all
}

/// Whether the text would be misread with no error to show for it: after a break that is not seen as one, a comment
/// swallows the rest, and an answer takes its line's number for its first digits.
pub fn misleads(text: &str) -> bool {
    let hides_commands = |line: &str| line.split(BREAKS).skip(1).any(|rest| listing::keyword(rest).is_some());
    let is_numbered_answer = |line: &str| {
        line.split_whitespace()
            .filter(|word| word.parse::<u32>().is_ok())
            .count()
            == 2
            && line.split_whitespace().count() == 2
    };
    (!text.is_ascii() || text.contains('\u{B}')) && text.split('\n').any(hides_commands)
        || text.trim_start().starts_with(|first: char| first.is_ascii_digit())
            && text.lines().any(is_numbered_answer)
            && numbering(text).is_some()
}

fn found(original: &str, byte: usize, length: usize, message: Message, text: String) -> Option<Cleaned> {
    let before = &original[..byte];
    let start = byte - before.rfind('\n').map_or(0, |at| at + 1);
    Some(Cleaned {
        text,
        message,
        line: before.matches('\n').count() as u32 + 1,
        span: Span {
            start,
            end: start + length,
        },
    })
}

fn colour_codes(text: &str) -> Option<Cleaned> {
    let first = text.find("\u{1B}[")?;
    let mut parts = text.split("\u{1B}[");
    let mut plain = parts.next()?.to_owned();
    for part in parts {
        let after_numbers = part.trim_start_matches(|letter: char| letter.is_ascii_digit() || ";?".contains(letter));
        plain += after_numbers
            .strip_prefix(|letter: char| letter.is_ascii_alphabetic())
            .unwrap_or(after_numbers);
    }
    found(text, first, 2, msg!("pasted_colours"), plain)
}

/// From a web page's source.
fn entities(text: &str) -> Option<Cleaned> {
    const ENTITIES: [[&str; 2]; 4] = [["&lt;", "<"], ["&gt;", ">"], ["&quot;", "\""], ["&nbsp;", " "]];
    let first = ENTITIES.iter().filter_map(|[entity, _]| text.find(entity)).min()?;
    let plain = ENTITIES
        .iter()
        .fold(text.to_owned(), |text, [entity, plain]| text.replace(entity, plain));
    found(text, first, 4, msg!("pasted_entities"), plain)
}

/// Between words, these pass for blanks.
fn split_words(text: &str) -> Option<Cleaned> {
    const WIDTHLESS: [char; 2] = ['\u{200B}', '\u{FEFF}'];
    let (first, mark) = text.match_indices(WIDTHLESS).next()?;
    let code = format!("U+{:04X}", u32::from(mark.chars().next()?));
    found(
        text,
        first,
        mark.len(),
        msg!("pasted_invisible", code = code),
        text.replace(WIDTHLESS, ""),
    )
}

fn line_breaks(text: &str) -> Option<Cleaned> {
    found(
        text,
        text.find(BREAKS)?,
        0,
        msg!("pasted_breaks"),
        text.replace(BREAKS, "\n"),
    )
}

/// The prose around the fences becomes comments.
fn fence(text: &str) -> Option<Cleaned> {
    let is_fence = |line: &str| ["```", "~~~"].iter().any(|mark| line.trim_start().starts_with(mark));
    let first = text
        .split_inclusive('\n')
        .take_while(|line| !is_fence(line))
        .map(str::len)
        .sum::<usize>();
    let fences = text.lines().filter(|line| is_fence(line)).count();
    let mut is_code = !fences.is_multiple_of(2);
    let mut plain = String::new();
    for line in text.lines() {
        if is_fence(line) {
            is_code = !is_code || !fences.is_multiple_of(2);
        } else {
            plain += if is_code || line.trim().is_empty() { "" } else { "// " };
            plain += line;
            plain.push('\n');
        }
    }
    found(text, first, 0, msg!("pasted_fence"), plain).filter(|_| fences > 0)
}

/// The ASCII for a character, and what to call it.
fn plain_character(letter: char) -> Option<(String, Message)> {
    let code = format!("U+{:04X}", u32::from(letter));
    let named = |key, plain: String| {
        Some((
            plain.clone(),
            msg!(key, letter = letter.to_string(), code = &code, plain = plain),
        ))
    };
    let [theirs, ours] = LOOK_ALIKES;
    match letter {
        _ if DASHES.contains(letter) => named("pasted_dash", "-".into()),
        _ if INVISIBLE.contains(letter) => named("pasted_invisible", String::new()),
        _ if let Some(at) = theirs.chars().position(|it| it == letter) => {
            named("pasted_look-alike", ours[at..=at].into())
        }
        '≠' => named("pasted_look-alike", "<>".into()),
        '×' | '∗' => named("pasted_look-alike", "*".into()),
        '\u{FB00}'..='\u{FB06}' => named("pasted_ligature", deunicode::deunicode_char(letter)?.into()),
        '≤' | '≥' | '÷' | '\u{FF01}'..='\u{FF5E}' => {
            named("pasted_look-alike", deunicode::deunicode_char(letter)?.into())
        }
        _ => None,
    }
}

/// Texts and comments may hold anything.
fn characters(text: &str) -> Option<Cleaned> {
    let mut plain = String::new();
    let mut first = None;
    let mut offset = 0;
    for line in text.split_inclusive('\n') {
        let mut copied = 0;
        let mut has_command = false;
        for token in lexer::tokens(line) {
            if !has_command && Keyword::find(token.text) == Some(Keyword::Comment) {
                break;
            }
            has_command |= token.kind == TokenKind::Word;
            let Some((ours, message)) = token
                .text
                .chars()
                .next()
                .filter(|_| token.kind == TokenKind::Unknown)
                .and_then(plain_character)
            else {
                continue;
            };
            first.get_or_insert((offset + token.span.start, token.text.len(), message));
            plain += &line[copied..token.span.start];
            plain += &ours;
            copied = token.span.end;
        }
        plain += &line[copied..];
        offset += line.len();
    }
    let (byte, length, message) = first?;
    found(text, byte, length, message, plain)
}

/// Numbers that go up in even steps, before every line. The controller's own, with a colon, need no cleaning.
fn numbering(text: &str) -> Option<Cleaned> {
    let mut numbers = Vec::new();
    let mut plain = String::new();
    for line in text.lines() {
        let rest = line
            .trim_start()
            .trim_start_matches(|letter: char| letter.is_ascii_digit());
        if !line.trim().is_empty() {
            numbers.push(line[..line.len() - rest.len()].trim().parse::<i64>().ok()?);
        }
        let rest = rest.strip_prefix(['.', ')', '|', ':']).unwrap_or(rest);
        plain += rest.strip_prefix([' ', '\t']).unwrap_or(rest);
        plain.push('\n');
    }
    let is_even = numbers.len() > 1
        && numbers
            .windows(2)
            .all(|pair| pair[1] > pair[0] && pair[1] - pair[0] <= 10);
    found(
        text,
        text.len() - text.trim_start().len(),
        1,
        msg!("pasted_numbers"),
        plain,
    )
    .filter(|_| is_even)
}

fn double_spacing(text: &str) -> Option<Cleaned> {
    let lines: Vec<_> = text.trim_start_matches('\n').lines().collect();
    let is_spaced = lines.len() > 4 && lines.iter().skip(1).step_by(2).all(|line| line.trim().is_empty());
    let plain = lines.iter().step_by(2).flat_map(|line| [*line, "\n"]).collect();
    found(text, 0, 0, msg!("pasted_spacing"), plain).filter(|_| is_spaced)
}
