//! Small pieces that several panels use.

use std::str::FromStr;

use egui::{Align, Button, Color32, Key, Response, RichText, TextEdit, Ui, WidgetInfo, WidgetType};

use super::locale::{language, tr};
use super::theme::Palette;
use crate::lang::{Diagnostic, Place};

/// A line of coloured text that may lead to a place in a program.
pub struct Caption {
    pub text: String,
    pub color: Color32,
    pub place: Option<Place>,
}

impl Caption {
    pub fn new(text: String, color: Color32) -> Self {
        Self {
            text,
            color,
            place: None,
        }
    }
}

/// Gives a widget the name that screen readers, and tests, know it by.
pub fn named(response: Response, kind: WidgetType, name: &str) -> Response {
    response.widget_info(|| WidgetInfo::labeled(kind, response.enabled(), name));
    response
}

/// A button that shows a symbol, and says what it does on hover.
pub fn icon_button(ui: &mut Ui, enabled: bool, symbol: &str, name: &str) -> bool {
    let response = ui.add_enabled(enabled, Button::new(symbol).min_size(egui::vec2(24.0, 0.0)));
    named(response, WidgetType::Button, name)
        .on_hover_text(name)
        .on_disabled_hover_text(name)
        .clicked()
}

pub fn filled_button(text: impl Into<String>, fill: Color32) -> Button<'static> {
    Button::new(RichText::new(text).color(Color32::WHITE)).fill(fill)
}

/// A field that has text of its own to take back.
#[derive(Clone)]
struct OwnsUndo(bool);

/// Whether Ctrl+Z is for the field that has the focus, and not for the project.
pub fn field_owns_undo(context: &egui::Context) -> bool {
    let focused = context.memory(egui::Memory::focused);
    focused
        .and_then(|id| context.data(|data| data.get_temp(id)))
        .is_some_and(|OwnsUndo(owns)| owns)
}

pub fn text_field(ui: &mut Ui, name: &str, edit: TextEdit) -> Response {
    let output = edit.show(ui);
    let response = output.response.response;
    let is_undoable = response.has_focus() && !output.galley.is_empty();
    ui.data_mut(|data| data.insert_temp(response.id, OwnsUndo(is_undoable)));
    ui.ctx()
        .accesskit_node_builder(response.id, |node| node.set_label(name));
    response
}

pub fn entered(ui: &Ui, response: &Response) -> bool {
    response.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter))
}

pub fn select_all(ui: &Ui, id: egui::Id) {
    let mut state = TextEdit::load_state(ui.ctx(), id).unwrap_or_default();
    let [start, end] = [0, usize::MAX / 2].map(egui::text::CCursor::new);
    state
        .cursor
        .set_char_range(Some(egui::text::CCursorRange::two(start, end)));
    state.store(ui.ctx(), id);
}

pub fn paste_event(clipboard: &str) -> egui::Event {
    egui::Event::Paste(clipboard.replace("\r\n", "\n").replace('\r', "\n"))
}

/// A comma is a decimal point in Spanish.
pub fn parse<T: FromStr>(text: &str) -> Option<T> {
    let text = text.trim().replace(',', ".");
    text.parse().ok().filter(|_| !text.contains(char::is_alphabetic))
}

/// What has been typed into a field that is not left yet.
#[derive(Clone, Default)]
struct Typed(String);

/// Leaves such a field, as Tab would, so that what was typed there counts.
pub fn finish_typing(context: &egui::Context) {
    if let Some(id) = context.memory(egui::Memory::focused)
        && context.data(|data| data.get_temp::<Typed>(id)).is_some()
    {
        context.memory_mut(|memory| memory.surrender_focus(id));
    }
}

fn take_typed(ui: &Ui, id: egui::Id) -> Option<String> {
    ui.data_mut(|data| data.remove_temp::<Typed>(id)).map(|typed| typed.0)
}

