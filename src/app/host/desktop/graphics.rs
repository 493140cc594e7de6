//! Draws with Vulkan, Metal or Direct3D where one of them works, and else with OpenGL.

use std::sync::Arc;

use bevy::prelude::*;
use bevy::render::renderer::{RenderAdapter, RenderAdapterInfo, RenderInstance, RenderQueue, WgpuWrapper};
use bevy::render::settings::{RenderCreation, WgpuSettings};
use bevy::tasks::block_on;
use bevy::winit::DisplayHandleWrapper;
use wgpu::{Backends, DeviceDescriptor, Instance, InstanceDescriptor, RequestAdapterOptions};

use crate::app::host::common;

/// It takes the place of Bevy's `RenderPlugin`, since OpenGL needs the display, which only exists by then.
pub struct Graphics;

impl Plugin for Graphics {
    fn build(&self, app: &mut App) {
        let allowed = Backends::from_env().unwrap_or(Backends::all());
        let usual = allowed & Backends::PRIMARY;
        // Where Windows offers both Vulkan and Direct3D, one of them may be broken.
        let working = [usual, usual & Backends::VULKAN, usual & Backends::DX12]
            .into_iter()
            .find(|&backends| works(backends));
        let mut fallback = None;
        if working.is_none() && allowed.contains(Backends::GL) {
            fallback = app.world().get_resource().and_then(open_gl);
        }
        let automatic = || {
            WgpuSettings {
                backends: Some(working.unwrap_or(usual)),
                ..default()
            }
            .into()
        };
        app.add_plugins(common::renderer(fallback.unwrap_or_else(automatic)));
    }
}

/// Whether the adapter that Bevy would choose among these can be opened.
fn works(backends: Backends) -> bool {
    let instance = Instance::new(InstanceDescriptor {
        backends,
        ..InstanceDescriptor::new_without_display_handle()
    });
    let adapter = block_on(instance.request_adapter(&RequestAdapterOptions {
        power_preference: WgpuSettings::default().power_preference,
        ..default()
    }));
    adapter.is_ok_and(|adapter| block_on(adapter.request_device(&default())).is_ok())
}

/// Bevy would open it without the display, and then could not draw into a window.
fn open_gl(display: &DisplayHandleWrapper) -> Option<RenderCreation> {
    let instance = Instance::new(InstanceDescriptor {
        backends: Backends::GL,
        ..InstanceDescriptor::new_with_display_handle(Box::new(display.0.clone()))
    });
    let adapter = block_on(instance.request_adapter(&default())).ok()?;
    // Asking for no more than a browser has keeps Bevy to what every OpenGL driver can do.
    let required_limits = wgpu::Limits::downlevel_webgl2_defaults().using_resolution(adapter.limits());
    let (device, queue) = block_on(adapter.request_device(&DeviceDescriptor {
        required_limits,
        ..default()
    }))
    .ok()?;
    Some(RenderCreation::manual(
        device.into(),
        RenderQueue(Arc::new(WgpuWrapper::new(queue))),
        RenderAdapterInfo(WgpuWrapper::new(adapter.get_info())),
        RenderAdapter(Arc::new(WgpuWrapper::new(adapter))),
        RenderInstance(Arc::new(WgpuWrapper::new(instance))),
    ))
}
