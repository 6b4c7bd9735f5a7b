// Parse trees, with their leaves in one row so that the sentence reads along the bottom.
// A node is `{symbol, children, text}`. A leaf has no `children`, and the dot no `symbol`.

const TREE = { level: 42, character: 7.9, gap: 14, margin: 14, maxNodes: 600, maxRoots: 60 };

// Copies the trees breadth-first, folding what is too deep to fit.
function pruned(roots, maxDepth) {
  const label = ({ symbol }) => (symbol === undefined ? "•" : symbolName(symbol));
  const copy = (nodes, depth) => nodes.map((node) => ({ node, depth, label: label(node), below: [] }));
  const all = copy(roots, 1);
  const tops = [...all];
  for (const shape of all) {
    const children = shape.node.children;
    if (!children) continue;
    const fits = all.length + children.length <= TREE.maxNodes && shape.depth < maxDepth;
    if (!fits) shape.below = [{ node: {}, label: "…", below: [] }];
    else all.push(...(shape.below = copy(children, shape.depth + 1)));
    if (shape.below.every(({ label }) => label === "•")) shape.below.unshift({ node: {}, label: "ε", below: [] });
  }
  return tops;
}

function measure(shape) {
  shape.below.forEach(measure);
  const text = shape.node.text;
  shape.caption = text !== undefined && ![text, `"${text}"`].includes(shape.label) ? text : "";
  shape.inner = shape.below.reduce((sum, child) => sum + child.width, 0);
  shape.width = Math.max(shape.inner, Math.max(shape.label.length, shape.caption.length) * TREE.character + TREE.gap);
  shape.height = shape.below.reduce((most, child) => Math.max(most, child.height + 1), 0);
}

function place(shape, left, baseline, canvas, newest) {
  let next = left + (shape.width - shape.inner) / 2;
  for (const child of shape.below) {
    place(child, next, baseline, canvas, newest);
    next += child.width;
  }
  const branches = shape.below.filter(({ label }) => label !== "•");
  const middle = branches.length ? (branches[0].x + branches.at(-1).x) / 2 : left + shape.width / 2;
  const half = (shape.label.length * TREE.character) / 2;
  shape.x = Math.min(Math.max(middle, left + half), left + shape.width - half);
  shape.y = baseline - shape.height * TREE.level;

  const fresh = shape.node === newest ? " newest" : "";
  for (const child of branches) {
    const elbow = `M${shape.x} ${shape.y + 9}L${child.x} ${shape.y + TREE.level - 11}V${child.y - 11}`;
    canvas.prepend(svg("path", { class: `branch${fresh}`, d: elbow }));
  }
  const symbol = shape.node.symbol;
  const kind = shape.label === "•" ? "dot" : symbol === undefined ? "faint" : isToken(symbol) ? "token" : "rule";
  canvas.append(svg("text", { class: kind + fresh, x: shape.x, y: shape.y }, shape.label));
  if (shape.caption) canvas.append(svg("text", { class: "faint", x: shape.x, y: shape.y + 17 }, shape.caption));
}

// `levels` reserves height, so that a growing tree keeps its leaves in place.
function drawTrees(roots, { levels = 0, maxDepth = Infinity, newest } = {}) {
  const shapes = pruned(roots.slice(-TREE.maxRoots), maxDepth);
  shapes.forEach(measure);
  const baseline = TREE.margin + Math.max(levels, ...shapes.map(({ height }) => height)) * TREE.level;
  const canvas = svg("svg", { class: "tree", height: baseline + 2 * TREE.margin });
  let left = 0;
  for (const shape of shapes) {
    place(shape, left, baseline, canvas, newest);
    left += shape.width;
  }
  return fill(canvas, { width: Math.ceil(left) }, []);
}
