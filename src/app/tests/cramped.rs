//! A divider can be dragged until a panel is a sliver, and a browser's window has no least size.

use egui::vec2;

use super::*;
use crate::app::commands::{DialogRequest, FileCommand, PickPurpose, WindowCommand};
use crate::app::layout::Panel;
use crate::app::locale::tr;

const PROGRAM: &str = "GLOBAL N\nSET OUT[1] = 1\nPRINTLN N\nCLOSE\n";

impl User {
    /// Makes the window ever narrower, then ever lower, and then as it was.
    fn squeezes(&mut self) -> &mut Self {
        let whole = self.0.ctx.content_rect().size();
        let narrow = [240.0, 130.0, 60.0, 1.0].map(|width| vec2(width, whole.y));
        let low = [220.0, 180.0, 150.0, 120.0, 60.0, 1.0].map(|height| vec2(whole.x, height));
        for size in narrow.into_iter().chain(low) {
            self.0.set_size(size);
            self.0.step();
        }
        self.0.set_size(whole);
        self.settles()
    }
}

#[test]
fn every_panel_outlives_being_squeezed() {
    let home = home();
    let mut user = User::opens(home.path(), PROGRAM);
    user.clicks("Objects").clicks("Add a cube").runs();
    for &panel in Panel::ALL {
        user.sends(WindowCommand::Show(panel)).settles();
        user.sends(WindowCommand::Maximise(Some(panel))).settles();
        // A view draws its plumb line once it has been clicked.
        if panel == Panel::View3d {
            user.clicks("The cell in 3D");
        } else if panel == Panel::Flat {
            user.clicks(&tr!("view-plan"));
        }
        assert!(user.squeezes().sees("Back to all panels"), "{panel:?}");
        user.clicks("Back to all panels");
    }
}

#[test]
fn dialogs_outlive_being_squeezed() {
    let home = home();
    let mut user = User::opens(home.path(), PROGRAM);
    let requests: [(AppCommand, String); 5] = [
        (DialogRequest::NewProject.into(), tr!("title-new-project")),
        (DialogRequest::Projects.into(), tr!("title-projects")),
        (DialogRequest::Class.into(), tr!("title-class")),
        (
            DialogRequest::Pick(PickPurpose::ExportCsv).into(),
            tr!("title-export-csv"),
        ),
        (FileCommand::Share.into(), tr!("title-share")),
    ];
    for (request, title) in requests {
        assert!(user.sends(request).settles().squeezes().sees(&title), "{title}");
        user.presses(Key::Escape);
    }
    user.clicks("Exercises").clicks("Make an exercise from this…");
    assert!(user.squeezes().sees("Save exercise"));
}
