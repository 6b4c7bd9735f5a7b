// ACTION and GOTO, a page of states at a time, with only the columns that those states use.

const CELLS_ON_PAGE = 15000;
const ROWS_ON_PAGE = Math.max(20, Math.floor(CELLS_ON_PAGE / (data.tokens.length + data.rules.length)));

function actionCell(actions = []) {
  const link = (action) => {
    const number = Number(action.slice(1));
    if (action[0] === "s") return html("a", { class: "shift", href: `#state/${number}` }, action);
    if (action[0] !== "r") return html("span", { class: action === "acc" ? "good" : "faint" }, action);
    const { head, symbols } = alternatives[number];
    const title = `${symbolName(head)} → ${symbols.map(symbolName).join(" ") || "ε"}`;
    return html("a", { class: "reduce", href: `#grammar/${ruleOf(head).definition}`, title }, action);
  };
  return html("td", { class: actions.length > 1 && "clash" }, spaced(actions.map(link)));
}

function tablePage(page, chosen, query) {
  const rows = page.map((state) => ({
    number: state.number,
    actions: state.actions,
    gotos: new Map(state.gotos.map((to) => [states[to].symbol, to])),
  }));
  const words = query.split(/\s+/);
  const columns = (kind) =>
    [...new Set(rows.flatMap((row) => [...row[kind].keys()]))]
      .filter((symbol) => words.some((word) => includes(symbolName(symbol), word)))
      .sort((one, other) => (one === END) - (other === END) || one - other);
  const [tokens, rules] = [columns("actions"), columns("gotos")];
  const group = (title, symbols) => symbols.length > 0 && html("th", { colspan: symbols.length, class: "group" }, title);
  const line = ({ number, actions, gotos }) =>
    html("tr", { class: number === chosen && "chosen" },
      html("th", {}, stateLink(number)),
      tokens.map((token) => actionCell(actions.get(token))),
      rules.map((rule) => html("td", { class: "goto" }, gotos.has(rule) && stateLink(gotos.get(rule)))));
  return html("div", { class: "scroll sheet" },
    html("table", { class: "grid" },
      html("thead", {},
        html("tr", {}, html("th"), group("ACTION", tokens), group("GOTO", rules)),
        html("tr", { class: "names" }, html("th", {}, "State"), [...tokens, ...rules].map((it) => html("th", {}, symbolLink(it))))),
      html("tbody", {}, rows.map(line))));
}

function tableView(argument, query) {
  const chosen = states[argument]?.number;
  const first = Math.floor((chosen ?? 0) / ROWS_ON_PAGE) * ROWS_ON_PAGE;
  const page = states.slice(first, first + ROWS_ON_PAGE);
  const goTo = (number) => {
    const columns = document.querySelector("input[type=search]").value;
    location.hash = `#table/${number}?${encodeURIComponent(columns)}`;
  };
  const turn = (text, number) => html("button", { disabled: !states[number], onclick: () => goTo(number) }, text);
  const onchange = ({ target }) => goTo(target.value);
  return [
    page.length < states.length &&
      html("p", { class: "controls" },
        turn("Previous", first - ROWS_ON_PAGE),
        turn("Next", first + ROWS_ON_PAGE),
        html("input", { type: "number", min: 0, max: states.length - 1, placeholder: "State", "aria-label": "Go to state", onchange }),
        faint(`States ${first} to ${page.at(-1).number} of ${states.length.toLocaleString("en")}; their empty columns are left out.`)),
    searchable(chosen === undefined ? "table" : `table/${chosen}`, query, "Show only these columns", (query) => tablePage(page, chosen, query)),
  ];
}
