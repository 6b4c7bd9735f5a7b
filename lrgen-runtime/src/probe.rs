//! Tries tokens on the states alone, without changing the stack or running an action.
//!
//! Default reductions and merged states let a parser reduce on a token that cannot come, but never
//! shift it. Following the reductions up to the shift therefore tells exactly what may come next.

use alloc::vec::Vec;

use crate::meter::{Landing, Meter};
use crate::stack::Slot;
use crate::tables::{END, Move, Tables};

/// What a probe knows of a symbol on the stack.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    pub below: usize,
    pub start: usize,
}

/// A hash of some numbers. All the searches use this one key, so a user's build compiles one set.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fingerprint(u64);

impl Fingerprint {
    pub fn with(self, number: usize) -> Self {
        Self((self.0.rotate_left(23) ^ !(number as u64)).wrapping_mul(0x9E37_79B9_7F4A_7C15))
    }
}

/// A stack that shares its lower part with the real one.
#[derive(Clone, Debug)]
pub struct Probe<'a> {
    shared: &'a [Slot],
    /// The symbols that were pushed since.
    own: Vec<Frame>,
    pub state: usize,
    /// Where the symbols that are pushed next start.
    pub start: usize,
    meter: Option<&'a Meter>,
}

impl<'a> Probe<'a> {
    pub fn new(slots: &'a [Slot], state: usize) -> Self {
        Self { shared: slots, own: Vec::new(), state, start: 0, meter: None }
    }

    pub fn metered(self, meter: &'a Meter) -> Self {
        Self { meter: Some(meter), ..self }
    }

    pub fn depth(&self) -> usize {
        self.shared.len() + self.own.len()
    }

    /// The symbol at `index`, counted from the bottom.
    pub fn frame(&self, index: usize) -> Frame {
        match self.shared.get(index) {
            Some(slot) => Frame { below: slot.below, start: slot.start },
            None => self.own[index - self.shared.len()],
        }
    }

    /// The state that the first `depth` symbols lead to.
    pub fn state_at(&self, depth: usize) -> usize {
        if depth == self.depth() { self.state } else { self.frame(depth).below }
    }

    /// Whether the symbol at `index` is `token`.
    pub fn holds(&self, tables: &dyn Tables, index: usize, token: usize) -> bool {
        let shift = tables.shape().decode(tables.action(self.frame(index).below, token));
        shift == Move::Enter(self.state_at(index + 1))
    }

    /// The same stack with only its first `depth` symbols.
    pub fn cut(&self, depth: usize) -> Self {
        let shared = &self.shared[..depth.min(self.shared.len())];
        Self { shared, own: self.own[..depth - shared.len()].into(), state: self.state_at(depth), ..*self }
    }

    /// Equal for equal stacks over one real stack, and almost never otherwise.
    pub fn fingerprint(&self) -> Fingerprint {
        self.count_pass();
        let parts = [self.shared.len(), self.state].into_iter().chain(self.own.iter().map(|it| it.below));
        parts.fold(Fingerprint::default(), Fingerprint::with)
    }

    /// Makes the reductions that `token` causes, and gives the move that follows them.
    pub fn reduce_for(&mut self, tables: &dyn Tables, token: usize) -> Move {
        self.follow(tables, Move::Enter(self.state), Some(token))
    }

    /// Makes one reduction, and those that follow from it whatever the lookahead.
    pub fn reduce(&mut self, tables: &dyn Tables, alternative: usize) {
        self.follow(tables, Move::EnterAndReduce(alternative), None);
    }

    /// Pushes a symbol whose shift or goto is `entry`.
    pub fn push(&mut self, tables: &dyn Tables, entry: Move) {
        self.own.push(Frame { below: self.state, start: self.start });
        self.follow(tables, entry, None);
    }

    /// Shifts `token`, or accepts at the end. If it cannot come, the probe is of no more use.
    pub fn take(&mut self, tables: &dyn Tables, token: usize) -> bool {
        match self.reduce_for(tables, token) {
            Move::Error => return false,
            Move::Accept => {}
            entry => self.push(tables, entry),
        }
        true
    }

