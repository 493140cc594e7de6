//! Two tiny materials. Bevy's standard one is eight times slower on the software renderers of virtual machines.

use bevy::asset::io::embedded::EmbeddedAssetRegistry;
use bevy::prelude::*;
use bevy::render::render_resource::AsBindGroup;
use bevy::shader::ShaderRef;

pub fn plugin(app: &mut App) {
    let registry = app.world().resource::<EmbeddedAssetRegistry>();
    let shaders: [(&str, &[u8]); 2] = [
        (
            "scorbot/painted.wgsl",
            include_bytes!("../../../assets/shaders/painted.wgsl"),
        ),
        (
            "scorbot/floor.wgsl",
            include_bytes!("../../../assets/shaders/floor.wgsl"),
        ),
    ];
    for (path, text) in shaders {
        registry.insert_asset(default(), path.as_ref(), text);
    }
    app.add_plugins((MaterialPlugin::<Painted>::default(), MaterialPlugin::<Floor>::default()));
}

/// A mesh in its vertices' colours, under a fixed light.
#[derive(Asset, TypePath, AsBindGroup, Clone)]
pub struct Painted {}

/// A mesh squashed onto the table along the light, with the grid on it: the table itself, or a shadow.
#[derive(Asset, TypePath, AsBindGroup, Clone)]
pub struct Floor {
    #[uniform(0)]
    pub ground: LinearRgba,
    #[uniform(0)]
    pub lines: LinearRgba,
    /// The table's least X and Y, and its greatest.
    #[uniform(0)]
    pub edges: Vec4,
    /// The height to draw at, and the size of the grid's cells.
    #[uniform(0)]
    pub sizes: Vec4,
}

macro_rules! shaded_by {
    ($material:ty, $shader:literal) => {
        impl Material for $material {
            fn vertex_shader() -> ShaderRef {
                $shader.into()
            }

            fn fragment_shader() -> ShaderRef {
                $shader.into()
            }

            fn enable_prepass() -> bool {
                false
            }

            fn enable_shadows() -> bool {
                false
            }
        }
    };
}

shaded_by!(Painted, "embedded://scorbot/painted.wgsl");
shaded_by!(Floor, "embedded://scorbot/floor.wgsl");
