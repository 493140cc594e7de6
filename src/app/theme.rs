//! Every colour and font of the workbench.

use egui::{Color32, FontFamily, FontId, Stroke, TextStyle, Visuals};

use crate::cell::Color;
use crate::lang::action::Bank;
use crate::project::settings::{EditorColors, Font, Settings, Theme};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Palette {
    pub accent: Color32,
    pub good: Color32,
    pub warning: Color32,
    pub error: Color32,
    pub info: Color32,
    pub faint: Color32,
    pub tab_bar: Color32,
    /// On a picture of the cell.
    pub marker: Color32,
    pub plumb: Color32,

    /// Behind the 3D and 2D pictures.
    pub sky: Color32,
    pub table: Color32,
    pub grid: Color32,
}

pub const STOP: Color32 = Color32::from_rgb(205, 30, 30);
pub const ALARM: Color32 = Color32::from_rgb(255, 30, 90);
pub const PREVIEW: Color32 = Color32::from_rgb(200, 90, 255);
pub const GO: Color32 = Color32::from_rgb(28, 125, 62);
pub const AXES: [Color32; 3] = [
    Color32::from_rgb(232, 80, 70),
    Color32::from_rgb(60, 180, 85),
    Color32::from_rgb(80, 140, 245),
];

pub const PENDANT_SCREEN: Color32 = Color32::from_rgb(176, 196, 140);
pub const PENDANT_INK: Color32 = Color32::from_rgb(26, 36, 18);

pub const PLATES: Color = Color([238, 118, 22]);
pub const SILVER: Color = Color([176, 182, 192]);
pub const CASTINGS: Color = Color([58, 60, 68]);
pub const METAL: Color = Color([196, 200, 208]);
pub const FIXTURE: Color = Color([86, 112, 140]);
pub const PAPER: Color = Color([252, 252, 248]);
pub const PEN: Color32 = Color32::from_rgb(20, 40, 150);
pub const RUBBER: Color = Color([26, 26, 30]);

const DARK_EDITOR: EditorColors = EditorColors {
    background: Color([22, 24, 29]),
    name: Color([222, 226, 234]),
    command: Color([255, 166, 80]),
    number: Color([125, 196, 255]),
    text: Color([150, 214, 140]),
    comment: Color([132, 140, 154]),
};
const LIGHT_EDITOR: EditorColors = EditorColors {
    background: Color([255, 255, 255]),
    name: Color([30, 34, 42]),
    command: Color([176, 72, 0]),
    number: Color([10, 90, 190]),
    text: Color([22, 120, 50]),
    comment: Color([92, 101, 115]),
};

impl Palette {
    pub fn of(theme: Theme) -> Self {
        let rgb = Color32::from_rgb;

        match theme {
            Theme::Dark => Self {
                accent: rgb(255, 156, 60),
                good: rgb(96, 205, 125),
                warning: rgb(240, 196, 80),
                error: rgb(255, 118, 110),
                info: rgb(110, 190, 255),
                faint: rgb(146, 152, 164),
                tab_bar: rgb(16, 17, 21),
                marker: rgb(240, 196, 80),
                plumb: rgb(130, 240, 255),

                sky: rgb(38, 43, 54),
                table: rgb(128, 135, 147),
                grid: rgb(88, 94, 107),
            },
            Theme::Light => Self {
                accent: rgb(196, 88, 0),
                good: rgb(20, 125, 55),
                warning: rgb(150, 100, 0),
                error: rgb(196, 32, 28),
                info: rgb(14, 98, 186),
                faint: rgb(84, 91, 104),
                tab_bar: rgb(198, 205, 217),
                marker: rgb(112, 62, 0),
                plumb: rgb(0, 78, 130),

                sky: rgb(190, 210, 234),
                table: rgb(214, 205, 186),
                grid: rgb(138, 130, 114),
            },
        }
    }

    pub fn here(ui: &egui::Ui) -> Self {
        Self::of(if ui.visuals().dark_mode {
            Theme::Dark
        } else {
            Theme::Light
        })
    }

    /// An input or an output that is on.
    pub fn signal(&self, bank: Bank) -> Color32 {
        match bank {
            Bank::In => self.good,
            Bank::Out => self.accent,
        }
    }

    pub fn severity(&self, is_error: bool) -> Color32 {
        if is_error { self.error } else { self.warning }
    }
}

pub fn color(Color([red, green, blue]): Color) -> Color32 {
    Color32::from_rgb(red, green, blue)
}

/// What lies behind a line of the editor, or a part of one.
#[derive(Clone, Copy)]
pub enum Band {
    Running,
    Warning,
    Fault,
    Match,
}

