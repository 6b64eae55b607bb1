// Ties the plots, the bounds and the cards to one state.
const STEPS = 200;
const state = { picked: about.recommended, kept: null, within: [...designs.keys()], outside: [] };
const varying = OBJECTIVES.filter(({ varies }) => varies);
// A plot needs two objectives that tell the designs apart, or them from today's network.
const plotted = OBJECTIVES.filter(({ k, varies, least }) => varies || (today && differ(today.values[k], least))).map(({ k }) => k);
const plots = plotted.flatMap((up, i) => plotted.slice(0, i).map((across) => new Plot(byId("plots"), across, up, state, pick)));
const cards = [new Card(), new Card()];

const bounds = varying.map(({ k, name, unit, least, most, sign, bound }) => {
  const loosest = sign > 0 ? STEPS : 0;
  const input = html("input", { type: "range", min: 0, max: STEPS, value: loosest, oninput: applyBounds });
  const shown = html("strong");
  byId("bounds").append(html("label", {}, `${name} ${bound} `, shown, input));
  const limit = () => (input.valueAsNumber === STEPS ? most : least + ((most - least) * input.valueAsNumber) / STEPS);
  return { input, shown, unit, loosest, limit, allows: (design, value) => sign * design.values[k] <= sign * value };
});

/** Of the designs within the bounds, the one of least `value`. */
const leastWithin = (value) => state.within.reduce((best, index) => (value(index) < value(best) ? index : best), state.within[0]);

const extremes = varying.map(({ k, best, sign }) => button(best, () => pick(leastWithin((index) => sign * designs[index].values[k]))));

function applyBounds() {
  const limits = bounds.map(({ limit }) => limit());
  bounds.forEach(({ shown, input, unit }, i) => input.setAttribute("aria-valuetext", (shown.textContent = withUnit(limits[i], unit))));
  const fits = (design) => bounds.every(({ allows }, i) => allows(design, limits[i]));
  state.within = [];
  state.outside = [];
  designs.forEach((design, index) => (fits(design) ? state.within : state.outside).push(index));
  byId("count").textContent = `${number(state.within.length)} of ${counted(designs.length, "design")} within the bounds`;
  extremes.forEach((choice) => (choice.disabled = state.within.length === 0));
  if (state.within.length === 0 || state.within.includes(state.picked)) return plots.forEach(({ axes }) => axes.draw());
  const gaps = (index) => varying.map(({ k, least, most }) => (designs[index].values[k] - designAt(state.picked).values[k]) / (most - least));
  pick(leastWithin((index) => Math.hypot(...gaps(index))));
}

function pick(index) {
  if (index === TODAY || designAt(index) === undefined) return;
  state.picked = index;
  byId("number").value = isStep(index) ? "" : index;
  byId("announcement").textContent = describe(index);
  render();
}

/** Sets a design beside the picked one, or takes it away again. */
function keep(index) {
  state.kept = index;
  render();
}

function render() {
  const { picked, kept } = state;
  const paired = kept !== null;
  const twoDesigns = paired && kept !== TODAY;
  byId("cards").className = paired ? "pair" : "";
  byId("compare").setAttribute("aria-pressed", twoDesigns);
  byId("compare").textContent = twoDesigns ? "Stop comparing" : "Keep to compare";
  byId("beside").setAttribute("aria-pressed", kept === TODAY);
  if (paired !== cards[1].element.isConnected) paired ? byId("cards").append(cards[1].element) : cards[1].element.remove();
  const mostFlow = Math.max(...[picked, kept ?? picked].map((index) => designAt(index).widest_flow));
  cards[0].show(picked, twoDesigns ? "A · " : "", kept, mostFlow);
  if (paired) cards[1].show(kept, "B · ", kept, mostFlow);
  plots.forEach(({ axes }) => axes.draw());
}

function writeHeadings() {
  const { hubs, max_hubs: most = hubs, program } = about.run;
  const range = most > hubs ? `${hubs} to ${most} hubs` : counted(hubs, "hub");
  byId("facts").textContent = [counted(about.names.length, "node"), range, counted(designs.length, "design")].join(" · ");
  const hints = [
    plots.length && designs.length > 1 && "Click a point, or use the arrow keys in a plot.",
    plots.length && "★ is recommended.",
    varying.length === 3 && "Darker is better in the third objective.",
    ...about.constants,
  ];
  byId("plot-hint").textContent = hints.filter(Boolean).join(" ");
  byId("description").append(html("p", { dir: "auto" }, about.description), `Made with ${program}.`, about.map?.on_globe ? " Coastlines and borders are from Natural Earth." : "");
}

function wireControls() {
  byId("front").hidden = designs.length === 1 && !today;
  byId("plots").dataset.count = plots.length;
  for (const element of document.querySelectorAll(".for-several")) element.hidden = designs.length === 1;
  byId("beside").hidden = !today;
  byId("picks").append(...extremes, ...(about.improvement === undefined ? [] : [button("No worse than today", () => pick(about.improvement))]),
    button("★ Recommended", () => pick(about.recommended)));
  build(byId("number"), { max: designs.length - 1, onchange: ({ target }) => isStep(target.valueAsNumber) || pick(target.valueAsNumber) }, []);
  byId("compare").addEventListener("click", () => keep([null, TODAY].includes(state.kept) ? state.picked : null));
  byId("beside").addEventListener("click", () => keep(state.kept === TODAY ? null : TODAY));
  byId("reset").addEventListener("click", () => {
    bounds.forEach(({ input, loosest }) => (input.value = loosest));
    applyBounds();
  });
  window.addEventListener("resize", render);
}

writeHeadings();
wireControls();
build(byId("comparisons"), {}, [leadSection(), stepSection(pick), today ? baselineSection(pick) : [], certaintySection()]);
if (about.counts.length > 0) showHubCounts(byId("background"), pick);
byId("background").append(countedSection());
byId("cards").append(cards[0].element);
applyBounds();
pick(about.recommended);
