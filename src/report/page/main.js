// Ties the plots, the bounds and the cards to one state.
const STEPS = 200;
const byId = (id) => document.getElementById(id);
const state = { picked: about.recommended, kept: null, within: [...designs.keys()], outside: [] };
const plots = [[0, 1], [0, 2], [1, 2]].map(([across, up]) => new Plot(byId("plots"), across, up, state, pick));
const cards = [new Card(), new Card()];

const bounds = OBJECTIVES.map(({ name, least, most, sign, bound }, k) => {
  const loosest = sign > 0 ? STEPS : 0;
  const input = html("input", { type: "range", min: 0, max: STEPS, value: loosest, oninput: applyBounds });
  const shown = html("strong");
  input.disabled = least === most;
  byId("bounds").append(html("label", {}, `${name} ${bound} `, shown, input));
  const limit = () => (input.valueAsNumber === STEPS ? most : least + ((most - least) * input.valueAsNumber) / STEPS);
  return { input, shown, loosest, limit, allows: (design, value) => sign * design.values[k] <= sign * value };
});

/** Of the designs within the bounds, the one of least `value`. */
const leastWithin = (value) => state.within.reduce((best, index) => (value(index) < value(best) ? index : best), state.within[0]);

const picks = OBJECTIVES.map(({ best, sign }, k) => button(best, () => pick(leastWithin((index) => sign * designs[index].values[k]))));
picks.push(button("★ Recommended", () => pick(about.recommended)));

function applyBounds() {
  const limits = bounds.map(({ limit }) => limit());
  bounds.forEach(({ shown, input }, k) => input.setAttribute("aria-valuetext", (shown.textContent = number(limits[k]))));
  state.within = [];
  state.outside = [];
  designs.forEach((design, index) => (bounds.every(({ allows }, k) => allows(design, limits[k])) ? state.within : state.outside).push(index));
  byId("count").textContent = `${number(state.within.length)} of ${number(designs.length)} designs within the bounds`;
  picks.slice(0, 3).forEach((choice) => (choice.disabled = state.within.length === 0));
  if (state.within.length === 0 || state.within.includes(state.picked)) return plots.forEach(({ chart }) => chart.draw());
  const gap = (index, k) => (designs[index].values[k] - designs[state.picked].values[k]) / (OBJECTIVES[k].most - OBJECTIVES[k].least || 1);
  pick(leastWithin((index) => Math.hypot(gap(index, 0), gap(index, 1), gap(index, 2))));
}

function pick(index) {
  if (designs[index] === undefined) return;
  state.picked = index;
  byId("number").value = index;
  byId("announcement").textContent = describe(index);
  render();
}

function render() {
  const paired = state.kept !== null;
  byId("cards").className = paired ? "pair" : "";
  byId("compare").setAttribute("aria-pressed", paired);
  byId("compare").textContent = paired ? "Stop comparing" : "Keep to compare";
  if (paired !== cards[1].element.isConnected) paired ? byId("cards").append(cards[1].element) : cards[1].element.remove();
  cards[0].show(state.picked, paired ? "A · " : "", designs[state.kept]);
  if (paired) cards[1].show(state.kept, "B · ", designs[state.kept]);
  plots.forEach(({ chart }) => chart.draw());
}

byId("facts").textContent = `${number(about.names.length)} nodes · ${about.run.hubs}${about.run.max_hubs > about.run.hubs ? ` to ${about.run.max_hubs}` : ""} hubs · ${number(designs.length)} designs · ${about.run.approximation} approximation`;
byId("description").append(html("bdi", {}, about.description), ` Made with ${about.run.program}.`);
byId("picks").append(...picks);
byId("cards").append(cards[0].element);
build(byId("number"), { max: designs.length - 1, onchange: (event) => pick(event.target.valueAsNumber) }, []);
byId("compare").addEventListener("click", () => {
  state.kept = state.kept === null ? state.picked : null;
  render();
});
byId("reset").addEventListener("click", () => {
  bounds.forEach(({ input, loosest }) => (input.value = loosest));
  applyBounds();
});
window.addEventListener("resize", render);
applyBounds();
pick(about.recommended);
