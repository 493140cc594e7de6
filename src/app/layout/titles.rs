//! Titles that fit their tab bar: in smaller letters if need be, and then with symbols for the last ones.

use std::cmp::Reverse;

use egui::{Color32, FontId, RichText, Ui};

use super::{Panel, TabGroup};

/// At a tab bar's right end.
pub const BUTTON_WIDTH: f32 = 22.0;
/// What the dock adds to a title's width.
const PADDING: f32 = 16.0;
const FONT_SIZES: [f32; 3] = [13.0, 12.0, 11.0];

/// `badge` gives what follows a panel's name.
pub fn fit_titles(ui: &Ui, group: &TabGroup, badge: impl Fn(Panel) -> String) -> Vec<(Panel, RichText)> {
    let width = |text: &str, size| {
        let galley = ui
            .painter()
            .layout_no_wrap(text.into(), FontId::proportional(size), Color32::WHITE);
        galley.size().x + PADDING
    };
    let fits = |titles: &[String], size| {
        titles.iter().map(|title| width(title, size)).sum::<f32>() <= group.width - BUTTON_WIDTH - 2.0
    };
    let mut titles: Vec<_> = group
        .panels
        .iter()
        .map(|&panel| panel.title() + &badge(panel))
        .collect();
    let [.., smallest] = FONT_SIZES;
    let size = FONT_SIZES
        .into_iter()
        .find(|&size| fits(&titles, size))
        .unwrap_or(smallest);

    let mut order: Vec<_> = (0..titles.len()).collect();
    order.sort_by_key(|&index| (Some(group.panels[index]) == group.in_front, Reverse(index)));
    for index in order {
        if !fits(&titles, size) {
            let panel = group.panels[index];
            titles[index] = format!("{}{}", panel.symbol(), badge(panel));
        }
    }
    let texts = titles.into_iter().map(|title| RichText::new(title).size(size));
    group.panels.iter().copied().zip(texts).collect()
}
