//! Many short lists in one allocation.

/// Lists numbered from 0. Only the last one, which is still open, can grow.
#[derive(Clone, Debug)]
pub struct Lists<T> {
    values: Vec<T>,
    /// List `i` lies between bounds `i` and `i + 1`.
    bounds: Vec<usize>,
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Self { values: Vec::new(), bounds: vec![0] }
    }
}

impl<T: Copy> Lists<T> {
    /// Makes `count` lists from pairs of a list's number and a value, keeping their order.
    pub fn from_pairs(count: usize, pairs: &[(u32, T)]) -> Self {
        let mut bounds = vec![0; count + 1];
        for &(list, _) in pairs {
            bounds[list as usize] += 1;
        }
        for list in 0..count {
            bounds[list + 1] += bounds[list];
        }
        let mut values = pairs.first().map_or(Vec::new(), |&(_, filler)| vec![filler; pairs.len()]);
        for &(list, value) in pairs.iter().rev() {
            bounds[list as usize] -= 1;
            values[bounds[list as usize]] = value;
        }
        Self { values, bounds }
    }

    /// Adds to the open list.
    #[inline(always)]
    pub fn push(&mut self, value: T) {
        self.values.push(value);
    }

    /// Ends the open list and opens the next.
    pub fn close(&mut self) {
        self.bounds.push(self.values.len());
    }

    #[inline(always)]
    pub fn get(&self, list: usize) -> &[T] {
        let bounds = self.bounds.as_slice();
        &self.values.as_slice()[bounds[list]..bounds[list + 1]]
    }
}
