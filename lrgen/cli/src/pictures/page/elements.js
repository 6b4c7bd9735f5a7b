// Pieces that every view uses. The user's text only ever becomes text nodes.

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== undefined && value !== false) element.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) if (child || child === 0) element.append(child);
  return element;
}

const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
const refill = (element, ...children) => (element.replaceChildren(), fill(element, {}, children));

// A picture that lrgen has drawn and escaped, at its natural size.
function picture(markup) {
  const template = html("template");
  template.innerHTML = markup;
  const drawn = template.content.firstElementChild;
  const [, , width, height] = drawn.getAttribute("viewBox").split(" ");
  return fill(drawn, { width, height }, []);
}

const count = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
const spaced = (parts) => parts.flatMap((part, at) => (at ? [" ", part] : [part]));
const faint = (...children) => html("span", { class: "faint" }, children);
const stateLink = (number, text = number) => html("a", { href: `#state/${number}` }, text);
const dotMark = () => html("b", { class: "dot" }, "•");

function symbolLink(symbol) {
  if (isToken(symbol)) return html("span", { class: "token" }, symbolName(symbol));
  return html("a", { class: "rule", href: `#grammar/${ruleOf(symbol).definition}` }, symbolName(symbol));
}

// A state on the parser's stack, after the symbol that led to it.
function stackSlot(number) {
  const symbol = states[number].symbol;
  return html("span", { class: "slot" }, symbol !== undefined && [symbolLink(symbol), " "], stateLink(number));
}

function alternativeLine(number, dot) {
  const { head, symbols } = alternatives[number];
  const parts = symbols.map(symbolLink);
  if (dot !== undefined) parts.splice(dot, 0, dotMark());
  return html("code", {}, symbolLink(head), " → ", parts.length ? spaced(parts) : "ε");
}

// The first few of `items`, and a button for the rest.
function some(items, show, limit = 16) {
  const holder = html("code");
  const showUpTo = (end) => {
    const onclick = () => showUpTo(items.length);
    const rest = items.length > end && html("button", { class: "more", onclick }, `${items.length - end} more`);
    return refill(holder, spaced(items.slice(0, end).map((item) => show(item))), rest && [" ", rest]);
  };
  return showUpTo(items.length > limit + 2 ? limit : items.length);
}

const tokenList = (tokens, limit) => some(tokens, symbolLink, limit);

// Fills `holder` a batch at a time. Returns the button that adds the next batch.
function inBatches(holder, items, show, batch) {
  let shown = 0;
  const addBatch = () => {
    fill(holder, {}, items.slice(shown, shown + batch).map((item) => show(item)));
    shown += batch;
    button.hidden = shown >= items.length;
    button.textContent = `Show more (${(items.length - shown).toLocaleString("en")} left)`;
  };
  const button = html("button", { class: "batch", onclick: addBatch });
  addBatch();
  return button;
}

const ROWS_AT_ONCE = 200;

// `cells` gives the cells of an item's row.
function listing(headings, items, cells) {
  const body = html("tbody");
  const row = (item) => html("tr", {}, cells(item).map((cell) => html("td", {}, cell)));
  const head = headings && html("thead", {}, html("tr", {}, headings.map((text) => html("th", {}, text))));
  return [html("table", { class: "listing" }, head, body), inBatches(body, items, row, ROWS_AT_ONCE)];
}

// A search box and its results. The query lives in the address, so Back returns to it.
function searchable(view, query, placeholder, results) {
  const holder = html("div", {}, results(query.trim()));
  const oninput = ({ target }) => {
    history.replaceState(null, "", `#${view}?${encodeURIComponent(target.value)}`);
    refill(holder, results(target.value.trim()));
  };
  return [html("input", { type: "search", value: query, placeholder, "aria-label": placeholder, oninput }), holder];
}

const includes = (text, query) => text.toLowerCase().includes(query.toLowerCase());
const found = (items, all, noun) =>
  items.length < all.length && html("p", { class: "faint" }, `${items.length.toLocaleString("en")} of ${count(all.length, noun)}`);
