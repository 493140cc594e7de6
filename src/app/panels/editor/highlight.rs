//! Colours a file with the language's own lexer.

use egui::FontId;
use egui::text::{LayoutJob, TextFormat};

use crate::app::theme::color;
use crate::lang::action::{Binary, Unary};
use crate::lang::commands::Keyword;
use crate::lang::syntax::lexer::{self, Token, TokenKind};
use crate::project::settings::EditorColors;

const JOINING_WORDS: [&str; 6] = ["TO", "BY", "FROM", "PVAL", "PVALC", "PSTATUS"];

pub fn highlight(text: &str, colors: &EditorColors, font: &FontId) -> LayoutJob {
    let mut job = LayoutJob::default();
    job.wrap.max_width = f32::INFINITY;
    let mut append = |piece: &str, ink| job.append(piece, 0.0, TextFormat::simple(font.clone(), color(ink)));
    for line in text.split_inclusive('\n') {
        // Blanks take the colour of the token before them, which halves the number of sections.
        let mut start = 0;
        let mut ink = colors.name;
        for (index, token) in lexer::tokens(line.trim_end_matches('\n')).enumerate() {
            let next = match token.kind {
                _ if index == 0 && token.is("*") => colors.comment,
                TokenKind::Comment => colors.comment,
                TokenKind::Word if index == 0 && Keyword::find(token.text).is_some() => colors.command,
                TokenKind::Word if index > 1 && is_operator(&token) => colors.command,
                TokenKind::Digits | TokenKind::Decimal => colors.number,
                TokenKind::Text | TokenKind::UnclosedText => colors.text,
                _ => colors.name,
            };
            if next != ink && index > 0 {
                append(&line[start..token.span.start], ink);
                start = token.span.start;
            }
            ink = next;
            if index == 0 && token.is("*") {
                break;
            }
        }
        append(&line[start..], ink);
    }
    if text.is_empty() {
        append("", colors.name);
    }
    job
}

fn is_operator(token: &Token) -> bool {
    let operators = Binary::WORDS
        .iter()
        .map(|&(word, _)| word)
        .chain(Unary::WORDS.map(|(word, _)| word));
    operators.chain(JOINING_WORDS).any(|word| token.is(word))
}
