// The parse of `--input`, a move at a time.

const TRACE = { stack: 24, wordsBefore: 12, wordsAfter: 30, moves: 7, reservedLevels: 9, maxDepth: 24, pauseMs: 700 };

// What the parser holds before each move. The stacks are linked lists that share their bottoms.
function replay({ start, words, moves }) {
  let [top, at] = [{ state: start }, 0];
  return moves.map(([kind, what, state]) => {
    const step = { kind, what, state, top, at };
    if (kind === "shift") {
      top = { state, below: top, node: { symbol: what, text: words[at++], levels: 0 } };
    } else if (kind === "reduce") {
      const { head, symbols } = alternatives[what];
      const children = [];
      for (; children.length < symbols.length; top = top.below) children.unshift(top.node);
      const levels = 1 + children.reduce((most, child) => Math.max(most, child.levels), 0);
      top = { state, below: top, node: { symbol: head, children, levels } };
    }
    return step;
  });
}

function topOfStack(top, limit) {
  const entries = [];
  for (; top && entries.length < limit; top = top.below) entries.unshift(top);
  return entries;
}

function moveInWords({ kind, what, state }) {
  if (kind === "shift") return ["shift ", html("code", {}, symbolLink(what)), " and go to ", stateLink(state)];
  if (kind === "reduce") return ["reduce ", alternativeLine(what), " and go to ", stateLink(state)];
  return html("span", { class: kind === "accept" ? "good" : "bad" }, kind);
}

function stackLine(top) {
  const entries = topOfStack(top, TRACE.stack);
  return html("code", {}, entries[0].below && "… ", entries.map(({ state }) => stackSlot(state)));
}

function inputLine(at) {
  const { words, wordCount } = data.trace;
  const [from, to] = [Math.max(0, at - TRACE.wordsBefore), at + TRACE.wordsAfter];
  const [next, ...rest] = [...words.slice(at, to), to < wordCount ? "…" : "$"];
  const read = [...(from > 0 ? ["…"] : []), ...words.slice(from, at), ""].join(" ");
  return html("code", {}, faint(read), html("mark", {}, next), " ", rest.join(" "));
}

function stepPanel(steps, index) {
  const step = steps[index];
  const roots = topOfStack(step.top, TREE.maxRoots).map(({ node }) => node).filter(Boolean);
  const lastLevels = topOfStack(steps.at(-1).top, TREE.maxRoots).map(({ node }) => node?.levels ?? 0);
  const levels = Math.min(TRACE.reservedLevels, Math.max(...lastLevels));
  const first = Math.max(0, Math.min(index - (TRACE.moves >> 1), steps.length - TRACE.moves));
  const nearby = [...steps.slice(first, first + TRACE.moves).keys()].map((at) => first + at);
  const row = (at) =>
    html("tr", { class: at === index && "current" },
      html("td", {}, html("a", { href: `#trace/${at + 1}` }, at + 1)), html("td", {}, moveInWords(steps[at])));
  const isLast = index === steps.length - 1;
  return [
    listing(null, [["Stack", stackLine(step.top)], ["Input", inputLine(step.at)], ["Next", moveInWords(step)]], (cells) => cells),
    isLast && steps.length < data.trace.moveCount &&
      html("p", {}, `The page holds only the first ${count(steps.length, "move")} of ${data.trace.moveCount.toLocaleString("en")}.`),
    isLast && data.trace.error && html("pre", { class: "scroll" }, data.trace.error),
    html("div", { class: "scroll card forest" }, drawTrees(roots, { levels, maxDepth: TRACE.maxDepth, newest: step.top.node })),
    html("table", { class: "listing" }, html("tbody", {}, nearby.map(row))),
  ];
}

function revealNewest(forest) {
  const newest = forest.querySelector("text.newest")?.getBBox();
  if (newest) forest.scrollTo(newest.x - forest.clientWidth * 0.75, newest.y - forest.clientHeight * 0.25);
}

let traceSteps;

function traceView(argument) {
  const steps = (traceSteps ??= replay(data.trace));
  const [panel, position] = [html("div"), faint()];
  let index, timer;
  const slider = html("input", { type: "range", min: 0, max: steps.length - 1, "aria-label": "Step", oninput: () => goTo(Number(slider.value)) });
  const goTo = (wanted) => {
    slider.value = index = Math.max(0, Math.min(wanted, steps.length - 1));
    position.textContent = `Step ${index + 1} of ${steps.length}`;
    refill(panel, stepPanel(steps, index));
    // The first time, the panel is not yet in the document.
    queueMicrotask(() => revealNewest(panel.querySelector(".forest")));
    history.replaceState(null, "", `#trace/${index + 1}`);
  };
  const pause = () => {
    timer = clearInterval(timer);
    player.textContent = "Play";
  };
  const play = () => {
    if (index === steps.length - 1) goTo(0);
    timer = setInterval(() => (panel.isConnected && index < steps.length - 1 ? goTo(index + 1) : pause()), TRACE.pauseMs);
    player.textContent = "Pause";
  };
  const player = html("button", { onclick: () => (timer ? pause() : play()) }, "Play");
  const jumps = { Home: () => 0, ArrowLeft: () => index - 1, ArrowRight: () => index + 1, End: () => steps.length };
  document.onkeydown = (event) => {
    if (!panel.isConnected || !jumps[event.key] || event.altKey || event.metaKey || event.ctrlKey) return;
    event.preventDefault();
    goTo(jumps[event.key]());
  };
  const button = (text, key) => html("button", { onclick: () => goTo(jumps[key]()) }, text);
  goTo((parseInt(argument) || 1) - 1);
  return [
    html("p", { class: "controls" },
      button("First", "Home"), button("Back", "ArrowLeft"), button("Step", "ArrowRight"), button("Last", "End"), player, slider, position),
    panel,
  ];
}
