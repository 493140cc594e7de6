//! Finding a text in what a program has printed.

/// A number at either end of the text must not be part of a longer one there: 10 is not in 100, -10 or 10.5.
pub fn contains(output: &str, text: &str) -> bool {
    let is_whole = |start: usize| {
        let before = &output[..start];
        let after = &output[start + text.len()..];
        let goes_on_before = text.starts_with(is_digit) && continues_number(before.chars().rev(), true);
        let goes_on_after = text.ends_with(is_digit) && continues_number(after.chars(), false);
        !(goes_on_before || goes_on_after)
    };
    // Matches may overlap, and only a later one be whole.
    text.is_empty()
        || (0..output.len())
            .any(|start| output.get(start..).is_some_and(|rest| rest.starts_with(text)) && is_whole(start))
}

/// Blanks at the ends of lines do not count. Nor do question marks, since the controller adds one for each READ.
pub fn is_just(output: &str, text: &str) -> bool {
    let [output, text] = [output, text].map(|it| it.replace('?', ""));
    output
        .trim()
        .lines()
        .map(str::trim)
        .eq(text.trim().lines().map(str::trim))
}

fn is_digit(letter: char) -> bool {
    letter.is_ascii_digit()
}

/// `beyond` leads away from a digit.
fn continues_number(mut beyond: impl Iterator<Item = char>, may_have_sign: bool) -> bool {
    match (beyond.next(), beyond.next()) {
        (Some('.'), Some(next)) => is_digit(next),
        // After a letter, a digit or another dash, a dash is only a dash.
        (Some('-'), next) => may_have_sign && !next.is_some_and(|it| it.is_alphanumeric() || it == '-'),
        (first, _) => first.is_some_and(is_digit),
    }
}

#[cfg(test)]
mod tests {
    use super::contains;

    #[test]
    fn a_number_is_never_found_inside_a_longer_one() {
        for output in ["100", "210", "SUM -10", "10.5", "0.10", ""] {
            assert!(!contains(output, "10"), "{output}");
        }
        for output in ["10", "100 10", "IS 10.", "N10X", "5-10", "--10--", "ñ10"] {
            assert!(contains(output, "10"), "{output}");
        }
        assert!(contains("PARTS: 3.0", "PARTS: 3.") && !contains("PARTS: 31", "PARTS: 3"));
    }
}
