// The rules with their diagrams, and their sets.

const DEFINITIONS_AT_ONCE = 40;

function definitionCard(definition) {
  const { name, place, docs, inline, diagram, rules } = definition;
  const numbers = rules.flatMap((rule) => data.rules[rule].alternatives);
  const about = place ? place + (inline ? ", inlined where it is used" : "") : "added by lrgen";
  const link = html("a", { href: `#grammar/${data.definitions.indexOf(definition)}` }, name);
  return html("section", { class: "card" },
    html("h3", {}, link, " ", faint(about)),
    docs && html("p", { class: "docs" }, docs),
    diagram && html("div", { class: "scroll" }, picture(diagram)),
    listing(null, numbers, (number) => [faint(number), alternativeLine(number)]));
}

function definitionView(definition) {
  const symbols = definition.rules.map(ruleSymbol);
  const uses = [...alternatives.keys()].filter((at) => alternatives[at].symbols.some((it) => symbols.includes(it)));
  const within = states.filter(({ kernel }) => kernel.some((it) => symbols.includes(alternatives[it.alternative].head)));
  return [
    definitionCard(definition),
    symbols.length > 0 && [html("h3", {}, "Sets"), setsListing(definition.rules)],
    uses.length > 0 && [html("h3", {}, "Used in"), listing(null, uses, (at) => [faint(at), alternativeLine(at)])],
    within.length > 0 && [html("h3", {}, "Read in states"), some(within, ({ number }) => stateLink(number), 60)],
  ];
}

function grammarView(index, query) {
  if (data.definitions[index]) return definitionView(data.definitions[index]);
  return searchable("grammar", query, "Find a rule, or a token that it uses", (query) => {
    const usesToken = (rule) =>
      data.rules[rule].alternatives.some((at) =>
        alternatives[at].symbols.some((symbol) => isToken(symbol) && includes(symbolName(symbol), query)));
    const named = data.definitions.filter(({ name }) => includes(name, query));
    named.sort((one, other) => (other.name === query) - (one.name === query));
    const using = data.definitions.filter(({ name, rules }) => !includes(name, query) && rules.some(usesToken));
    const [matches, cards] = [[...named, ...using], html("div")];
    return [found(matches, data.definitions, "rule"), cards, inBatches(cards, matches, definitionCard, DEFINITIONS_AT_ONCE)];
  });
}

function setsListing(rules) {
  return listing(["Rule", "Nullable", "FIRST", "FOLLOW"], rules, (rule) => {
    const { nullable, first, follow } = data.rules[rule];
    const name = html("code", {}, symbolLink(ruleSymbol(rule)));
    return [name, nullable ? "yes" : faint("no"), tokenList(tokensIn(first)), tokenList(tokensIn(follow))];
  });
}

function setsView(_, query) {
  const own = [...data.rules.keys()].filter((rule) => !data.rules[rule].start);
  return searchable("sets", query, "Find a rule", (query) => {
    const matches = own.filter((rule) => includes(data.rules[rule].name, query));
    return [found(matches, own, "rule"), setsListing(matches)];
  });
}
