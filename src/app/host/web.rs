//! The workbench in a web page's canvas. This carries the messages between `app::page` and `web/host.js`.

use bevy::prelude::*;
use bevy_egui::{EguiInput, EguiOutput, PrimaryEguiContext};
use egui::os::OperatingSystem;
use egui::{Event, OutputCommand};
use wasm_bindgen::prelude::{Closure, wasm_bindgen};

use super::common;
use super::key_queue::{KeyQueue, Listening};
use super::resources::WorkbenchResource;
use crate::app::page::{Bridge, News, Request};
use crate::app::start::Start;
use crate::lang::msg;
use crate::project::{Problem, problem};
use crate::wording::Language;

/// By then the shaders are compiled, and the arm is in the picture.
const READY_FRAME: u32 = 6;

#[wasm_bindgen(raw_module = "./host.js")]
extern "C" {
    fn boot() -> String;
    #[wasm_bindgen(js_name = isMac)]
    fn is_mac() -> bool;
    #[wasm_bindgen(js_name = takeNews)]
    fn take_news() -> Option<String>;
    #[wasm_bindgen(js_name = onNews)]
    fn on_news(wake: &Closure<dyn Fn()>);
    fn request(json: &str);
}

#[derive(Resource, Deref, DerefMut)]
struct BridgeResource(Bridge);

/// Returns at once; the browser's event loop takes over. It is the page that says how to start.
pub fn run(_: Start) -> Result<(), Problem> {
    launch().inspect_err(|problem| {
        send(&Request::Failed {
            why: Language::of_system().located(problem),
        });
    })
}

fn launch() -> Result<(), Problem> {
    std::panic::set_hook(Box::new(|info| send(&Request::Failed { why: info.to_string() })));
    let boot =
        serde_json::from_str(&boot()).map_err(|error| problem(msg!("no-window_display", why = error.to_string())))?;
    let (bridge, workbench) = Bridge::start(boot)?;
    let wake = Closure::<dyn Fn()>::new(workbench.background().waker());
    on_news(&wake);
    wake.forget();

    let window = Window {
        canvas: Some("#workbench".into()),
        fit_canvas_to_parent: true,
        // The page has the keyboard, and decides what the browser may still do.
        prevent_default_event_handling: false,
        ..default()
    };
    let mut app = App::new();
    app.add_plugins(common::engine(window).disable::<bevy::app::PanicHandlerPlugin>());
    common::add_workbench(&mut app, workbench);
    app.insert_resource(BridgeResource(bridge))
        .add_systems(PreUpdate, listen.in_set(Listening))
        .add_systems(
            Last,
            (pass_on_requests, pass_on_output, announce_readiness, report_exit),
        );
    app.run();
    Ok(())
}

fn send(message: &Request) {
    if let Ok(json) = serde_json::to_string(message) {
        request(&json);
    }
}

fn listen(
    mut is_blurred: Local<bool>,
    mut bridge: ResMut<BridgeResource>,
    mut workbench: ResMut<WorkbenchResource>,
    mut keys: ResMut<KeyQueue>,
    egui: Single<(&mut EguiInput, &mut bevy_egui::EguiContext), With<PrimaryEguiContext>>,
) {
    while let Some(json) = take_news() {
        let news = serde_json::from_str::<News>(&json).inspect_err(|error| error!("the page's news: {error}"));
        if let Some(event) = news.ok().and_then(|news| bridge.receive(news, &mut workbench)) {
            if let Event::WindowFocused(is_focused) = event {
                *is_blurred = !is_focused;
            }
            keys.push(event);
        }
    }
    let (mut input, mut context) = egui.into_inner();
    // The canvas itself never has the focus.
    input.focused = !*is_blurred;
    input.events.retain(|event| !matches!(event, Event::WindowFocused(_)));
    context.get_mut().set_os(if is_mac() {
        OperatingSystem::Mac
    } else {
        OperatingSystem::Nix
    });
}

fn pass_on_requests(mut bridge: ResMut<BridgeResource>, mut workbench: ResMut<WorkbenchResource>) {
    for request in bridge.take_requests(&mut workbench) {
        send(&request);
    }
}

fn pass_on_output(mut was_typing: Local<bool>, output: Single<&EguiOutput, With<PrimaryEguiContext>>) {
    for command in &output.platform_output.commands {
        if let OutputCommand::CopyText(text) = command {
            send(&Request::Copy { text: text.clone() });
        }
    }
    let on = output.platform_output.ime.is_some();
    if on != *was_typing {
        *was_typing = on;
        send(&Request::Typing { on });
    }
}

fn announce_readiness(mut frames: Local<u32>) {
    *frames = frames.saturating_add(1);
    if *frames == READY_FRAME {
        send(&Request::Ready);
    }
}

/// Bevy gives up on an error in the renderer.
fn report_exit(mut exits: MessageReader<AppExit>) {
    if exits.read().count() > 0 {
        send(&Request::Failed {
            why: Language::of_system().say(&msg!("renderer-failed")),
        });
    }
}
