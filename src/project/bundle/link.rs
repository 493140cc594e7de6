//! A bundle of texts in the fragment of a web address, which a browser never sends to the server.
//!
//! The fragment is `v1.LENGTH.DATA`. DATA is JSON, compressed by zlib and then spelled in base64url. LENGTH counts its
//! letters, so that a link that was cut off can be told from a damaged one.

use std::collections::BTreeMap;
use std::io::{self, Read};

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use flate2::Compression;
use flate2::read::ZlibDecoder;
use flate2::write::ZlibEncoder;
use serde::{Deserialize, Serialize};

use super::contents::{Bundle, MAX_BYTES, too_large};
use crate::lang::{Message, msg};
use crate::project::problem::{Problem, problem};

const VERSION: u32 = 1;
/// Firefox takes no longer address.
const MAX_LETTERS: usize = 1_000_000;
/// Mail and chat programs tend to cut a link that is longer.
pub const SAFE_LETTERS: usize = 8000;

#[derive(Deserialize, Serialize)]
struct Payload {
    name: String,
    files: BTreeMap<String, String>,
}

/// The address of the browser version, without any fragment.
pub fn checked_base(base: &str) -> Result<&str, Problem> {
    let base = base.trim().split('#').next().unwrap_or_default();
    let is_web = |scheme: &str| ["http", "https"].contains(&scheme.to_lowercase().as_str());
    let is_address = base
        .split_once("://")
        .is_some_and(|(scheme, rest)| is_web(scheme) && !rest.is_empty());
    if !is_address || base.contains(char::is_control) {
        return Err(problem(msg!("bad-address", address = base)));
    }
    Ok(base)
}

pub fn write(bundle: &Bundle, base: &str) -> Result<String, Problem> {
    let base = checked_base(base)?;
    let compressed = compress(bundle).map_err(|_| refusal(msg!("bundle-damaged")))?;
    let data = URL_SAFE_NO_PAD.encode(compressed);
    if data.len() > MAX_LETTERS {
        return Err(problem(msg!("limit_link", most = MAX_LETTERS)));
    }
    Ok(format!("{}#v{VERSION}.{}.{data}", base.replace(' ', "%20"), data.len()))
}

fn compress(bundle: &Bundle) -> io::Result<Vec<u8>> {
    let text = |(path, bytes): (&str, _)| (path.to_owned(), String::from_utf8_lossy(bytes).into_owned());
    let payload = Payload {
        name: bundle.name().to_owned(),
        files: bundle.files().map(text).collect(),
    };
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::best());
    serde_json::to_writer(&mut encoder, &payload)?;
    encoder.finish()
}

/// Takes a whole address, or its fragment alone.
pub fn read(address: &str) -> Result<Bundle, Problem> {
    let fragment = address.split_once('#').map_or(address, |(_, fragment)| fragment);
    let compressed = URL_SAFE_NO_PAD
        .decode(data_of(fragment).map_err(refusal)?)
        .map_err(|_| refusal(msg!("bundle-damaged")))?;
    decompress(&compressed).map_err(refusal)
}

fn refusal(why: Message) -> Problem {
    problem(msg!("bad-link", why = why))
}

/// What follows the data is ignored, since a link often takes a sentence's full stop or bracket with it.
fn data_of(fragment: &str) -> Result<&str, Message> {
    let mut parts = fragment.splitn(3, '.');
    let version = parts
        .next()
        .and_then(|first| first.strip_prefix('v')?.parse::<u32>().ok());
    match version {
        Some(VERSION) => {}
        Some(found) if found > VERSION => return Err(msg!("link-newer", found = found)),
        _ => return Err(msg!("link-foreign")),
    }
    let (Some(length), Some(rest)) = (parts.next(), parts.next()) else {
        return Err(msg!("link-cut-early"));
    };
    let length: usize = length.parse().map_err(|_| msg!("bundle-damaged"))?;
    if length > MAX_LETTERS {
        return Err(msg!("limit_link", most = MAX_LETTERS));
    }
    if rest.len() < length {
        return Err(msg!("link-cut", missing = length - rest.len()));
    }
    rest.get(..length).ok_or_else(|| msg!("bundle-damaged"))
}

fn decompress(compressed: &[u8]) -> Result<Bundle, Message> {
    let mut json = Vec::new();
    // Escapes make JSON longer than its texts.
    let mut limited = ZlibDecoder::new(compressed).take(2 * MAX_BYTES as u64);
    limited.read_to_end(&mut json).map_err(|_| msg!("bundle-damaged"))?;
    if limited.limit() == 0 {
        return Err(too_large());
    }
    let payload: Payload = serde_json::from_slice(&json).map_err(|_| msg!("bundle-damaged"))?;
    let mut bundle = Bundle::new(&payload.name);
    for (path, text) in payload.files {
        bundle.add(&path, text.into_bytes())?;
    }
    if bundle.files().len() == 0 {
        return Err(msg!("bundle-empty"));
    }
    Ok(bundle)
}
