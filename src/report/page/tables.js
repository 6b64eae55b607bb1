// The tables of one design. A column is [heading, cell of a row], or false to leave it out.

/** Columns whose heading is in `words` hold text, which wraps. The others hold figures. */
function table(name, columns, rows, words = []) {
  const shown = columns.filter(Boolean);
  const kind = (text) => (words.includes(text) ? { class: "words" } : {});
  const cells = (row) => shown.map(([text, cell], i) => html(i ? "td" : "th", i ? kind(text) : { scope: "row" }, cell(row) ?? ""));
  return html("div", { class: "table", tabindex: 0, role: "region", "aria-label": name },
    html("table", { "data-name": name },
      html("thead", {}, html("tr", {}, shown.map(([text]) => html("th", { scope: "col", ...kind(text) }, text)))),
      html("tbody", {}, rows.map((row) => html("tr", {}, cells(row))))));
}

/** A table that comes ready from the program. `first` may turn the first cell of a row into an element. */
function listingTable({ title, columns, rows }, first = (text) => text) {
  const shown = columns.map(([text], c) => [text, ([cells, r]) => (c ? cells[c] : first(cells[c], r))]);
  return table(title, shown, rows.map((cells, r) => [cells, r]), columns.filter(([, isWords]) => isWords).map(([text]) => text));
}

const swatched = ({ node, colour }) => [html("span", { class: "swatch", style: `background:${colour}` }), placeName(node)];
const names = (nodes, between = ", ") => joined(nodes.map(placeName), between);

/** A figure against its limit, if it has one, over a bar that shows the share. */
function against(value, limit) {
  if (!(limit > 0 && limit < Infinity)) return number(value);
  const text = `${number(value)} of ${number(limit)}`;
  const over = value > limit && differ(value, limit);
  return html("span", { class: "meter", style: `--share:${percent(Math.min(1, value / limit))}` }, over ? warning(text) : text);
}

function hubTable(design, name = "Hubs") {
  const hubs = hubsOf(design);
  const queued = hubs.some(({ queueLoad }) => queueLoad !== undefined);
  const ofQueue = (cell) => (hub) => (hub.queueLoad === undefined ? "" : cell(hub));
  return [
    table(name, [
      ["Hub", swatched],
      about.sizes && ["Size", ({ size }) => about.sizes[size].name],
      ["Nodes", ({ served }) => number(served.length + 1)],
      [heading("Volume", units.flow), ({ capacity, handled }) => against(handled, capacity)],
      hubs.some(({ capacity }) => capacity < Infinity) && ["Headroom", ({ capacity, handled }) => (capacity > 0 && capacity < Infinity ? percent(differ(handled, capacity) ? 1 - handled / capacity : 0) : "")],
      queued && ["Queue load", ofQueue(({ queueLoad }) => percent(queueLoad))],
      hubs.some(({ wait }) => wait > 0) && [heading("Wait", units.time), ({ wait }) => (wait > 0 ? number(wait) : "")],
      queued && ["Blocking", ofQueue(({ blocking, overLimit }) => (overLimit ? warning(percent(blocking)) : percent(blocking)))],
    ], hubs),
  ];
}

/** `before` is today's network, if the design is set against it. */
function costTable(design, before) {
  const parts = [...about.parts.keys()].filter((part) => design.parts[part] > 0 || before?.parts[part] > 0);
  const free = parameters.distribution === 0 && about.parts.some((name, part) => name.endsWith("collection") && design.parts[part] > 0);
  return [
    table("Cost", [
      ["Part", (part) => capitalised(about.parts[part])],
      [heading("Cost", units.money), (part) => number(design.parts[part])],
      ["Share", (part) => percent(design.parts[part] / (design.values[0] || 1))],
      before && [heading("Today", units.money), (part) => number(before.parts[part])],
    ], parts),
    free ? html("p", { class: "hint" }, "Delivery is free here, because the parameter distribution is 0.") : [],
  ];
}

const routesOf = (design, kind) => hubsOf(design).flatMap((hub) => hub[kind].map((route, i) => ({ ...route, hub, tour: i + 1 })));
const durationColumn = (all) =>
  all.some(({ duration, vehicles }) => duration > 0 && vehicles > 0) && [heading("Duration", units.time), ({ duration }) => against(duration, parameters.max_tour_time)];
const vehicleColumn = about.fleet && ["Vehicle", ({ vehicle }) => vehicle];
const costColumn = [heading("Cost", units.money), ({ cost }) => number(cost)];

const tourTable = (tours) =>
  table("Tours", [
    ["Hub", ({ hub }) => swatched(hub)],
    ["Tour", ({ tour }) => number(tour)],
    ["Stops in order", ({ stops }) => names(stops, " → ")],
    vehicleColumn,
    [heading("Load", units.flow), ({ load, capacity }) => against(load, capacity)],
    durationColumn(tours),
    costColumn,
  ], tours, ["Stops in order", "Vehicle"]);

const directTable = (links) =>
  table("Direct links", [
    ["Hub", ({ hub }) => swatched(hub)],
    ["Place", ({ stops }) => names(stops)],
    [heading("Picked up", units.flow), ({ picked }) => number(picked)],
    [heading("Delivered", units.flow), ({ delivered }) => number(delivered)],
    links[0].vehicles > 0 && ["Vehicles", ({ vehicles }) => number(vehicles)],
    links[0].vehicles > 0 && vehicleColumn,
    durationColumn(links),
    costColumn,
  ], links, ["Place", "Vehicle"]);

const transferTable = (groups) =>
  table("Places that change hub", [["From", ({ from }) => placeName(from)], ["To", ({ to }) => placeName(to)], ["Places", ({ places }) => names(places)]], groups, ["To", "Places"]);

/** With the headings of `hubfront export --tours`. Text that a spreadsheet would run as a formula is led by an apostrophe. */
function toursCsv(tours) {
  const shift = parameters.max_tour_time;
  const ofFleet = (cell) => (about.fleet ? [cell] : []);
  const named = ["money", "time", "flow"].filter((quantity) => units[quantity]);
  const header = ["hub", "tour", "stops", "stop_count", "picked_up", "delivered", "load", "capacity", "capacity_used", "duration", "shift", "shift_used", "cost", ...ofFleet("vehicle")];
  const rows = tours.map(({ hub, tour, stops, picked, delivered, load, capacity, duration, cost, vehicle }) => [
    about.names[hub.node], tour, stops.map((stop) => about.names[stop]).join(" > "), stops.length, picked, delivered, load,
    capacity, capacity > 0 ? load / capacity : undefined, duration, shift, shift > 0 ? duration / shift : undefined, cost, ...ofFleet(vehicle),
    ...named.map((quantity) => units[quantity]),
  ]);
  const cell = (value) => (typeof value === "string" ? `"${value.replace(/^(?=\s*[=+\-@]|[\t\r])/, "'").replaceAll('"', '""')}"` : (value ?? ""));
  return `\ufeff${[[...header, ...named.map((quantity) => `${quantity}_unit`)], ...rows.map((row) => row.map(cell))].map((row) => `${row.join(",")}\n`).join("")}`;
}
