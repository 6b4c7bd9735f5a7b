//! One stable sort for all stages. Every user would wait for each further kind to compile.

/// The positions of `keys` in ascending order.
pub fn order(keys: impl Iterator<Item = u64>) -> Vec<usize> {
    let mut keyed = Vec::new();
    for key in keys {
        keyed.push((key, keyed.len()));
    }
    positions(keyed)
}

pub fn sort_by_number<T: Clone>(items: &mut [T], key: impl Fn(&T) -> u64) {
    let (unsorted, positions) = (items.to_vec(), order(items.iter().map(key)));
    for at in 0..items.len() {
        items[at] = unsorted[positions[at]].clone();
    }
}

fn positions(mut keyed: Vec<(u64, usize)>) -> Vec<usize> {
    keyed.sort_unstable();
    keyed.iter().map(|&(_, position)| position).collect()
}
