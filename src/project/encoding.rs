//! Text as people's editors save it, and back again in the same form.

use super::charset::{Charset, Detected};

const BYTE_ORDER_MARK: char = '\u{FEFF}';
/// DOS programs end a text file with Ctrl+Z.
const END_OF_FILE: char = '\u{1A}';
const COLOUR_CODE: &str = "\u{1B}[";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Encoding {
    charset: Charset,
    is_guess: bool,
    byte_order_mark: bool,
    line_end: LineEnd,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum LineEnd {
    #[default]
    Lf,
    CrLf,
    Cr,
}

impl Encoding {
    /// The text with LF line ends, and how it was stored. `None` if the bytes are not text.
    pub fn decode(bytes: &[u8]) -> Option<(String, Self)> {
        let Detected { charset, is_guess } = Charset::detect(bytes);
        let text = charset.decode(bytes);
        let byte_order_mark = text.starts_with(BYTE_ORDER_MARK);
        let text = text.trim_start_matches(BYTE_ORDER_MARK);
        let text = text
            .rsplit_once(END_OF_FILE)
            .filter(|(_, after)| after.trim().is_empty())
            .map_or(text, |(before, _)| before);
        let text = text.trim_end_matches(END_OF_FILE);

        if is_binary(text) {
            return None;
        }
        let line_end = match text.find('\r') {
            None => LineEnd::Lf,
            Some(_) if text.contains("\r\n") => LineEnd::CrLf,
            Some(_) => LineEnd::Cr,
        };
        let text = match line_end {
            LineEnd::Lf => text.to_owned(),
            LineEnd::CrLf | LineEnd::Cr => text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n"),
        };
        Some((
            text,
            Self {
                charset,
                is_guess,
                byte_order_mark,
                line_end,
            },
        ))
    }

    /// The code page that was assumed, if the bytes did not show which.
    pub fn assumed(self) -> Option<&'static str> {
        self.is_guess.then(|| self.charset.name())
    }

    /// Text that its code page cannot hold is saved as UTF-8 rather than lost.
    pub fn encode(self, text: &str) -> Vec<u8> {
        let line_end = match self.line_end {
            LineEnd::Lf => "\n",
            LineEnd::CrLf => "\r\n",
            LineEnd::Cr => "\r",
        };
        let text = String::from_iter(self.byte_order_mark.then_some(BYTE_ORDER_MARK)) + &text.replace('\n', line_end);
        self.charset.encode(&text).unwrap_or_else(|| text.into())
    }
}

/// A terminal capture has a NUL before each `Done.`, so a few control characters do not make a file binary.
fn is_binary(text: &str) -> bool {
    if text.bytes().all(|byte| matches!(byte, b' '..=b'~' | b'\n' | b'\r')) {
        return false;
    }
    let odd = text
        .chars()
        .filter(|&letter| (letter.is_control() && !letter.is_whitespace()) || letter == '\u{FFFD}');
    odd.count() - text.matches(COLOUR_CODE).count() > 2 + text.len() / 20
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_form_decodes_alike_and_is_saved_as_it_came() {
        let forms: [&[u8]; 8] = [
            b"* \xC3\xB1\nA\n",
            b"\xEF\xBB\xBF* \xC3\xB1\r\nA\r\n",
            b"* \xF1\r\nA\r\n",
            b"* \xF1\rA\r",
            b"\xFF\xFE*\0 \0\xF1\0\n\0A\0\n\0",
            b"*\0 \0\xF1\0\n\0A\0\n\0",
            b"\xFE\xFF\0*\0 \0\xF1\0\n\0A\0\n",
            b"\0*\0 \0\xF1\0\n\0A\0\n",
        ];
        for bytes in forms {
            let (text, encoding) = Encoding::decode(bytes).unwrap();
            assert_eq!((text.as_str(), &encoding.encode(&text)[..]), ("* ñ\nA\n", bytes));
        }
    }

    #[test]
    fn a_closing_ctrl_z_is_dropped_and_binary_is_refused() {
        assert_eq!(Encoding::decode(b"OPEN\r\n\x1A").unwrap().0, "OPEN\n");
        assert_eq!(Encoding::decode(&(0..=255).collect::<Vec<u8>>()), None);
        assert_eq!(Encoding::decode(&[0; 64]), None);
    }

    #[test]
    fn what_windows_1252_cannot_hold_is_not_lost() {
        let (_, encoding) = Encoding::decode(b"* \xF1").unwrap();
        assert_eq!(Encoding::decode(&encoding.encode("* ñ → λ")).unwrap().0, "* ñ → λ");
    }
}
