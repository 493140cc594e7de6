//! Text for a controller that knows only ASCII.

/// Accents are dropped. Each character becomes one, and a question mark if ASCII has none like it.
pub fn ascii(text: &str) -> String {
    text.chars().map(plain).collect()
}

fn plain(letter: char) -> char {
    match letter {
        ' '..='~' => letter,
        '\t' => ' ',
        '°' => 'o',
        '—' => '-',
        // A straight double quote would end the text that it stands in.
        '“' | '”' | '„' => '\'',
        _ => match deunicode::deunicode_char(letter).map(str::as_bytes) {
            Some(&[plain]) if letter.is_alphabetic() && plain.is_ascii_alphabetic() => plain.into(),
            Some(&[plain @ (b'!' | b'?' | b'\'' | b'-' | b' ')]) => plain.into(),
            _ => '?',
        },
    }
}

#[cfg(test)]
mod tests {
    use super::ascii;

    #[test]
    fn each_character_becomes_one() {
        assert_eq!(ascii("áàâäãéèêëíìîïóòôöõúùûüñç"), "aaaaaeeeeiiiiooooouuuunc");
        assert_eq!(ascii("ÁÀÂÄÃÉÈÊËÍÌÎÏÓÒÔÖÕÚÙÛÜÑÇ"), "AAAAAEEEEIIIIOOOOOUUUUNC");
        assert_eq!(ascii("¡¿°ºª“”„‘’–—\u{A0}\t"), "!?ooa'''''--  ");
        assert_eq!(ascii("Łódź, Plzeň"), "Lodz, Plzen");
        assert_eq!(ascii("机\u{1b}″；"), "????");
    }
}
