//! The application's menu on macOS. The one that winit makes ends the process at Cmd+Q, unsaved work or not.

use std::sync::Arc;

use muda::accelerator::{Accelerator, Code, Modifiers};
use muda::{Menu, MenuEvent, MenuItem, PredefinedMenuItem, Submenu};

/// The menu stays for as long as the result is kept. Call it on the main thread, once the application has started.
pub fn install(quit_label: &str, on_quit: impl Fn() + Send + Sync + 'static) -> muda::Result<Menu> {
    let quit = MenuItem::new(quit_label, true, Some(Accelerator::new(Modifiers::META, Code::KeyQ)));
    let hide = PredefinedMenuItem::hide(None);
    let hide_others = PredefinedMenuItem::hide_others(None);
    let line = PredefinedMenuItem::separator();
    let application = Submenu::with_items("scorbot-sim", true, &[&hide, &hide_others, &line, &quit])?;
    let menu = Menu::with_items(&[&application])?;
    menu.init_for_nsapp();
    let id = quit.id().clone();
    MenuEvent::set_event_handler(Some(Arc::new(move |event: MenuEvent| {
        if event.id == id {
            on_quit();
        }
    })));
    Ok(menu)
}
