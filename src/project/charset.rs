//! Which character set some bytes are in, and the way from them to text and back.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use oem_cp::code_table::{DECODING_TABLE_CP850, DECODING_TABLE_CP862, ENCODING_TABLE_CP850, ENCODING_TABLE_CP862};

/// With fewer bytes beyond ASCII than this, the detector's answer is only a guess.
const ENOUGH_BYTES: usize = 40;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Charset {
    /// Any stray byte in it is read as Windows-1252.
    #[default]
    Utf8,
    Utf16Little,
    Utf16Big,
    DosLatin,
    DosHebrew,
    CodePage(&'static encoding_rs::Encoding),
}

pub struct Detected {
    pub charset: Charset,
    pub is_guess: bool,
}

impl Charset {
    pub fn detect(bytes: &[u8]) -> Detected {
        // Without a mark, UTF-16 shows by the zero half of each ASCII character.
        let zeros = |first: usize| bytes.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
        let western = Self::CodePage(WINDOWS_1252);
        let charset = match bytes {
            [0xFF, 0xFE, ..] => Self::Utf16Little,
            [0xFE, 0xFF, ..] => Self::Utf16Big,
            _ if zeros(1) > bytes.len() / 3 => Self::Utf16Little,
            _ if zeros(0) > bytes.len() / 3 => Self::Utf16Big,
            _ if bytes.starts_with(b"\xEF\xBB\xBF") || is_mostly_utf8(bytes) => Self::Utf8,
            _ if reads_as_latin(&western.decode(bytes)) => western,
            _ if reads_as_latin(&Self::DosLatin.decode(bytes)) => Self::DosLatin,
            _ => return guess(bytes),
        };
        Detected {
            charset,
            is_guess: false,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Utf8 => "UTF-8",
            Self::Utf16Little | Self::Utf16Big => "UTF-16",
            Self::DosLatin => "DOS 850",
            Self::DosHebrew => "DOS 862",
            Self::CodePage(page) => page.name(),
        }
    }

    pub fn decode(self, bytes: &[u8]) -> String {
        let decode = |page: &'static encoding_rs::Encoding, bytes| page.decode_without_bom_handling(bytes).0;
        match self {
            Self::Utf8 if let Ok(text) = std::str::from_utf8(bytes) => text.into(),
            Self::Utf8 => bytes
                .utf8_chunks()
                .flat_map(|it| [it.valid().into(), decode(WINDOWS_1252, it.invalid())])
                .collect(),
            Self::Utf16Little => decode(UTF_16LE, bytes).into(),
            Self::Utf16Big => decode(UTF_16BE, bytes).into(),
            Self::DosLatin => oem_cp::decode_string_complete_table(bytes, &DECODING_TABLE_CP850),
            Self::DosHebrew => oem_cp::decode_string_complete_table(bytes, &DECODING_TABLE_CP862),
            Self::CodePage(page) => decode(page, bytes).into(),
        }
    }

    /// `None` if it cannot hold the text.
    pub fn encode(self, text: &str) -> Option<Vec<u8>> {
        match self {
            Self::Utf8 => Some(text.into()),
            Self::Utf16Little => Some(text.encode_utf16().flat_map(u16::to_le_bytes).collect()),
            Self::Utf16Big => Some(text.encode_utf16().flat_map(u16::to_be_bytes).collect()),
            Self::DosLatin => oem_cp::encode_string_checked(text, &ENCODING_TABLE_CP850),
            Self::DosHebrew => oem_cp::encode_string_checked(text, &ENCODING_TABLE_CP862),
            Self::CodePage(page) => {
                let (bytes, _, has_lost_any) = page.encode(text);
                (!has_lost_any).then(|| bytes.into())
            }
        }
    }
}

/// Its bad bytes stand alone, and are outnumbered by good sequences. In another code page they come in runs.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    if std::str::from_utf8(bytes).is_ok() {
        return true;
    }
    let mut good = 0;
    let mut stray = 0;
    for (at, chunk) in bytes.utf8_chunks().enumerate() {
        good += chunk.valid().chars().filter(|letter| !letter.is_ascii()).count();
        if !chunk.invalid().is_empty() {
            let follows_ascii =
                chunk.valid().ends_with(|last: char| last.is_ascii()) || at == 0 && chunk.valid().is_empty();
            stray += if follows_ascii { 1 } else { 8 };
        }
    }
    stray <= good
}

