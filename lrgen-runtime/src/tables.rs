//! How the runtime sees a grammar's tables.
//!
//! Tokens, rules, alternatives and states are small numbers. Token 0 is the end of input, and the
//! one after the last stands for whatever is no token of the grammar. Both tables hold *codes*:
//!
//! | Code | In ACTION | In GOTO |
//! |---|---|---|
//! | 0 | an error | |
//! | `s`, below `states` | shift, and go to state `s` | go to state `s` |
//! | `states + a` | shift, then reduce alternative `a` | reduce alternative `a` |
//! | `states + alternatives` | accept | |
//! | `states + alternatives + a` | reduce alternative `a` | |
//!
//! An empty alternative is only ever reduced by the last form.

pub const END: usize = 0;

pub trait Tables {
    fn shape(&self) -> Shape;
    /// A state's most common reduction also fills the cells that would be errors.
    fn action(&self, state: usize, token: usize) -> usize;
    /// Meaningful only where the state has this goto.
    fn goto(&self, state: usize, rule: usize) -> usize;
    /// Its number of symbols, and its rule.
    fn alternative(&self, alternative: usize) -> (usize, usize);
    /// What a soft keyword is read as where it cannot come itself.
    fn fallback(&self, _token: usize) -> Option<usize> {
        None
    }
    fn names(&self) -> &'static Names;
}

/// Constants that the driver is specialised on.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub tokens: usize,
    pub states: usize,
    pub alternatives: usize,
    pub max_depth: usize,
    pub has_empty_alternatives: bool,
    /// Whether any action needs a span that ends before its alternative does.
    pub has_inner_spans: bool,
}

/// What only error messages need.
#[derive(Debug)]
pub struct Names {
    /// Display names, by token.
    pub tokens: &'static [&'static str],
    pub error_token: Option<usize>,
    /// Those that stand for the most tokens come first.
    pub summaries: &'static [Summary],
    pub operators: Set,
    /// Each token that opens a bracket, with the one that closes it.
    pub brackets: &'static [[u32; 2]],
    /// The messages of `%on_error`.
    pub messages: &'static [&'static str],
    /// A state, a token that is an error there, and the number of its message. Sorted.
    pub on_errors: &'static [[u32; 3]],
}

/// A rule with a display name.
#[derive(Debug)]
pub struct Summary {
    pub name: &'static str,
    pub first: Set,
    /// The states in which it can begin.
    pub states: Set,
}

/// Tokens or states, as bits.
#[derive(Clone, Copy, Debug)]
pub struct Set(pub &'static [u64]);

impl Set {
    pub(crate) fn contains(self, member: usize) -> bool {
        self.0.get(member / 64).is_some_and(|word| word >> (member % 64) & 1 != 0)
    }

    pub(crate) fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }
}

impl Names {
    /// The text of a token that is one fixed word.
    pub(crate) fn keyword(&self, token: usize) -> Option<&'static str> {
        self.literal(token).filter(|text| text.starts_with(char::is_alphabetic))
    }

    pub(crate) fn literal(&self, token: usize) -> Option<&'static str> {
        self.tokens.get(token)?.strip_prefix('`')?.strip_suffix('`')
    }

    pub(crate) fn closer_of(&self, token: usize) -> Option<usize> {
        self.brackets.iter().find(|pair| pair[0] as usize == token).map(|pair| pair[1] as usize)
    }

    pub(crate) fn is_closer(&self, token: usize) -> bool {
        self.brackets.iter().any(|pair| pair[1] as usize == token)
    }
}

/// A decoded entry of ACTION or GOTO.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Error,
    Enter(usize),
    EnterAndReduce(usize),
    Accept,
    Reduce(usize),
}

impl Shape {
    #[inline]
    pub(crate) fn decode(self, code: usize) -> Move {
        let accept = self.states + self.alternatives;
        match code {
            0 => Move::Error,
            _ if code < self.states => Move::Enter(code),
            _ if code < accept => Move::EnterAndReduce(code - self.states),
            _ if code == accept => Move::Accept,
            _ => Move::Reduce(code - accept),
        }
    }
}

/// Reads a table whose sparse rows are laid over each other in `cells`.
///
/// A row is where its own cells start, where those that it shares start, and its code for the rest.
/// A cell holds its column and its code, and no two different rows start at one place, so a matching
/// column proves that the cell is this row's.
#[inline(always)]
pub fn unpack<Cell: Copy + Into<u32>, Row: Copy + Into<u32>>(
    cells: &[[Cell; 2]],
    row: &[Row; 3],
    column: usize,
) -> usize {
    let find = |start: Row| match cells.get(start.into() as usize + column) {
        Some(&[owner, code]) if owner.into() as usize == column => Some(code.into()),
        _ => None,
    };
    find(row[0]).or_else(|| find(row[1])).unwrap_or(row[2].into()) as usize
}
