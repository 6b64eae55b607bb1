// A design in the form that the page works with, and how it differs from another.
const unpacked = new WeakMap();

/** The flow on each leg of a tour: what it has picked up, and what it has yet to deliver. */
function legFlows(stops, delivered) {
  const flows = [delivered];
  for (const stop of stops) flows.push(Math.max(0, flows.at(-1) + about.sent[stop] - about.received[stop]));
  return flows;
}

function routeOf(index, hub) {
  const [cost, duration, vehicles, type, ...stops] = routes[index];
  const [picked, delivered] = [about.sent, about.received].map((flows) => sum(stops.map((stop) => flows[stop])));
  const apart = parameters.distribution > 0 ? Math.max(picked, delivered) : picked;
  const load = parameters.tour_load === "together" ? Math.max(picked, ...legFlows(stops, delivered)) : apart;
  const { name: vehicle, capacity } = about.fleet?.[type] ?? { capacity: parameters.vehicle_capacity };
  return { hub, cost, duration, vehicles, vehicle, capacity, stops, picked, delivered, load };
}

/** Each hub with its loads, queue, tours and direct links. A design is unpacked only once it is looked at. */
function hubsOf(design) {
  if (!unpacked.has(design)) {
    unpacked.set(design, design.hubs.map(([node, handled, wait, queue, indices, size], slot) => {
      const own = indices.map((index) => routeOf(index, node));
      const [queueLoad, blocking, overLimit] = queue ?? [];
      return {
        node, handled, queueLoad, wait, blocking, overLimit, size,
        capacity: Math.min(about.capacities[node] ?? Infinity, about.sizes?.[size].capacity ?? Infinity),
        colour: hubColour(slot),
        served: own.flatMap(({ stops }) => stops),
        tours: own.filter(({ stops }) => stops.length > 1),
        direct: own.filter(({ stops }) => stops.length === 1),
      };
    }));
  }
  return unpacked.get(design);
}

/** The straight lines of its drawing, each with its flow in both directions. */
function linksOf(design) {
  const hubs = hubsOf(design);
  const pairs = hubs.flatMap((hub, k) => hubs.slice(0, k).map((other) => [other.node, hub.node]));
  return [
    ...pairs.map(([from, to], i) => ({ kind: "hub", from, to, flow: design.flows[i] })),
    ...hubs.flatMap(({ node, colour, direct, tours }) => [
      ...direct.map(({ stops, picked, delivered }) => ({ kind: "direct", from: stops[0], to: node, colour, flow: picked + delivered })),
      ...tours.flatMap(({ stops, delivered }) =>
        legFlows(stops, delivered).map((flow, leg) => ({ kind: "tour", from: stops[leg - 1] ?? node, to: stops[leg] ?? node, colour, flow }))),
    ]),
  ];
}

/** The hubs to open and close, and the places that change hub, grouped by their old hub and their new. */
function changesBetween(before, after) {
  const [from, to] = [before, after].map((design) => new Map(hubsOf(design).flatMap(({ node, served }) => [node, ...served].map((place) => [place, node]))));
  const moved = [...to.keys()].filter((node) => from.has(node) && from.get(node) !== to.get(node)).sort((a, b) => from.get(a) - from.get(b) || to.get(a) - to.get(b) || a - b);
  const groups = [];
  for (const node of moved) {
    if (groups.at(-1)?.from !== from.get(node) || groups.at(-1).to !== to.get(node)) groups.push({ from: from.get(node), to: to.get(node), places: [] });
    groups.at(-1).places.push(node);
  }
  const onlyIn = (design, others) => hubsOf(design).map(({ node }) => node).filter((node) => others.get(node) !== node);
  const oldSizes = new Map(hubsOf(before).map(({ node, size }) => [node, size]));
  const resized = hubsOf(after).filter(({ node, size }) => oldSizes.has(node) && oldSizes.get(node) !== size).map(({ node }) => node);
  return { resized, opened: onlyIn(after, from), closed: onlyIn(before, to), moved, groups };
}

/** What a design saves against another, such as "120 EUR (4.0%)". `saving` has a minus sign for a loss, and `size` has no sign. */
function difference({ k, unit, sign }, design, other) {
  const [value, base] = [design.values[k], other.values[k]];
  if (!differ(value, base)) return { saving: "0", verdict: "same" };
  const text = (mark) => `${mark}${withUnit(Math.abs(value - base), unit)}${base ? ` (${mark}${percent(Math.abs(value / base - 1))})` : ""}`;
  const gains = sign * (value - base) < 0;
  return { saving: text(gains ? "" : "−"), size: text(""), verdict: gains ? "better" : "worse" };
}

function describe(index) {
  if (index === undefined) return "";
  const values = SHOWN.map(({ name, k, unit }) => `${name.toLowerCase()} ${withUnit(designAt(index).values[k], unit)}`);
  return `${designName(index)}: ${values.join(", ")}`;
}
