//! What the host's plugins share.

use std::sync::{Arc, OnceLock};

use bevy::prelude::*;

use crate::app::workbench::Workbench;
use crate::project::Problem;

#[derive(Resource, Deref, DerefMut)]
pub struct WorkbenchResource(pub Workbench);

/// A failure inside the application, to be reported once it has ended.
#[derive(Resource, Clone, Default, Deref)]
pub struct Failure(Arc<OnceLock<Problem>>);
