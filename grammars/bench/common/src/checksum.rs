//! Actions that cost a few instructions, and whose result depends on the whole shape of the tree.

const ODD: u64 = 0x9e37_79b9_7f4a_7c15;

#[inline(always)]
pub fn mix(left: u64, right: u64) -> u64 {
    (left.rotate_left(5) ^ right).wrapping_mul(ODD)
}

/// A node with two children, told from other kinds of node by `tag`.
#[inline(always)]
pub fn node(tag: u8, left: u64, right: u64) -> u64 {
    mix(left, right).wrapping_add(u64::from(tag))
}

#[inline(always)]
pub fn leaf(text: &str) -> u64 {
    (text.len() as u64) << 8 | u64::from(text.as_bytes()[0])
}