impl Band {
    /// It is mixed here, since the window blends light, in which a tint over white turns grey.
    pub fn color(self, settings: &Settings) -> Color32 {
        let tint = match self {
            Self::Running => Color32::from_rgb(30, 220, 90),
            Self::Warning | Self::Match => Color32::from_rgb(255, 200, 0),
            Self::Fault => Color32::from_rgb(255, 50, 40),
        };
        let strength = if settings.theme == Theme::Light { 0.32 } else { 0.22 };
        color(editor_colors(settings).background).lerp_to_gamma(tint, strength)
    }
}

pub fn editor_colors(settings: &Settings) -> EditorColors {
    match settings.theme {
        Theme::Dark => settings.dark_editor.unwrap_or(DARK_EDITOR),
        Theme::Light => settings.light_editor.unwrap_or(LIGHT_EDITOR),
    }
}

pub fn editor_font(settings: &Settings) -> FontId {
    let family = match settings.font {
        Font::Monospace => FontFamily::Monospace,
        Font::Proportional => FontFamily::Proportional,
    };
    FontId::new(settings.font_size, family)
}

pub fn apply(context: &egui::Context, theme: Theme, scale: f32) {
    // By default a long press is no click, and one slow frame makes any press long. A finger that rests would even be
    // taken for a right click, and let go of the jog key or the view under it.
    context.options_mut(|options| options.input_options.max_click_duration = f64::INFINITY);
    let palette = Palette::of(theme);
    let rgb = Color32::from_rgb;
    let (mut visuals, text, panel, button) = match theme {
        Theme::Dark => (Visuals::dark(), rgb(222, 226, 234), rgb(32, 35, 42), rgb(56, 61, 72)),
        Theme::Light => (
            Visuals::light(),
            rgb(22, 26, 34),
            rgb(233, 236, 241),
            rgb(203, 210, 221),
        ),
    };
    visuals.panel_fill = panel;
    visuals.window_fill = panel;
    visuals.error_fg_color = palette.error;
    visuals.warn_fg_color = palette.warning;
    visuals.hyperlink_color = palette.info;
    visuals.weak_text_color = Some(palette.faint);
    visuals.widgets.noninteractive.fg_stroke.color = text;
    visuals.widgets.inactive.fg_stroke.color = text;
    visuals.widgets.inactive.weak_bg_fill = button;
    visuals.widgets.inactive.bg_fill = button;
    visuals.widgets.inactive.bg_stroke = Stroke::new(1.0, button);
    if theme == Theme::Light {
        // The window blends light, which thins dark letters.
        visuals.text_options.color_transfer_function = egui::epaint::FontColorTransferFunction::Gamma(0.55);
        visuals.widgets.inactive.bg_stroke.color = rgb(150, 159, 174);
        visuals.widgets.noninteractive.bg_stroke.color = rgb(150, 159, 174);
        visuals.widgets.hovered.weak_bg_fill = rgb(184, 194, 210);
        visuals.faint_bg_color = rgb(222, 226, 233);
    }
    visuals.window_stroke = Stroke::new(1.0, palette.faint);
    // Whatever blinks or fades keeps a software renderer busy.
    visuals.text_cursor.blink = false;

    let mut fonts = egui::FontDefinitions::default();
    // Only the monospace font has arrows and dots.
    fonts
        .families
        .entry(FontFamily::Proportional)
        .or_default()
        .push("Hack".into());
    context.set_fonts(fonts);
    context.set_theme(if theme == Theme::Dark {
        egui::Theme::Dark
    } else {
        egui::Theme::Light
    });
    context.set_visuals(visuals);
    context.set_zoom_factor(scale);
    context.options_mut(|options| {
        options.zoom_with_keyboard = false;
        // So a field is left, and its value taken, before the click that ends the press can hide it or use it.
        options.input_options.surrender_focus_on = egui::SurrenderFocusOn::Presses;
    });
    context.global_style_mut(|style| {
        style.animation_time = 0.0;
        style.scroll_animation = egui::style::ScrollAnimation::none();
        style.spacing.button_padding = egui::vec2(6.0, 3.0);
        style.spacing.item_spacing = egui::vec2(6.0, 4.0);
        style.spacing.scroll = egui::style::ScrollStyle::solid();
        style.interaction.selectable_labels = false;
        style.text_styles.insert(TextStyle::Small, FontId::proportional(11.5));
        style.text_styles.insert(TextStyle::Monospace, FontId::monospace(12.5));
        style.text_styles.insert(TextStyle::Heading, FontId::proportional(17.0));
    });
}
