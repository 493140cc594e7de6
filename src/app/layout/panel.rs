//! The list of panels, in the order of the View menu.

use crate::app::locale::tr;

macro_rules! panels {
    ($($panel:ident { saved_as: $name:literal, title: $title:literal },)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Panel {
            $($panel,)*
        }

        impl Panel {
            pub const ALL: &[Self] = &[$(Self::$panel,)*];

            /// Its name in the settings file. Changing one drops the panel from users' saved layouts.
            pub fn saved_name(self) -> &'static str {
                match self {
                    $(Self::$panel => $name,)*
                }
            }

            pub fn title(self) -> String {
                match self {
                    $(Self::$panel => tr!($title),)*
                }
            }
        }
    };
}

panels! {
    Editor { saved_as: "panel-editor", title: "panel-editor" },
    Files { saved_as: "panel-files", title: "panel-files" },
    Problems { saved_as: "panel-problems", title: "panel-problems" },
    Tasks { saved_as: "panel-tasks", title: "panel-tasks" },
    Debugger { saved_as: "panel-debugger", title: "panel-debugger" },
    Help { saved_as: "panel-help", title: "panel-help" },
    Lab { saved_as: "panel-lab", title: "panel-lab" },
    View3d { saved_as: "panel-3d", title: "panel-3d" },
    Flat { saved_as: "panel-2d", title: "panel-2d" },
    Console { saved_as: "panel-console", title: "panel-console" },
    Signals { saved_as: "panel-io", title: "panel-io" },
    Variables { saved_as: "panel-variables", title: "panel-variables" },
    Timeline { saved_as: "panel-timeline", title: "panel-timeline" },
    Plots { saved_as: "panel-plots", title: "panel-plots" },
    Pendant { saved_as: "panel-pendant", title: "panel-pendant" },
    Objects { saved_as: "panel-objects", title: "panel-objects" },
    Exercises { saved_as: "panel-exercises", title: "panel-exercises" },
    Settings { saved_as: "panel-settings", title: "panel-settings" },
}
