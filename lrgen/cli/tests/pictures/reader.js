// Uses a report as a reader would, and leaves what it saw in the document as JSON.

const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const texts = (selector, within) => all(selector, within).map((element) => element.textContent);
const rows = () => all("main tbody tr").map((row) => texts("th, td", row));
const press = (text) => all("button").find((button) => button.textContent === text).click();

function follow(link) {
  const arrived = new Promise((done) => addEventListener("hashchange", done, { once: true }));
  link.dispatchEvent(new MouseEvent("click", { bubbles: true }));
  return arrived;
}

const open = (tab) => follow(document.querySelector(`nav a[href="#${tab}"]`));

function type(query) {
  const box = document.querySelector("input[type=search]");
  box.value = query;
  box.dispatchEvent(new Event("input"));
}

async function read(seen) {
  seen.leaves = [];
  for (let step = 0; step < 4; step++) {
    press("Step");
    seen.leaves.push(texts(".tree .token").join(" "));
  }
  document.dispatchEvent(new KeyboardEvent("keydown", { key: "End" }));
  seen.finalRules = texts(".tree .rule");

  await open("grammar");
  seen.terminals = texts(".railroad .terminal");
  seen.docs = texts(".docs");
  await follow(document.querySelector(".railroad a"));
  seen.linkedRule = texts("h3 a")[0];

  await open("sets");
  seen.sets = rows();
  await open("table");
  seen.columns = texts(".names th");
  seen.table = rows();

  await open("automaton");
  seen.boxes = all("[data-state]").length;
  document.querySelector(".move").dispatchEvent(new Event("pointerover", { bubbles: true }));
  seen.pointedEdges = all(".overlay path").length;

  await open("conflicts");
  seen.readings = all("figure .tree").length;

  await open("states");
  type("E -> E + . E");
  seen.foundByItem = rows().length;
  type("conflict");
  await follow(document.querySelector("main tbody a"));
  seen.conflictState = texts("h2")[0];
  seen.conflictActions = rows().filter((row) => row[1].includes("or reduce")).map((row) => row[0]);
  seen.title = document.title;
}

const seen = { errors: [] };
addEventListener("error", (event) => seen.errors.push(event.message));
read(seen)
  .catch((error) => seen.errors.push(error.stack))
  .then(() => document.documentElement.replaceChildren(encodeURIComponent(JSON.stringify(seen))));
