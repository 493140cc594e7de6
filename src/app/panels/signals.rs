//! The digital inputs and outputs, as lamps that can be clicked.

use egui::{Align2, Color32, FontId, Sense, Stroke, Ui, WidgetInfo, WidgetType, vec2};

use crate::app::commands::{CommandQueue, InputCommand};
use crate::app::locale::tr;
use crate::app::theme::Palette;
use crate::app::widgets::hint;
use crate::controller::{Controller, LINES, LineNumber, PanelCommand};
use crate::lang::action::Bank;

const GAP: f32 = 3.0;

pub fn show(ui: &mut Ui, controller: &Controller, commands: &mut CommandQueue) {
    let side = ((ui.available_width() + GAP) / LINES as f32 - GAP)
        .floor()
        .clamp(24.0, 40.0);
    for (bank, title) in [(Bank::In, tr!("inputs")), (Bank::Out, tr!("outputs"))] {
        ui.strong(title);
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = GAP;
            for line in LineNumber::all() {
                lamp(ui, bank, line, side, controller, commands);
            }
        });
        ui.add_space(6.0);
    }
    hint(ui, tr!("signals-hint"));
}

pub fn bank_name(bank: Bank) -> &'static str {
    match bank {
        Bank::In => "IN",
        Bank::Out => "OUT",
    }
}

fn lamp(ui: &mut Ui, bank: Bank, line: LineNumber, side: f32, controller: &Controller, commands: &mut CommandQueue) {
    let io = controller.io();
    let palette = Palette::here(ui);
    let on = io.is_on(bank, line);
    let disabled = io.is_disabled(bank, line);
    let word = bank_name(bank);
    let name = format!("{word}[{}]", line.get());

    let (rect, response) = ui.allocate_exact_size(vec2(side, side), Sense::click());
    response.widget_info(|| WidgetInfo::selected(WidgetType::Checkbox, !disabled, on, &name));
    let fade = |color: Color32| color.gamma_multiply(if disabled { 0.35 } else { 1.0 });
    let background = ui.visuals().extreme_bg_color;
    let fill = if on { palette.signal(bank) } else { background };
    let ink = if on { background } else { ui.visuals().text_color() };
    let rim = if response.hovered() && !disabled {
        ui.visuals().text_color()
    } else {
        palette.faint
    };
    ui.painter()
        .circle(rect.center(), side / 2.0 - 1.0, fade(fill), Stroke::new(1.0, fade(rim)));
    ui.painter().text(
        rect.center(),
        Align2::CENTER_CENTER,
        line.get(),
        FontId::monospace(12.0),
        fade(ink),
    );
    if disabled {
        let inner = rect.shrink(side / 6.0);
        ui.painter().line_segment(
            [inner.left_bottom(), inner.right_top()],
            Stroke::new(1.5, palette.error),
        );
    }

    if response.clicked() && !disabled {
        commands.send(InputCommand::SetLine { bank, line, on: !on });
    }
    let mut tip = format!("{name} = {}", u8::from(on));
    if disabled {
        tip += &format!(" ({})", tr!("line-disabled"));
    }
    response.on_hover_text(tip).context_menu(|ui| {
        // The label teaches the command that does the same.
        let verb = if disabled { "ENABLE" } else { "DISABLE" };
        if ui.button(format!("{verb} {word} {}", line.get())).clicked() {
            commands.send(PanelCommand::EnableLine {
                bank,
                line: line.get(),
                enabled: disabled,
            });
        }
    });
}
