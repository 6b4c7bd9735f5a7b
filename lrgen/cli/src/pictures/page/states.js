// The list of states, and one state in full.

const ITEMS_IN_LIST = 4;

// So that `expr -> expr . +` finds `expr → expr • "+"`.
function searchForm(text) {
  const words = text.toLowerCase().split(/\s+/);
  const plain = (word) => ({ "->": "→", ".": "•" })[word] ?? word.replace(/^(["'])(.+)\1$/, "$2");
  return words.map(plain).join(" ");
}

let kernelTexts;

function statesView(_, query) {
  return searchable("states", query, "Find by number, by item (Expr -> Expr . +), or \"conflict\"", (query) => {
    kernelTexts ??= data.kernels.map((kernel) =>
      kernel.map(([alternative, dot]) => searchForm(itemText({ alternative, dot }))));
    const wanted = searchForm(query);
    const fits = (state) =>
      (wanted === "conflict" && state.conflicts.length > 0) ||
      kernelTexts[state.core].some((text) => text.includes(wanted));
    const numbered = /^\d+$/.test(query) && states[Number(query)];
    const matches = numbered ? [numbered] : states.filter(fits);
    const row = (state) => {
      const misses = (at) => !kernelTexts[state.core][at].includes(wanted);
      const kernel = state.kernel;
      const order = [...kernel.keys()].sort((one, other) => misses(one) - misses(other));
      const items = order.slice(0, ITEMS_IN_LIST).map((at) => kernel[at]);
      const hidden = kernel.length - items.length;
      return [
        stateLink(state.number),
        [items.map((item) => html("div", {}, alternativeLine(item.alternative, item.dot))),
          hidden > 0 && faint(count(hidden, "more item"))],
        state.conflicts.length > 0 && html("span", { class: "bad" }, "conflict"),
      ];
    };
    return [found(matches, states, "state"), listing(["State", "Kernel", ""], matches, row)];
  });
}

function itemListing(state, items) {
  return listing(null, items, ({ alternative, dot, set }) => {
    const next = alternatives[alternative].symbols[dot];
    const onward = next === undefined ? "" : stateLink(state.after(next), `to ${state.after(next)}`);
    return [faint(alternative), alternativeLine(alternative, dot), onward, set !== undefined && tokenList(tokensIn(set), 8)];
  });
}

function actionInWords(action) {
  const number = Number(action.slice(1));
  if (action === "acc") return html("span", { class: "good" }, "accept");
  if (action === "err") return "error, by %nonassoc";
  return action[0] === "s" ? ["shift to ", stateLink(number)] : ["reduce ", alternativeLine(number)];
}

function actionListing(state) {
  const groups = [...groupBy(state.actions, ([, actions]) => actions.join()).values()];
  // Conflicts, then reductions, then the shifts, which may be hundreds.
  const rank = ([[, actions]]) => (actions.length > 1 ? 0 : actions[0][0] === "s" ? 2 : 1);
  groups.sort((one, other) => rank(one) - rank(other));
  return listing(null, groups, (cells) => {
    const [taken, ...others] = cells[0][1];
    const rivals = others.map((action) => html("div", {}, html("span", { class: "bad" }, "or "), actionInWords(action)));
    return [tokenList(cells.map(([token]) => token), 8), [actionInWords(taken), rivals]];
  });
}

function stateView(number) {
  const state = states[number];
  if (!state) return html("p", {}, `There is no state ${number}. They run from 0 to ${states.length - 1}.`);
  const { closure, predecessors } = state;
  const causes = [...data.causes.keys()].filter((at) => data.causes[at].states.includes(state.number));
  const settled = settledByState.get(state.number) ?? [];
  const path = state.path.map((it) => stackSlot(it.number));
  const section = (title, content) => [html("h3", {}, title), content];
  return [
    html("h2", {}, `State ${state.number} `, html("a", { class: "aside", href: `#table/${state.number}` }, "in the table")),
    causes.map((at) => html("p", { class: "alert" }, html("a", { href: `#conflicts/${at}` }, prose(data.causes[at].title)))),
    predecessors.length > 0 && [
      html("p", {}, "A shortest way here: ", html("code", {}, path)),
      html("p", {}, "Entered from: ", some(predecessors, (it) => stateLink(it.number), 30)),
    ],
    section(state.itemSets.length ? "Kernel, with lookaheads" : "Kernel", itemListing(state, state.kernel)),
    closure.length > 0 &&
      html("details", { open: closure.length <= 20 },
        html("summary", {}, `Closure: ${count(closure.length, "more item")}`), itemListing(state, closure)),
    section("Actions", actionListing(state)),
    state.gotos.length > 0 &&
      section("Gotos", listing(null, state.gotos, (to) => [html("code", {}, symbolLink(states[to].symbol)), ["go to ", stateLink(to)]])),
    settled.length > 0 &&
      section("Settled without a conflict", listing(["On", "Against", "Result"], settled,
        ([, alternative, set, why]) => [tokenList(tokensIn(set), 8), alternativeLine(alternative), why])),
  ];
}
