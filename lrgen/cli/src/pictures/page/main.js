// The address chooses the view: `#view/argument?query`.

const views = new Map([
  ["grammar", grammarView],
  ["sets", setsView],
  ["states", statesView],
  ["table", tableView],
  ["automaton", automatonView],
  ["conflicts", conflictsView],
  ...(data.trace ? [["trace", traceView]] : []),
]);

function summary() {
  const written = alternatives.filter(({ head }) => !ruleOf(head).start);
  const conflicts = [[data.shiftReduce, "shift/reduce conflict"], [data.reduceReduce, "reduce/reduce conflict"]]
    .filter(([number]) => number > 0)
    .map(([number, noun]) => count(number, noun));
  const sizes = [count(data.tokens.length - 1, "token"), count(written.length, "alternative"), count(states.length, "state")];
  return [data.method, ...sizes, ...(conflicts.length ? conflicts : ["no conflicts"])].join(" · ");
}

function show() {
  const [, asked, argument, query = ""] = location.hash.match(/^#?([^/?]*)\/?([^?]*)(?:\?(.*))?$/);
  const opening = data.trace ? "trace" : data.causes.some((cause) => !cause.expected) ? "conflicts" : "grammar";
  const tab = asked === "state" ? "states" : views.has(asked) ? asked : opening;
  const link = (name) =>
    html("a", { href: `#${name}`, "aria-current": name === tab && "page" }, name[0].toUpperCase() + name.slice(1));
  refill(document.querySelector("nav"), [...views.keys()].map(link));
  const view = asked === "state" ? stateView : views.get(tab);
  // Unlike decodeURIComponent, this takes a stray `%` as it is.
  const decoded = new URLSearchParams(`q=${query.replaceAll("+", "%2B")}`).get("q");
  refill(document.querySelector("main"), view(argument, decoded));
  scrollTo(0, 0);
  document.querySelector(".chosen, [data-state='0']")?.scrollIntoView({ block: "center", inline: "nearest" });
}

document.getElementById("summary").textContent = summary();
addEventListener("hashchange", show);
show();
