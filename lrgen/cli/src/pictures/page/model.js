// The grammar and its tables, unpacked as they are asked for. A symbol is a number: tokens, then rules.

const data = JSON.parse(document.getElementById("data").textContent);
const END = 0;

const isToken = (symbol) => symbol < data.tokens.length;
const ruleSymbol = (rule) => data.tokens.length + rule;
const ruleOf = (symbol) => data.rules[symbol - data.tokens.length];
const symbolName = (symbol) => (isToken(symbol) ? data.tokens[symbol] : ruleOf(symbol).name);

const alternatives = data.alternatives.map(([rule, symbols]) => ({ head: ruleSymbol(rule), symbols }));
data.rules.forEach((rule) => (rule.alternatives = []));
alternatives.forEach(({ head }, number) => ruleOf(head).alternatives.push(number));
data.definitions.forEach(({ rules }, index) => rules.forEach((rule) => (data.rules[rule].definition = index)));

function groupBy(rows, key) {
  const groups = new Map();
  for (const row of rows) {
    if (!groups.has(key(row))) groups.set(key(row), []);
    groups.get(key(row)).push(row);
  }
  return groups;
}

const conflictsByState = groupBy(data.conflicts, ([state]) => state);
const settledByState = groupBy(data.settled, ([state]) => state);

const hasToken = (set, token) => (parseInt(data.sets[set][token >> 2] ?? "0", 16) >> (token & 3)) & 1;
const tokensIn = (set) => [...data.tokens.keys()].filter((token) => hasToken(set, token));

function itemText({ alternative, dot }) {
  const { head, symbols } = alternatives[alternative];
  const words = symbols.map(symbolName);
  words.splice(dot, 0, "•");
  return `${symbolName(head)} → ${words.join(" ")}`;
}

class State {
  constructor([core, moves, shifts, unusual, gotos, reductions, errors, accepts, itemSets], number) {
    Object.assign(this, { number, core, moves, shifts, unusual, gotos, reductions, errors, accepts, itemSets });
  }

  get kernel() {
    return data.kernels[this.core].map(([alternative, dot], at) => ({ alternative, dot, set: this.itemSets[at] }));
  }

  // The items beyond the kernel, in the order in which their rules follow a dot.
  get closure() {
    const items = this.kernel;
    const kernelSize = items.length;
    const added = new Set();
    for (const { alternative, dot } of items) {
      const next = alternatives[alternative].symbols[dot];
      if (next === undefined || isToken(next) || added.has(next)) continue;
      const set = this.itemSets[kernelSize + added.size];
      added.add(next);
      for (const alternative of ruleOf(next).alternatives) items.push({ alternative, dot: 0, set });
    }
    return items.slice(kernelSize);
  }

  // The symbol that every way into this state reads last. A start state has none.
  get symbol() {
    const [alternative, dot] = data.kernels[this.core][0];
    return alternatives[alternative].symbols[dot - 1];
  }

  // Where the automaton goes, even if precedence has dropped that shift from the table.
  after(symbol) {
    if (!isToken(symbol)) return this.gotos.find((to) => states[to].symbol === symbol);
    if (!hasToken(this.moves, symbol)) return undefined;
    return this.unusual.find(([token]) => token === symbol)?.[1] ?? data.usualShifts[symbol];
  }

  get predecessors() {
    const symbol = this.symbol;
    return symbol === undefined ? [] : states.filter((state) => state.after(symbol) === this.number);
  }

  get conflicts() {
    return conflictsByState.get(this.number) ?? [];
  }

  // Each token's actions, spelled `s5`, `r2`, `acc` or `err`. The first is the one taken.
  get actions() {
    const cells = new Map();
    for (const token of tokensIn(this.shifts)) cells.set(token, [`s${this.after(token)}`]);
    for (const [alternative, set] of this.reductions) {
      for (const token of tokensIn(set)) cells.set(token, [`r${alternative}`]);
    }
    for (const token of tokensIn(this.errors)) cells.set(token, ["err"]);
    if (this.accepts) cells.set(END, ["acc"]);
    for (const [, token, actions] of this.conflicts) cells.set(token, actions);
    return cells;
  }

  // The states on a shortest way here, the start state first. States are numbered breadth-first,
  // so the lowest predecessor is the nearest to the start.
  get path() {
    const path = [this];
    while (path[0].symbol !== undefined) {
      const { symbol, number } = path[0];
      path.unshift(states.find((state) => state.after(symbol) === number));
    }
    return path;
  }
}

const states = data.states.map((row, number) => new State(row, number));
