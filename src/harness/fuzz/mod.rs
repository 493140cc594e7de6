//! Each function takes any bytes at all, and must return soon without a panic.

mod bundles;
mod exports;
mod support;
mod text;

pub use bundles::{link, zip};
pub use exports::export;
pub use text::{listing, parser, terminal};

#[cfg(test)]
mod tests {
    /// Whatever the fuzzers find belongs in this list.
    const AWKWARD: &[&[u8]] = &[
        br#"{"name": "..", "files": {"a/./b.acl": "OPEN", "scene.toml": "format = 1"}}"#,
        b"",
        b"\xFF\xFE\x00\xD8P\x00",
        b"GLOBAL A\nSET A = -2147483647 - 1\nPRINT A[A[\n",
        b"$p 1 9 A 1\n$l 1 I\n$pr\n 10: ENDIF( 99\n(END)",
        b"EDIT P\ry\rDEL\rS 99999\r\x01\x03~1\rRECEIVE\rYES\r",
    ];

    #[test]
    fn awkward_bytes_cause_no_panic() {
        for target in [
            super::parser,
            super::listing,
            super::terminal,
            super::export,
            super::link,
            super::zip,
        ] {
            for bytes in AWKWARD {
                target(bytes);
            }
        }
    }
}
