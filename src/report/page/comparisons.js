// The front against today's network, and its numbers of hubs against each other.

function baselineSection(pick) {
  const rows = [{ design: TODAY, title: "Today" }, ...about.picks];
  const cell = (measure) => ({ design }) => {
    if (design === TODAY) return withUnit(today.values[measure.k], measure.unit);
    const { saving, verdict } = difference(measure, designs[design], today);
    return html("span", { class: verdict, title: verdict }, saving);
  };
  const blocking = ({ design }) => {
    const text = percent(Math.max(...designAt(design).hubs.map(([, , , queue]) => queue?.[1] ?? 0)));
    return designAt(design).hubs.some(([, , , queue]) => queue?.[2]) ? warning(text) : text;
  };
  return html("section", { id: "baseline" },
    html("div", { class: "bar" }, html("h2", {}, "Against today"), html("p", { class: "hint" }, html("bdi", {}, about.baseline.source), ". Below today's figures stand the savings; a negative one is a loss.")),
    html("p", { class: "verdict" }, about.baseline.verdict),
    table("Against today", [
      ["Design", ({ design, title }) => (design === TODAY ? title : button(`${title} (${design})`, () => pick(design), { class: "link" }))],
      ["Hubs", ({ design }) => number(designAt(design).hubs.length)],
      ...SHOWN.map((measure) => [measure.name, cell(measure)]),
      about.deadline !== undefined && !about.shown[4] && [`Flow within ${withUnit(about.deadline, units.time)}`, ({ design }) => onTime(designAt(design).on_time)],
      rows.some(({ design }) => designAt(design).hubs.some(([, , , queue]) => queue)) && ["Blocking", blocking],
    ], rows),
    reasons(today, "Today is outside the limits"));
}

const bestOf = (k) => `${MEASURES[k].sign > 0 ? "Least" : "Greatest"} ${MEASURES[k].name.toLowerCase()}`;

/** The best value of one objective at each number of hubs. `column` is its place among the records of each. */
function countPlot(column) {
  const { k } = about.counts[0].records[column];
  const points = about.counts.map(({ hubs, records }) => ({ x: hubs, y: records[column].value }));
  const marked = today ? [{ x: today.hubs.length, y: today.values[k] }] : [];
  const span = (axis) => [Math.min, Math.max].map((extreme) => extreme(...[...points, ...marked].map((point) => point[axis])));
  const canvas = html("canvas", { role: "img", "aria-label": `${bestOf(k)} by number of hubs, as in the table` });
  const up = plotAxis(heading(bestOf(k), MEASURES[k].unit), ...span("y"));
  const axes = new Axes(canvas, plotAxis("Hubs", ...span("x"), true), up, (ctx) => {
    const pixels = points.map(({ x, y }) => axes.pixel(x, y));
    Object.assign(ctx, { strokeStyle: SHADES[2], fillStyle: SHADES[2], lineWidth: 2 }).beginPath();
    for (const pixel of pixels) ctx.lineTo(...pixel);
    ctx.stroke();
    for (const pixel of pixels) {
      ctx.beginPath();
      ctx.arc(...pixel, 4.5, 0, 2 * Math.PI);
      ctx.fill();
    }
    for (const { x, y } of marked) diamond(ctx, ...axes.pixel(x, y));
  });
  return html("div", { class: "plot" }, canvas);
}

function showHubCounts(container, pick) {
  const first = about.counts[0].records;
  const changing = (column) => about.counts.some(({ records }) => differ(records[column].value, first[column].value));
  const charts = [...first.keys()].filter(changing).map(countPlot);
  const cell = ({ value, design, at }) => {
    const title = at.map((node) => about.names[node]).join(", ");
    return design === undefined ? html("span", { title }, number(value)) : button(number(value), () => pick(design), { class: "link", title });
  };
  container.append(html("section", { id: "counts" },
    html("div", { class: "bar" }, html("h2", {}, "How many hubs"), html("p", { class: "hint" }, about.count_caveat, today && charts.length ? " ◆ is today." : "")),
    html("div", { class: "three" },
      table("Hub counts", [
        ["Hubs", ({ hubs }) => number(hubs)],
        ...first.map(({ k }, column) => [heading(bestOf(k), MEASURES[k].unit), ({ records }) => cell(records[column])]),
      ], about.counts),
      charts)));
}
