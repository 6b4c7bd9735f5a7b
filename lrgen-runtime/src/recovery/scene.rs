//! What each kind of recovery has to look at while it makes a plan.

use alloc::vec::Vec;

use super::Recovery;
use super::builder::{Builder, Step};
use super::host::Host;
use crate::meter::Meter;
use crate::probe::Probe;
use crate::tables::{END, Tables};

/// A repair counts once this many tokens of the input follow it, as in yacc and CPCT+.
pub const CONFIRMATIONS: usize = 3;

pub type Plan = Vec<Step>;

pub struct Scene<'a> {
    pub tables: &'a dyn Tables,
    pub recovery: &'a Recovery,
    pub host: &'a mut dyn Host,
    pub meter: &'a Meter,
    /// The real stack, which is before the token at position 0.
    pub stack: Probe<'a>,
}

/// A point on the meter at which to give up.
#[derive(Clone, Copy)]
pub struct Budget<'a> {
    meter: &'a Meter,
    limit: usize,
}

impl Budget<'_> {
    pub fn is_spent(self) -> bool {
        self.meter.steps() >= self.limit
    }
}

impl Builder<'_> {
    pub fn scene(&mut self) -> Scene<'_> {
        let stack = self.machine.probe().metered(&self.meter);
        Scene { tables: self.tables, recovery: self.recovery, host: self.host, meter: &self.meter, stack }
    }
}

impl<'a> Scene<'a> {
    /// `wanted` steps, or as many as the whole input has left. That bounds the time by its length.
    pub fn budget(&self, wanted: usize) -> Budget<'a> {
        const AT_FIRST: usize = 3_000_000;
        const PER_TOKEN: usize = 24;
        let total = self.host.tokens_read().saturating_mul(PER_TOKEN).saturating_add(AT_FIRST);
        Budget { meter: self.meter, limit: self.meter.steps().saturating_add(wanted).min(total) }
    }

    pub fn token(&mut self, position: usize) -> usize {
        self.host.peek(position).token
    }

    pub fn insertable(&self) -> impl Iterator<Item = usize> + use<> {
        self.recovery.insertable.iter().map(|&token| token as usize)
    }

    /// Gives `probe` the token at `position`. If that cannot come, the probe is of no more use.
    pub fn read(&mut self, probe: &mut Probe<'_>, position: usize) -> bool {
        let found = self.host.peek(position);
        probe.start = found.span.start;
        probe.read(self.tables, found.token)
    }

    /// The real stack after the next `count` tokens, which are known to fit.
    pub fn advanced(&mut self, count: usize) -> Probe<'a> {
        let mut probe = self.stack.clone();
        (0..count).for_each(|position| _ = self.read(&mut probe, position));
        probe
    }

    /// Whether `count` tokens from `position` fit, or all that there are.
    pub fn fits(&mut self, probe: &Probe<'_>, position: usize, count: usize) -> bool {
        let first = probe.resolve(self.tables, self.token(position));
        let Some(mut probe) = probe.after(self.tables, first) else { return false };
        (position + 1..position + count).all(|at| self.token(at - 1) == END || self.read(&mut probe, at))
    }
}
