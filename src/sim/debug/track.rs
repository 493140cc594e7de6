//! A value over time, kept as its changes.

use std::collections::VecDeque;
use std::ops::Range;

use super::Moment;

/// Holds the latest `MAX` changes.
#[derive(Clone, Debug)]
pub struct Track<T, const MAX: usize = 20_000>(VecDeque<(Moment, T)>);

impl<T, const MAX: usize> Default for Track<T, MAX> {
    fn default() -> Self {
        Self(VecDeque::new())
    }
}

impl<T, const MAX: usize> Track<T, MAX> {
    /// `moment` must not be before the last change.
    pub fn push(&mut self, moment: Moment, value: T) {
        if self.0.len() == MAX {
            self.0.pop_front();
        }
        self.0.push_back((moment, value));
    }

    pub fn forget_after(&mut self, moment: Moment) {
        self.0.truncate(self.count_until(moment));
    }

    fn count_until(&self, moment: Moment) -> usize {
        self.0.partition_point(|(changed, _)| *changed <= moment)
    }

    pub fn last(&self) -> Option<&T> {
        self.0.back().map(|(_, value)| value)
    }

    pub fn at(&self, moment: Moment) -> Option<&T> {
        self.until(moment).next_back().map(|(_, value)| value)
    }

    /// The changes up to a moment, and at it.
    pub fn until(&self, moment: Moment) -> impl DoubleEndedIterator<Item = &(Moment, T)> {
        self.0.range(..self.count_until(moment))
    }

    pub fn during<'a>(
        &'a self,
        ticks: &Range<u64>,
    ) -> impl DoubleEndedIterator<Item = &'a (Moment, T)> + use<'a, T, MAX> {
        let before = |tick| self.0.partition_point(|(changed, _)| changed.tick < tick);
        self.0.range(before(ticks.start)..before(ticks.end.max(ticks.start)))
    }

    /// The stretches over which the value holds. None is shorter than `grain`, so that there are never too many.
    pub fn spans(&self, ticks: Range<u64>, grain: u64) -> impl Iterator<Item = (Range<u64>, &T)> {
        let mut from = ticks.start.max(self.0.front().map_or(0, |(first, _)| first.tick));
        std::iter::from_fn(move || {
            let count = self.count_until(Moment::end_of(from));
            let (_, value) = self.0.get(count.checked_sub(1)?).filter(|_| from < ticks.end)?;
            let to = self
                .0
                .get(count)
                .map_or(ticks.end, |(next, _)| next.tick.max(from + grain).min(ticks.end));
            Some((std::mem::replace(&mut from, to)..to, value))
        })
    }
}