/// Keeps an edited text while its field has the focus, and gives it when the field is left by any way but Escape.
fn keep_until_left(ui: &Ui, response: &Response, text: String, was_edited: bool) -> Option<String> {
    if !(was_edited || response.changed()) {
        return None;
    }
    if ui.memory(|memory| memory.has_focus(response.id)) {
        ui.data_mut(|data| data.insert_temp(response.id, Typed(text)));
        return None;
    }
    (response.lost_focus() && !ui.input(|input| input.key_pressed(Key::Escape))).then_some(text)
}

/// Shows a value that may be changing, until it is typed over. Gives the new one when the field is left.
pub fn live_field<T: FromStr>(ui: &mut Ui, name: &str, shown: String, width: f32) -> Option<T> {
    let id = ui.id().with(name);
    let typed = take_typed(ui, id);
    let was_edited = typed.is_some();
    let mut text = typed.unwrap_or(shown);
    let is_valid = parse::<T>(&text).is_some();
    let edit = TextEdit::singleline(&mut text)
        .id(id)
        .font(egui::TextStyle::Monospace)
        .text_color_opt((!is_valid).then(|| Palette::here(ui).error));
    // A grid offers a new column next to no width, so the field has to claim it.
    let size = egui::vec2(width, ui.spacing().interact_size.y);
    let response = ui
        .allocate_ui(size, |ui| {
            text_field(ui, name, edit.desired_width(width).horizontal_align(Align::Max))
        })
        .inner;
    ui.data_mut(|data| data.insert_temp(id, OwnsUndo(was_edited)));
    if response.gained_focus() {
        select_all(ui, id);
    }
    if !is_valid && entered(ui, &response) {
        response.request_focus();
    }
    parse(&keep_until_left(ui, &response, text, was_edited)?)
}

/// A tick box for a value that is kept elsewhere. Gives the new value after a click.
pub fn checkbox(ui: &mut Ui, mut checked: bool, label: String) -> Option<bool> {
    ui.checkbox(&mut checked, label).changed().then_some(checked)
}

pub fn hint(ui: &mut Ui, text: String) {
    ui.add(egui::Label::new(RichText::new(text).weak()).wrap());
}

/// A diagnostic's headline in its colour, and its help below.
pub fn diagnostic(ui: &mut Ui, diagnostic: &Diagnostic) {
    let headline =
        RichText::new(language().headline(diagnostic)).color(Palette::here(ui).severity(diagnostic.is_error()));
    ui.add(egui::Label::new(headline).wrap());
    if let Some(help) = language().help(diagnostic) {
        hint(ui, help);
    }
}

/// A window that floats over the panels. It leaves the toolbar, and so the emergency stop, within reach.
pub fn floating<'a>(id: &str, title: String, context: &egui::Context) -> egui::Window<'a> {
    let mut area = context.content_rect();
    area.min.y += 64.0;
    let window = egui::Window::new(title)
        .id(egui::Id::new(id))
        .collapsible(false)
        .resizable(false)
        .constrain_to(area);
    window
        .pivot(egui::Align2::CENTER_CENTER)
        .default_pos(area.center())
        .order(egui::Order::Foreground)
}

/// A text that can be typed over. Gives the new one when the field is left.
pub fn edited_text(ui: &mut Ui, name: &str, text: &str, edit: impl FnOnce(&mut String) -> TextEdit) -> Option<String> {
    let id = ui.id().with(name);
    let typed = take_typed(ui, id);
    let was_edited = typed.is_some();
    let mut typed = typed.unwrap_or_else(|| text.to_owned());
    let response = text_field(ui, name, edit(&mut typed).id(id));
    let typed = keep_until_left(ui, &response, typed, was_edited)?;
    (typed != text).then(|| typed.trim().to_owned())
}

/// The two ways out of a conflict with a file. Gives whether the user keeps their own, once they have chosen.
pub fn keep_or_load(ui: &mut Ui) -> Option<bool> {
    let keeps = ui.button(tr!("keep-mine")).clicked();
    let loads = ui.button(tr!("load-theirs")).clicked();
    (keeps || loads).then_some(keeps)
}
