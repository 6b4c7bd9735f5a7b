//! Multiplies out the choices of a sequence of terms.
//!
//! `A? B` becomes `A B | B`, not `MaybeA B`: an empty rule would force the parser to decide before
//! it has seen enough, and so invent a conflict. Where the product grows too large, the rest of the
//! sequence becomes a rule of its own, a tail. A tail ends where its alternative does and is reduced
//! on the same lookahead, so it adds no conflict either, and n optional parts cost O(n) alternatives.

use super::terms::Element;
use super::*;

/// The most alternatives that optional parts make of one before a tail takes over.
const MAX_PRODUCT: usize = 16;
/// The same within a tail. Once there are tails, shorter ones make less code.
const MAX_TAIL_PRODUCT: usize = 4;

/// One way to write out a term in plain symbols.
#[derive(Clone)]
pub struct Choice<V = Value> {
    pub symbols: Vec<Symbol>,
    pub spans: Vec<Span>,
    pub value: V,
    /// From `%prec` or the last token; `None` with neither.
    pub precedence: Option<Option<LevelId>>,
    pub preference: Option<Preference>,
    /// The size and the nesting of all this, for the limits.
    pub weight: usize,
    pub depth: usize,
}

impl<V> Choice<V> {
    pub fn empty(value: V) -> Self {
        Self {
            symbols: Vec::new(),
            spans: Vec::new(),
            value,
            precedence: None,
            preference: None,
            weight: 1,
            depth: 0,
        }
    }

    pub fn map<W>(self, change: impl FnOnce(V, usize) -> W) -> Choice<W> {
        let Self { symbols, spans, value, precedence, preference, weight, depth } = self;
        let value = change(value, symbols.len());
        Choice { symbols, spans, value, precedence, preference, weight: weight + 1, depth: depth + 1 }
    }
}

/// Has a value for each element so far.
pub type Partial = Choice<Vec<Value>>;

impl Partial {
    /// With `span`, the symbols are blamed on that place rather than on their own.
    fn append(&mut self, next: &Choice, span: Option<Span>) {
        self.value.push(next.value.moved(self.symbols.len()));
        self.symbols.extend(&next.symbols);
        self.spans.extend(next.spans.iter().map(|&own| span.unwrap_or(own)));
        self.precedence = next.precedence.or(self.precedence);
        self.preference = next.preference.or(self.preference);
        self.weight += next.weight;
        self.depth = self.depth.max(next.depth);
    }

    pub fn pick(self, kept: &[usize]) -> Choice {
        self.map(|parts, _| Value::Pick { parts, kept: kept.to_vec() })
    }
}

pub fn kept(elements: &[Element]) -> Vec<usize> {
    (0..elements.len()).filter(|&at| elements[at].kept).collect()
}

/// What a sequence's tails take over from it.
#[derive(Clone, Copy)]
pub struct Host {
    pub span: Span,
    pub precedence: Option<Option<LevelId>>,
    pub preference: Option<Preference>,
}

impl Host {
    pub fn at(span: Span) -> Self {
        Self { span, precedence: None, preference: None }
    }

    fn apply<V>(self, mut choice: Choice<V>) -> Choice<V> {
        choice.precedence = self.precedence.or(choice.precedence);
        choice.preference = self.preference.or(choice.preference);
        choice
    }
}

impl Lowering<'_> {
    /// `spans` says where each element is written.
    pub(super) fn multiply(
        &mut self,
        elements: &[Element],
        spans: &[Span],
        host: Host,
    ) -> Result<Vec<Partial>, Failed> {
        let mut segments = Vec::new();
        let (mut start, mut product) = (0, vec![Partial::empty(Vec::new())]);
        for (at, element) in elements.iter().enumerate() {
            let choices = self.choices(element.term, spans[at])?;
            let limit = if segments.is_empty() { MAX_PRODUCT } else { MAX_TAIL_PRODUCT };
            if product.len() > 1 && choices.len() > 1 && product.len() * choices.len() > limit {
                segments.push((start, std::mem::replace(&mut product, vec![Partial::empty(Vec::new())])));
                start = at;
            }
            let span = (!self.is_inline_rule(element.term)).then_some(spans[at]);
            let added: usize = choices.iter().map(|choice| choice.weight).sum();
            let copied: usize = product.iter().map(|partial| partial.weight).sum();
            self.spend(added * product.len() + copied * (choices.len() - 1), spans[at])?;
            if let [only] = &choices[..] {
                product.iter_mut().for_each(|partial| partial.append(only, span));
                continue;
            }
            let pairs =
                product.iter().flat_map(|partial| choices.iter().map(move |choice| (partial, choice)));
            product = pairs
                .map(|(partial, choice)| {
                    let mut longer = partial.clone();
                    longer.append(choice, span);
                    longer
                })
                .collect();
        }
        while let Some((head_start, mut head)) = segments.pop() {
            let span = spans[start].to(spans[spans.len() - 1]);
            self.add_tail(&mut head, product, &elements[start..], span, host)?;
            (start, product) = (head_start, head);
        }
        Ok(product.into_iter().map(|partial| host.apply(partial)).collect())
    }

    /// Makes `rest` a rule, and ends each of `heads` with it.
    fn add_tail(
        &mut self,
        heads: &mut [Partial],
        rest: Vec<Partial>,
        elements: &[Element],
        span: Span,
        host: Host,
    ) -> Result<(), Failed> {
        self.spend(heads.len() * elements.len(), span)?;
        let kept = kept(elements);
        let name = format!("({})", self.sequence_name(elements));
        let rule = self.add_rule(name, RuleKind::Tail, self.kept_type(elements), span);
        let inherited =
            heads[0].precedence.filter(|&first| heads.iter().all(|head| head.precedence == Some(first)));
        for mut partial in rest {
            partial.precedence = partial.precedence.or(inherited);
            self.expansion.tails.push((rule, host.apply(partial).pick(&kept), host.span));
        }
        for head in heads {
            let tail = head.symbols.len();
            head.symbols.push(Symbol::Rule(rule));
            head.spans.push(span);
            head.weight += elements.len();
            head.value.extend((0..elements.len()).map(|at| match kept.binary_search(&at) {
                Ok(field) if kept.len() > 1 => Value::Field(tail, field),
                _ => Value::Symbol(tail),
            }));
        }
        Ok(())
    }
}
