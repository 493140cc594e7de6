//! The list of panels, in the order of the View menu.

use crate::app::locale::tr;

macro_rules! panels {
    ($($panel:ident { saved_as: $name:literal, title: $title:literal, symbol: $symbol:literal },)*) => {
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

            /// For a tab that has no room for its title.
            pub fn symbol(self) -> &'static str {
                match self {
                    $(Self::$panel => $symbol,)*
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
    Editor { saved_as: "panel-editor", title: "panel-editor", symbol: "✏" },
    Files { saved_as: "panel-files", title: "panel-files", symbol: "📁" },
    Problems { saved_as: "panel-problems", title: "panel-problems", symbol: "⚠" },
    Tasks { saved_as: "panel-tasks", title: "panel-tasks", symbol: "☰" },
    Debugger { saved_as: "panel-debugger", title: "panel-debugger", symbol: "🐞" },
    Help { saved_as: "panel-help", title: "panel-help", symbol: "❓" },
    Lab { saved_as: "panel-lab", title: "panel-lab", symbol: "🔌" },
    Planner { saved_as: "panel-planner", title: "panel-planner", symbol: "🎯" },
    View3d { saved_as: "panel-3d", title: "panel-3d", symbol: "3D" },
    Flat { saved_as: "panel-2d", title: "panel-2d", symbol: "2D" },
    Console { saved_as: "panel-console", title: "panel-console", symbol: "💻" },
    Signals { saved_as: "panel-io", title: "panel-io", symbol: "💡" },
    Variables { saved_as: "panel-variables", title: "panel-variables", symbol: "🔢" },
    Timeline { saved_as: "panel-timeline", title: "panel-timeline", symbol: "🕓" },
    Plots { saved_as: "panel-plots", title: "panel-plots", symbol: "📈" },
    Pendant { saved_as: "panel-pendant", title: "panel-pendant", symbol: "🎮" },
    Objects { saved_as: "panel-objects", title: "panel-objects", symbol: "📦" },
    Exercises { saved_as: "panel-exercises", title: "panel-exercises", symbol: "🎓" },
    Settings { saved_as: "panel-settings", title: "panel-settings", symbol: "⚙" },
}

impl Panel {
    pub fn saved_names<'a>(panels: impl IntoIterator<Item = &'a Self>) -> Vec<String> {
        panels.into_iter().map(|panel| panel.saved_name().to_owned()).collect()
    }
}
