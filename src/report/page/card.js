// One design in full: its network, figures, changes from today, tables and downloads.

/** `other` is the design that this one is set against, if any, and `otherName` its name. */
function figures(design, other, otherName) {
  const change = (measure) => {
    if (other === design) return html("dd", { class: "change" }, "\u00a0");
    const { size, verdict } = difference(measure, design, other);
    return html("dd", { class: `change ${verdict}` }, verdict === "same" ? `same as ${otherName}` : `${size} ${verdict} than ${otherName}`);
  };
  const figure = (name, text, more) => html("div", {}, html("dt", {}, name), html("dd", {}, text), more);
  const measures = SHOWN.map((measure) => figure(measure.name, withUnit(design.values[measure.k], measure.unit), other ? change(measure) : []));
  const punctuality = design.on_time === undefined || about.shown[4] ? [] : figure(`Flow within ${withUnit(about.deadline, units.time)}`, onTime(design.on_time),
    other && other !== design ? html("dd", { class: "change" }, `${otherName}: ${onTime(other.on_time)}`) : []);
  const further = design.figures.map(([name, text, parts]) => figure(capitalised(name), text, parts ? html("dd", { class: "change" }, parts) : []));
  return html("dl", { class: "figures" }, measures, punctuality, further);
}

function reasons(design, lead) {
  const MOST = 3;
  const all = design.reasons ?? [];
  const lines = [...all.slice(0, MOST).map((reason) => `${lead}: ${reason}.`), ...(all.length > MOST ? [`And ${counted(all.length - MOST, "more broken limit")}.`] : [])];
  return lines.map((text) => html("p", { class: "warning" }, text));
}

function hubChanges({ opened, closed, resized }) {
  const sentence = (verb, nodes) => (nodes.length ? [html("strong", {}, `${verb} `), names(nodes), ". "] : []);
  return [html("h3", {}, "From today"), html("p", { class: "hub-changes" }, opened.length + closed.length + resized.length ? [sentence("Open", opened), sentence("Close", closed), sentence("Resize", resized)] : "The hubs stay.")];
}

/** A long table under a heading that folds it away. It is built only while it is open, and for a large network only once the picks pause. */
class Fold {
  constructor(open) {
    this.summary = html("summary");
    this.element = html("details", { ontoggle: () => this.fill() }, this.summary);
    this.element.open = open;
  }

  show(title, rows, content) {
    this.element.hidden = rows.length === 0;
    this.element.replaceChildren(this.summary);
    this.summary.textContent = title;
    this.content = () => content(rows);
    clearTimeout(this.timer);
    if (about.names.length <= 200) return this.fill();
    this.element.className = "waiting";
    this.timer = setTimeout(() => this.fill(), 250);
  }

  fill() {
    if (this.content && this.element.open && !this.element.hidden && this.element.children.length === 1) build(this.element, {}, [this.content()]);
    this.element.className = "";
  }
}

class Card {
  constructor() {
    this.network = new Network();
    this.title = html("h2");
    this.facts = html("div");
    this.folds = { transfers: new Fold(!LARGE), tours: new Fold(!LARGE), direct: new Fold(false) };
    this.operations = Array.from({ length: 4 }, () => new Fold(false));
    this.noOperations = html("p", { class: "hint" }, "To stay small, this page leaves out the lanes, stops, late pairs and costs by place of this design. hubfront export writes them.");
    this.csvButton = button("↓ Tours", () => this.save("tours.csv", "text/csv", toursCsv(routesOf(designAt(this.index), "tours"))), { "aria-label": "Download the tours as CSV" });
    this.element = html("article", {},
      html("div", { class: "bar" }, this.title,
        html("div", { class: "buttons" }, button("↓ JSON", () => this.saveDesign(), { "aria-label": "Download the design as JSON" }),
          button("↓ SVG", () => this.save("svg", "image/svg+xml", new XMLSerializer().serializeToString(this.network.picture)), { "aria-label": "Download the picture as SVG" }),
          this.csvButton)),
      html("div", { class: "body" }, this.network.element, this.facts),
      [...Object.values(this.folds), ...this.operations].map(({ element }) => element), this.noOperations);
  }

  /** `kept` is the index of the design that stands beside this one, or null. */
  show(index, letter, kept, mostFlow) {
    const design = designAt(index);
    const before = index === TODAY ? undefined : today;
    const changes = before && changesBetween(before, design);
    const [tours, direct] = ["tours", "direct"].map((kind) => routesOf(design, kind));
    this.index = index;
    this.title.textContent = index === TODAY ? "Today" : `${letter}${designName(index)}${index === about.recommended ? " ★ recommended" : ""}`;
    this.network.draw(design, mostFlow, changes);
    this.facts.replaceChildren(...[
      kept === null || kept === TODAY ? figures(design, today, "today") : figures(design, designAt(kept), "B"),
      reasons(design, "Outside the limits"),
      changes ? hubChanges(changes) : [],
      html("h3", {}, "Hubs"), hubTable(design),
      design.values[0] > 0 ? [html("h3", {}, "Cost"), costTable(design, before)] : [],
      design.values[2] > 0 ? [html("h3", {}, "Slowest trip"), html("p", {}, names(design.slowest, " → "), `, taking ${withUnit(design.values[2], units.time)}`)] : [],
    ].flat(Infinity));
    const moved = changes?.moved.length ?? 0;
    this.folds.transfers.show(`${counted(moved, "place")} change${moved === 1 ? "s" : ""} hub`, changes?.groups ?? [], transferTable);
    this.folds.tours.show(counted(tours.length, "tour"), tours, tourTable);
    this.folds.direct.show(counted(direct.length, "direct link"), direct, directTable);
    this.operations.forEach((fold, i) => fold.show(operations[index]?.[i].title ?? "", operations[index]?.[i].rows ?? [], () => listingTable(operations[index][i])));
    this.noOperations.hidden = index === TODAY || index in operations;
    this.csvButton.hidden = tours.length === 0;
  }

  save(ending, type, content) {
    download(`${this.index === TODAY ? "today" : isStep(this.index) ? `step-${this.index - designs.length}` : `design-${this.index}`}.${ending}`, type, content);
  }

  saveDesign() {
    const design = designAt(this.index);
    const hubs = hubsOf(design).map(({ node, size, direct, tours }) => ({ node, size, direct: direct.map(({ stops }) => stops[0]), tours: tours.map(({ stops }) => stops) }));
    const objectives = Object.fromEntries(MEASURES.slice(0, 3).map(({ key, k }) => [key, design.values[k]]));
    const front = { format: "hubfront-front", version: 2, instance: about.identity, run: about.run, designs: [{ hubs, objectives, mean_time: design.values[3], on_time: design.on_time, feasible: !design.reasons }] };
    this.save("json", "application/json", `${JSON.stringify(front)}\n`);
  }
}