    /// [`Self::take`] for a token of the input, which may be a soft keyword.
    pub fn read(&mut self, tables: &dyn Tables, token: usize) -> bool {
        self.take(tables, self.resolve(tables, token))
    }

    /// The stack after `token`, if that can come next.
    pub fn after(&self, tables: &dyn Tables, token: usize) -> Option<Self> {
        let mut next = self.try_out(tables, token)?;
        next.take(tables, token).then_some(next)
    }

    /// Whether `token` can come next.
    pub fn accepts(&self, tables: &dyn Tables, token: usize) -> bool {
        self.try_out(tables, token).is_some_and(|mut next| next.reduce_for(tables, token) != Move::Error)
    }

    /// The token that a soft keyword is here. Any other token is itself.
    pub fn resolve(&self, tables: &dyn Tables, token: usize) -> usize {
        tables.fallback(token).filter(|_| !self.accepts(tables, token)).unwrap_or(token)
    }

    /// The tokens that can come next, with the end of input last. A soft keyword is listed only
    /// where it can come as itself.
    pub fn expected(&self, tables: &dyn Tables) -> Vec<usize> {
        let tokens = (1..tables.shape().tokens).chain([END]);
        tokens
            .filter(|&token| Some(token) != tables.names().error_token && self.accepts(tables, token))
            .collect()
    }

    /// A copy to try `token` on, unless the state refuses it at once.
    fn try_out(&self, tables: &dyn Tables, token: usize) -> Option<Self> {
        if tables.action(self.state, token) != 0 {
            self.count_pass();
            return Some(self.clone());
        }
        self.meter.inspect(|meter| meter.count(1));
        None
    }

    /// Counts the work of going over all its own symbols.
    fn count_pass(&self) {
        const SYMBOLS_PER_STEP: usize = 16;
        self.meter.inspect(|meter| meter.count(self.own.len() / SYMBOLS_PER_STEP));
    }

    /// Follows `entry` to a state, and from there any reductions on `lookahead`.
    fn follow(&mut self, tables: &dyn Tables, mut entry: Move, lookahead: Option<usize>) -> Move {
        let shape = tables.shape();
        // With one lookahead, more pushes than states means a repeat, and so a loop without end.
        let endless = self.depth() + shape.states;
        let mut run = self.meter.map(|meter| meter.run(self.shared.len(), lookahead));
        let outcome = loop {
            let alternative = match entry {
                Move::EnterAndReduce(alternative) => alternative,
                Move::Enter(state) => {
                    self.state = state;
                    let Some(token) = lookahead else { break entry };
                    match shape.decode(tables.action(state, token)) {
                        Move::Reduce(_) if self.depth() > endless => break Move::Error,
                        Move::Reduce(alternative) => alternative,
                        other => break other,
                    }
                }
                _ => crate::actions::mismatch(),
            };
            let (length, mut rule) = tables.alternative(alternative);
            self.replace(length);
            if let Some(run) = run.as_mut().filter(|_| self.own.is_empty()) {
                let landing = run.land(Landing { depth: self.shared.len(), rule });
                (self.shared, rule) = (&self.shared[..landing.depth], landing.rule);
            }
            entry = shape.decode(tables.goto(self.frame(self.depth() - 1).below, rule));
        };
        if let Some(run) = run {
            run.finish();
        }
        outcome
    }

    /// Makes one symbol of the last `length`.
    fn replace(&mut self, length: usize) {
        match length {
            // Not counted, so that budgets do not depend on which of these the tables skip.
            1 => return,
            0 => self.own.push(Frame { below: self.state, start: self.start }),
            _ => {
                let own = self.own.len().min(length - 1);
                self.own.truncate(self.own.len() - own);
                self.shared = &self.shared[..self.shared.len() - (length - 1 - own)];
            }
        }
        self.meter.inspect(|meter| meter.count(1));
    }
}