/// Whether all that is beyond ASCII stands where a western language, or Word, would put it.
fn reads_as_latin(text: &str) -> bool {
    let is_accented = |letter: char| ('À'..='ÿ').contains(&letter) && letter.is_alphabetic() || "œŒ".contains(letter);
    let letters: Vec<_> = [' ', ' '].into_iter().chain(text.chars()).collect();
    letters.windows(3).all(|around| {
        let &[earlier, before, letter] = around else {
            return true;
        };
        match letter {
            _ if letter.is_ascii() => true,
            _ if is_accented(letter) => {
                let is_third = is_accented(earlier) && is_accented(before);
                !(is_third || letter.is_uppercase() && before.is_lowercase())
            }
            '¡' | '¿' | '£' => !before.is_alphabetic(),
            _ => "\u{A0}\u{AD}“”‘’«»–—…•·°ºª±×÷µ²³½´€©®§".contains(letter),
        }
    })
}

fn guess(bytes: &[u8]) -> Detected {
    let beyond_ascii = || bytes.iter().filter(|byte| !byte.is_ascii());
    // The detector does not know DOS Hebrew, whose letters these are.
    if beyond_ascii().all(|&byte| byte <= 0x9A) && bytes.windows(3).any(|run| run.iter().all(|byte| !byte.is_ascii())) {
        return Detected {
            charset: Charset::DosHebrew,
            is_guess: true,
        };
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    let page = detector.guess(None, Utf8Detection::Deny);
    // Windows-1252 is what it answers when nothing fits, and that has been ruled out as unlikely.
    Detected {
        charset: Charset::CodePage(page),
        is_guess: page == WINDOWS_1252 || beyond_ascii().count() < ENOUGH_BYTES,
    }
}

#[cfg(test)]
mod tests {
    use encoding_rs::{BIG5, EUC_KR, GBK, IBM866, KOI8_U, SHIFT_JIS, WINDOWS_1251, WINDOWS_1255};

    use super::*;

    #[test]
    fn each_code_page_is_detected_and_saved_as_it_came() {
        let russian = "Робот поднимает кубик и ставит его на место, потом возвращается домой";
        let hebrew = "הרובוט מרים את הקוביה ומניח אותה במקום ואז חוזר הביתה לאט";
        let samples = [
            (Charset::CodePage(WINDOWS_1252), "¿Posición? “año” – 90°"),
            (Charset::DosLatin, "Posición número uno"),
            (Charset::DosLatin, "aquí"),
            (Charset::DosLatin, "Würfel"),
            (Charset::DosHebrew, hebrew),
            (Charset::CodePage(WINDOWS_1255), hebrew),
            (Charset::CodePage(WINDOWS_1251), russian),
            (Charset::CodePage(IBM866), russian),
            (Charset::CodePage(KOI8_U), russian),
            (
                Charset::CodePage(SHIFT_JIS),
                "ロボットは立方体を持ち上げて、元の場所に戻します",
            ),
            (
                Charset::CodePage(GBK),
                "机器人抓起方块并把它放到指定的位置，然后返回原点",
            ),
            (
                Charset::CodePage(BIG5),
                "機器人抓起方塊並把它放到指定的位置，然後返回原點",
            ),
            (
                Charset::CodePage(EUC_KR),
                "로봇이 큐브를 집어서 지정된 위치에 놓고 돌아옵니다",
            ),
        ];
        for (charset, words) in samples {
            let text = format!("PRINTLN \"{words}\"\n");
            let bytes = charset.encode(&text).unwrap();
            assert_eq!(
                (Charset::detect(&bytes).charset, charset.decode(&bytes)),
                (charset, text)
            );
        }
    }

    #[test]
    fn a_stray_byte_leaves_the_rest_as_utf8() {
        let bytes = b"* caf\xE9\nPRINT \"Posici\xC3\xB3n\"";
        assert_eq!(
            Charset::detect(bytes).charset.decode(bytes),
            "* café\nPRINT \"Posición\""
        );
    }
}
