//! The keys that move the cursor further than egui's text field knows how to.

use egui::text::{CCursor, CCursorRange};
use egui::{Id, Key, Modifiers, TextEdit, Ui};

use super::edits::indent_of;

/// Home, Page Up and Page Down, with or without Shift. Gives by how many lines the text should scroll, if one was pressed.
pub fn take_keys(ui: &Ui, id: Id, text: &str, page_lines: usize) -> Option<isize> {
    let mut state = TextEdit::load_state(ui.ctx(), id)?;
    let mut range = state.cursor.char_range()?;
    let mut scrolled = None;
    for key in [Key::Home, Key::PageUp, Key::PageDown] {
        // egui lets a plain key match one with Shift, so that goes first.
        for modifiers in [Modifiers::SHIFT, Modifiers::NONE] {
            for _ in 0..ui.input_mut(|input| input.count_and_consume_key(modifiers, key)) {
                let lines = match key {
                    Key::PageUp => -page_lines.cast_signed(),
                    Key::PageDown => page_lines.cast_signed(),
                    _ => 0,
                };
                let byte = byte_of(text, range.primary);
                let to = cursor_at(
                    text,
                    if lines == 0 {
                        home(text, byte)
                    } else {
                        lines_on(text, byte, lines)
                    },
                );
                range = if modifiers.shift {
                    CCursorRange::two(range.secondary, to)
                } else {
                    CCursorRange::one(to)
                };
                *scrolled.get_or_insert(0) += lines;
            }
        }
    }
    state.cursor.set_char_range(Some(range));
    state.store(ui.ctx(), id);
    scrolled
}

fn line_start(text: &str, byte: usize) -> usize {
    text[..byte].rfind('\n').map_or(0, |end| end + 1)
}

/// To the line's first word, and from there to its very start.
fn home(text: &str, byte: usize) -> usize {
    let start = line_start(text, byte);
    let first_word = start + indent_of(&text[start..]).len();
    if byte == first_word { start } else { first_word }
}

/// The same column of another line, or the end of the text that comes first.
fn lines_on(text: &str, byte: usize, lines: isize) -> usize {
    let start = line_start(text, byte);
    let column = text[start..byte].chars().count();
    let Some(wanted) = text[..start].matches('\n').count().checked_add_signed(lines) else {
        return 0;
    };
    let mut offset = 0;
    for (number, line) in text.split('\n').enumerate() {
        if number == wanted {
            return offset + line.char_indices().nth(column).map_or(line.len(), |(at, _)| at);
        }
        offset += line.len() + 1;
    }
    text.len()
}

pub fn cursor_at(text: &str, byte: usize) -> CCursor {
    CCursor::new(text[..text.floor_char_boundary(byte)].chars().count())
}

pub fn byte_of(text: &str, cursor: CCursor) -> usize {
    text.char_indices()
        .nth(cursor.index.0)
        .map_or(text.len(), |(byte, _)| byte)
}
