// The drawn automaton. Pointing at a state draws the moves that its foot lists.

function automatonView() {
  if (!data.drawing) {
    return [
      html("p", {}, `With ${count(states.length, "state")}, this automaton is too large to read as one picture.`),
      html("p", {}, "Follow the links between ", html("a", { href: "#states" }, "its states"), ", or draw one with its neighbours: ",
        html("code", {}, "lrgen graph GRAMMAR --state N | dot -Tsvg > state.svg")),
    ];
  }
  const drawn = picture(data.drawing);
  const overlay = drawn.appendChild(svg("g", { class: "overlay" }));
  const arrow = (move) => {
    const from = move.getBBox();
    const to = drawn.querySelector(`[data-state="${move.dataset.to}"] rect`).getBBox();
    const [x, y] = [from.x + from.width, from.y + from.height / 2];
    const [endX, endY] = [to.x + to.width, to.y + 12];
    const swing = Math.max(x, endX) + 50;
    return svg("path", { class: "edge", d: `M${x} ${y}C${swing} ${y} ${swing} ${endY} ${endX} ${endY}` });
  };
  const pickOut = ({ target }) => {
    const moves = target.matches(".move") ? [target] : target.closest("[data-state]")?.querySelectorAll(".move");
    refill(overlay, [...(moves ?? [])].map(arrow));
  };
  fill(drawn, { onpointerover: pickOut, onfocusin: pickOut }, []);
  // Shrunk much further, the items could not be read.
  const fits = drawn.getAttribute("width") < 1.4 * innerWidth;
  drawn.classList.toggle("fitted", fits);
  const onchange = ({ target }) => drawn.classList.toggle("fitted", target.checked);
  return [
    html("p", { class: "controls" },
      html("label", {}, html("input", { type: "checkbox", checked: fits, onchange }), " Fit to the window"),
      faint("An arrow is the first way into a state. Other moves are listed in the state; point at it to see them.")),
    html("div", { class: "scroll canvas" }, drawn),
  ];
}
