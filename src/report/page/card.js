// One design in full: its network, objectives, cost by term, queues, slowest trip and downloads.
const NOTABLE_BLOCKING = 0.05;
const COST_TERMS = { between_hubs: "Flow between hubs", tours: "Tours", direct_links: "Direct links", hub_links: "Hub links", hubs: "Hubs" };

function table(title, header, rows) {
  return [
    html("h3", {}, title),
    html("table", {},
      html("thead", {}, html("tr", {}, header.map((text) => html("th", { scope: "col" }, text)))),
      html("tbody", {}, rows.map(([first, ...rest]) => html("tr", {}, html("th", { scope: "row" }, first), rest.map((cell) => html("td", {}, cell)))))),
  ];
}

function figures(design, other) {
  const change = (k) => {
    const share = design.values[k] / other.values[k] - 1;
    if (design.values[k] === other.values[k]) return "same as B";
    const verdict = share * OBJECTIVES[k].sign < 0 ? "better" : "worse";
    return Number.isFinite(share) ? `${share > 0 ? "+" : "−"}${percent(Math.abs(share))}, ${verdict} than B` : `${verdict} than B`;
  };
  return html("dl", { class: "figures" }, OBJECTIVES.map(({ name }, k) =>
    html("div", {}, html("dt", {}, name), html("dd", {}, number(design.values[k])),
      other ? html("dd", { class: "change" }, other === design ? "\u00a0" : change(k)) : [])));
}

function queues({ hubs }) {
  const limited = hubs.some((hub) => hub.node in about.capacities);
  const handled = (hub) => `${number(hub.handled)}${hub.node in about.capacities ? ` of ${number(about.capacities[hub.node])}` : ""}`;
  const rows = hubs.map((hub, slot) => [
    [html("span", { class: "swatch", style: `background:${hubColour(slot)}` }), placeName(hub.node)],
    String(hub.nodes), number(hub.load), number(hub.wait),
    hub.blocking > NOTABLE_BLOCKING ? html("span", { class: "warning" }, `⚠ ${percent(hub.blocking)}`) : percent(hub.blocking),
    ...(limited ? [handled(hub)] : []),
  ]);
  const warning = "⚠ This hub turns away over 5% of its arrivals, so its wait understates the overload.";
  return [
    ...table("Hubs", ["Hub", "Nodes", "Load", "Wait", "Blocking", ...(limited ? ["Capacity used"] : [])], rows),
    ...(hubs.some((hub) => hub.blocking > NOTABLE_BLOCKING) ? [html("p", { class: "warning" }, warning)] : []),
  ];
}

class Card {
  constructor() {
    this.network = new Network();
    this.title = html("h2");
    this.facts = html("div");
    this.element = html("article", {},
      html("div", { class: "bar" }, this.title,
        html("div", { class: "buttons" }, button("↓ JSON", () => this.saveDesign(), { "aria-label": "Download the design as JSON" }),
          button("↓ SVG", () => this.savePicture(), { "aria-label": "Download the picture as SVG" }))),
      html("div", { class: "body" }, this.network.element, this.facts));
  }

  /** `other` is the design that this one is set against, if any. */
  show(index, letter, other) {
    const design = designs[index];
    const { cost, slowest } = design.details;
    this.index = index;
    this.title.textContent = `${letter}Design ${index}${index === about.recommended ? " ★ recommended" : ""}`;
    this.facts.replaceChildren(
      figures(design, other),
      ...(design.reasons ?? []).map((reason) => html("p", { class: "warning" }, `Infeasible: ${reason}`)),
      ...table("Cost", ["Term", "Cost", "Share"],
        Object.entries(COST_TERMS).map(([key, name]) => [name, number(cost[key]), percent(cost[key] / (design.values[0] || 1))])),
      ...queues(design.details),
      html("h3", {}, "Slowest trip"),
      html("p", { class: "trip" }, slowest.path.flatMap((node, step) => [step ? " → " : "", placeName(node)]), `, taking ${number(slowest.time)}`),
      html("p", {}, `The mean trip, weighted by flow, takes ${number(design.mean_time)}.`));
    this.network.draw(design);
  }

  saveDesign() {
    const { hubs, values, mean_time, reasons } = designs[this.index];
    const objectives = Object.fromEntries(OBJECTIVES.map(({ key }, k) => [key, values[k]]));
    const front = { format: "hubfront-front", version: 1, instance: about.identity, run: about.run, designs: [{ hubs, objectives, mean_time, feasible: !reasons }] };
    download(`design-${this.index}.json`, "application/json", `${JSON.stringify(front)}\n`);
  }

  savePicture() {
    download(`design-${this.index}.svg`, "image/svg+xml", new XMLSerializer().serializeToString(this.network.picture));
  }
}
