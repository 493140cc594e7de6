//! Links and zips.

use std::io::Write;
use std::path::{Component, Path};

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use flate2::Compression;
use flate2::write::ZlibEncoder;

use super::support::{run, word};
use crate::controller::{Entry, Port};
use crate::lang::Diagnostic;
use crate::project::bundle::{self, Bundle};
use crate::project::{Files, Project};
use crate::sim::Command;

/// Reads the bytes as an address, and also as what a link carries, since chance would not get past its checksum.
pub fn link(bytes: &[u8]) {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::none());
    let compressed = encoder.write_all(bytes).and_then(|()| encoder.finish());
    let data = URL_SAFE_NO_PAD.encode(compressed.unwrap_or_default());
    for address in [&*String::from_utf8_lossy(bytes), &format!("v1.{}.{data}", data.len())] {
        match bundle::link::read(address) {
            Ok(bundle) => open(&bundle),
            Err(refusal) => word(&refusal),
        }
    }
}

pub fn zip(bytes: &[u8]) {
    match bundle::zip::read("a", bytes) {
        Ok(bundle) => open(&bundle),
        Err(why) => word(&Diagnostic::error(why)),
    }
}

/// Its files must stay in their folder, and come through a zip unchanged. Then it is run, with its scene and robot.
fn open(bundle: &Bundle) {
    let is_plain = |part| matches!(part, Component::Normal(_));
    for path in bundle.files().map(|(path, _)| path).chain([bundle.name()]) {
        assert!(
            Path::new(path).components().all(is_plain) && !path.contains(['\\', ':']),
            "{path}"
        );
    }
    let zipped = bundle::zip::write(bundle).unwrap_or_default();
    let mut expected = bundle.clone();
    expected.drop_outer_folders();
    assert_eq!(bundle::zip::read(bundle.name(), &zipped).ok(), Some(expected));

    let files = Files::default();
    let opened = bundle
        .unpack(&files, Path::new("p"))
        .and_then(|()| Project::open(&files, &["p"]))
        .and_then(|project| Ok(project.switch_on(&project.setup(None)?)));
    match opened {
        Ok((mut simulation, _)) => {
            simulation.apply(&Command::Launch(Entry::Usual, Port::Console));
            run(&mut simulation, 4);
        }
        Err(refusal) => word(&refusal),
    }
}
