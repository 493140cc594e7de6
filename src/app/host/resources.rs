//! What the host's plugins share.

use bevy::prelude::*;

use crate::app::workbench::Workbench;

#[derive(Resource, Deref, DerefMut)]
pub struct WorkbenchResource(pub Workbench);
