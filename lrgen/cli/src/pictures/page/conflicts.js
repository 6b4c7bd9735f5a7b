// Each cause of conflicts, with its readings as trees.

// lrgen's messages put code between backticks.
const prose = (text) => text.split(/`([^`]+)`/).map((part, at) => (at % 2 ? html("code", {}, part) : part));

function causeCard({ title, expected, states, input, lookahead, confirmed, sentence, readings, message }) {
  const tokens = (list) => html("code", {}, list.length ? spaced(list.map(symbolLink)) : "ε");
  const reached = html("code", {}, spaced([...input.map(symbolLink), dotMark(), symbolLink(lookahead)]));
  const figure = ({ caption, tree }) =>
    html("figure", {}, html("figcaption", {}, prose(caption)), html("div", { class: "scroll" }, drawTrees([tree])));
  return html("section", { class: "card" },
    html("h3", { class: !expected && "bad" }, prose(title), expected && faint(" (expected)")),
    sentence
      ? html("p", {}, "The grammar is ambiguous: ", tokens(sentence), " can be read in both of these ways.")
      : html("p", {}, confirmed ? "The parser cannot choose at " : "By the rules alone, the conflict is at ", reached, "."),
    html("p", {}, states.length > 1 ? "In states " : "In state ", some(states, stateLink)),
    html("div", { class: "readings" }, readings.map(figure)),
    html("pre", { class: "scroll" }, message));
}

function conflictsView(index) {
  if (!data.conflicts.length) return html("p", { class: "good" }, `The grammar has no conflicts under ${data.method}.`);
  if (data.causes[index]) return causeCard(data.causes[index]);
  return [
    data.causes.map(causeCard),
    data.omittedCauses > 0 &&
      html("p", {}, `${count(data.omittedCauses, "more cause")} not shown. `,
        html("a", { href: "#states?conflict" }, "List every state in conflict.")),
  ];
}
