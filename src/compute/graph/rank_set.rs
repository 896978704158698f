//! A set of small whole numbers that finds predecessors quickly.

/// A 64-ary tree of bits. Above the first level, a bit says that a word below is not zero.
pub struct RankSet {
    levels: Vec<Vec<u64>>,
}

impl RankSet {
    /// For ranks below `size`.
    pub fn new(size: usize) -> Self {
        let sizes = std::iter::successors(Some(size / 64 + 1), |&words| {
            (words > 1).then_some(words / 64 + 1)
        });
        Self {
            levels: sizes.map(|words| vec![0; words]).collect(),
        }
    }

    pub fn insert(&mut self, mut rank: usize) {
        for level in &mut self.levels {
            level[rank / 64] |= 1 << (rank % 64);
            rank /= 64;
        }
    }

    pub fn remove(&mut self, mut rank: usize) {
        let mut emptied = 1;
        for level in &mut self.levels {
            level[rank / 64] &= !(emptied << (rank % 64));
            emptied = u64::from(level[rank / 64] == 0);
            rank /= 64;
        }
    }

    /// The largest member below `rank`.
    pub fn before(&self, mut rank: usize) -> Option<usize> {
        for (height, level) in self.levels.iter().enumerate() {
            let lower = level[rank / 64] & ((1 << (rank % 64)) - 1);
            rank /= 64;
            if let Some(bit) = lower.checked_ilog2() {
                return Some(self.last_under(height, rank * 64 + bit as usize));
            }
        }
        None
    }

    /// The largest member under a bit that is set.
    fn last_under(&self, height: usize, bit: usize) -> usize {
        self.levels[..height]
            .iter()
            .rfold(bit, |word, level| word * 64 + level[word].ilog2() as usize)
    }
}
