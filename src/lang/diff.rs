//! Finding a text's lines again after it has been edited.

use similar::DiffOp;
use similar::algorithms::{Capture, lcs};

/// The comparison takes time and memory for each pair of changed lines. With more pairs, none of them is matched.
const MAX_PAIRS: usize = 1 << 20;

/// For each old line, its index among the new ones, by their longest common subsequence.
pub fn match_lines<T: PartialEq>(old: &[T], new: &[T]) -> Vec<Option<usize>> {
    let is_same = |(old, new): &(&T, &T)| old == new;
    let head = old.iter().zip(new).take_while(is_same).count();
    let tail = old[head..]
        .iter()
        .rev()
        .zip(new[head..].iter().rev())
        .take_while(is_same)
        .count();
    let old_middle = head..old.len() - tail;
    let new_middle = head..new.len() - tail;

    let mut matches: Vec<_> = (0..head).map(Some).collect();
    matches.resize(old_middle.end, None);
    matches.extend((new_middle.end..new.len()).map(Some));
    if old_middle.len().saturating_mul(new_middle.len()) <= MAX_PAIRS {
        let mut edits = Capture::new();
        let Ok(()) = lcs::diff_deadline_raw(&mut edits, old, old_middle, new, new_middle, None);
        for edit in edits
            .into_ops()
            .into_iter()
            .filter(|edit| matches!(edit, DiffOp::Equal { .. }))
        {
            for (old, new) in edit.old_range().zip(edit.new_range()) {
                matches[old] = Some(new);
            }
        }
    }
    matches
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_are_found_around_several_edits() {
        assert_eq!(
            match_lines(b"abcde", b"aXcYYe"),
            [Some(0), None, Some(2), None, Some(5)]
        );
        assert_eq!(match_lines(b"ab", b""), [None, None]);
    }

    #[test]
    fn a_huge_change_keeps_only_its_ends() {
        let old: Vec<_> = (0..2000).collect();
        let new: Vec<_> = [0].into_iter().chain((1..1999).rev()).chain([1999]).collect();
        assert_eq!(
            match_lines(&old, &new).into_iter().flatten().collect::<Vec<_>>(),
            [0, 1999]
        );
    }
}
