// The drawing of one design. It is redrawn in screen pixels at each zoom, so that more names find room.
const LINES = {
  slowest: () => ({ stroke: "#ffe699", "stroke-linecap": "round", "stroke-linejoin": "round" }),
  hub: () => ({ opacity: 0.26 }),
  direct: (width) => ({ "stroke-dasharray": `${4 + 2 * width} 3` }),
  tour: () => ({ "stroke-linecap": "round" }),
};
// In a network of more places, only what is in view is drawn, places get names only once zoomed in,
// and a pan or a zoom moves the finished drawing until it pauses.
const LARGE = about.names.length > 2000;
const MOST_LABELS_TRIED = 1200;
const ruler = html("canvas").getContext("2d");

const line = (kind, d, width, stroke = "#3b4652") => svg("path", { class: kind, d, fill: "none", stroke, "stroke-width": width, ...LINES[kind](width) });
const closedMark = ([x, y]) => svg("path", { class: "closed-mark", d: `M${x - 6} ${y - 6}l12 12m0 -12l-12 12`, stroke: "#b3003c", "stroke-width": 2.4 });
const placeMark = ([cx, cy], colour, moved, r = 3) => svg("circle", { cx, cy, r, fill: moved ? colour : "#fff", stroke: colour, "stroke-width": r / 2 });
const through = (points) => `M${points.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join("L")}`;
const hubMark = ([x, y], fill) => svg("rect", { class: "hub-mark", x: x - 6, y: y - 6, width: 12, height: 12, fill, stroke: "#222" });
const siteMark = ([x, y]) => svg("rect", { class: "site-mark", x: x - 3.5, y: y - 3.5, width: 7, height: 7, fill: "#fff", stroke: "#8a949e" });

const dots = (points, colour, width) => svg("path", { class: "places", d: points.map((point) => `${through([point])}h0`).join(""), stroke: colour, "stroke-width": width, "stroke-linecap": "square" });

function arrow(from, to, width) {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  if (length < 16) return through([from, to]);
  const [dx, dy] = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
  const tip = [(from[0] + to[0]) / 2 + 3 * dx, (from[1] + to[1]) / 2 + 3 * dy];
  const back = 5 + width;
  const barb = (side) => [tip[0] - back * dx + side * dy, tip[1] - back * dy - side * dx];
  return through([from, to]) + through([barb(back / 2), tip, barb(-back / 2)]);
}

/** It follows the root of the flow, in steps of a quarter of a pixel. A small or crowded picture has thinner lines. */
function lineWidth(flow, mostFlow, room) {
  const [thinnest, widest] = about.line_widths;
  return mostFlow > 0 ? Math.round(4 * (thinnest + room * (widest - thinnest) * Math.sqrt(flow / mostFlow))) / 4 : 1.4;
}

/** One path for all the links of a kind, colour and width, since thousands of elements would be slow. */
function linePaths(links, at, widthOf) {
  const paths = new Map();
  for (const { kind, from, to, colour, flow } of links) {
    const width = widthOf(flow);
    const key = `${kind} ${colour} ${width}`;
    if (!paths.has(key)) paths.set(key, { kind, colour, width, d: "" });
    paths.get(key).d += kind === "tour" ? arrow(at[from], at[to], width) : through([at[from], at[to]]);
  }
  return [...paths.values()].map(({ kind, d, width, colour }) => line(kind, d, width, colour));
}

function legendEntries(mostFlow, widthOf, changes) {
  const entry = (mark, text) => html("span", {}, svg("svg", { width: 30, height: 14, "aria-hidden": true }, mark), text);
  const ends = [[4, 7], [26, 7]];
  const flows = mostFlow > 0 ? [100, 10, 1].map((divisor) => roundBelow(mostFlow) / divisor) : [];
  return [
    entry(hubMark([22, 7], "#8a949e"), "hub"), entry(line("hub", through(ends), 3), "hub link"),
    entry(line("direct", through(ends), 1.3), "direct link"), entry(line("tour", arrow(...ends, 1.4), 1.4), "tour"),
    about.shown[2] ? entry(line("slowest", through([[6, 7], [24, 7]]), 9), "slowest trip") : [],
    about.sites.length > 0 ? entry(siteMark([22, 7]), "unused site") : [],
    changes?.closed.length ? entry(closedMark([22, 7]), "hub to close") : [],
    changes?.moved.length ? entry(placeMark([22, 7], "#3b4652", true), "changes hub") : [],
    flows.map((flow, i) => entry(line("hub", through(ends), widthOf(flow)), `${i ? "" : "flow of "}${withUnit(flow, units.flow)}`)),
  ].flat();
}

const spotsOf = (design) => (about.map ? [about.map.spots, about.map.spot_steps] : [design.spots, 999]);

/** The marks of the places that a hub serves. `named` gives a mark its name. */
function servedMarks({ node, served, colour }, at, moved, room, named, isNear) {
  const seen = served.filter((stop) => isNear(at[stop]));
  if (!LARGE || room === 1) return seen.map((stop) => named(placeMark(at[stop], colour, moved.has(stop), 1 + 2 * room), stop, node));
  return [false, true].map((isMoved) => dots(seen.filter((stop) => moved.has(stop) === isMoved).map((stop) => at[stop]), colour, (isMoved ? 10 : 5) * room));
}

class Network {
  constructor() {
    this.view = { zoom: 1, x: 0, y: 0 };
    this.ground = about.map?.on_globe ? new Ground() : null;
    this.drawing = svg("g");
    this.scaleBar = svg("g");
    this.legend = html("div", { class: "legend" });
    this.picture = svg("svg", {
      role: "img",
      tabindex: 0,
      "font-family": "system-ui, sans-serif",
      onpointerdown: (event) => this.picture.setPointerCapture(event.pointerId),
      onpointermove: (event) => event.buttons && this.move(1, event.movementX, event.movementY),
      onkeydown: (event) => this.steer(event),
    }, this.ground?.element ?? [], this.drawing, this.scaleBar);
    this.element = html("div", { class: "map" }, html("div", { class: LARGE ? "window large" : "window" }, this.picture),
      html("div", { class: "zoom buttons" },
        button("+", () => this.move(1.6, 0, 0), { "aria-label": "Zoom in" }),
        button("−", () => this.move(1 / 1.6, 0, 0), { "aria-label": "Zoom out" })),
      this.legend);
  }

  steer(event) {
    const moves = { ArrowLeft: [1, 60, 0], ArrowRight: [1, -60, 0], ArrowUp: [1, 0, 60], ArrowDown: [1, 0, -60], "+": [1.6, 0, 0], "-": [1 / 1.6, 0, 0] };
    if (!(event.key in moves) || (this.view.zoom === 1 && event.key !== "+")) return;
    event.preventDefault();
    this.move(...moves[event.key]);
  }

  move(factor, dx, dy) {
    const { zoom, x, y } = this.view;
    const next = Math.min(100, zoom * factor);
    // The view stays within the whole picture, where the ground is.
    const held = (shift, size) => Math.max(((1 - next) * size) / 2, Math.min(((next - 1) * size) / 2, (shift * next) / zoom));
    this.view = next < 1.01 ? { zoom: 1, x: 0, y: 0 } : { zoom: next, x: held(x + dx, this.size[0]), y: held(y + dy, this.size[1]) };
    if (!LARGE) return this.draw(...this.drawn);
    // The browser keeps the pixels of the picture, and only shifts them until the view has come to rest.
    const [corner, scale] = this.frame(this.drawn[0]);
    const [oldCorner, oldScale] = this.drawnFrame;
    const ratio = scale / oldScale;
    this.picture.style.transform = `translate(${corner.map((start, axis) => `${start - ratio * oldCorner[axis]}px`)}) scale(${ratio})`;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.draw(...this.drawn), 150);
  }

  /** The pixel of the corner of the unit square, and the pixels to its side. The picture takes the height that suits its shape. */
  frame(design) {
    const [spots, steps] = spotsOf(design);
    const extent = about.map?.extent ?? [0, 1].map((axis) => spots.reduce((most, value, i) => (i % 2 === axis ? Math.max(most, value) : most), 1) / steps);
    const width = this.element.clientWidth;
    const margin = width < 500 ? 26 : 48;
    const whole = Math.min((width - 2 * margin) / extent[0], 600 / extent[1]);
    const height = Math.max(240, Math.round(whole * extent[1] + 72));
    this.size = [width, height];
    const scale = this.view.zoom * whole;
    const corner = [width / 2 + this.view.x - (scale * extent[0]) / 2, height / 2 + this.view.y - (scale * extent[1]) / 2];
    return [corner, scale];
  }

  /** Puts each name on the first free side of its node. Only the hubs' names are written where none is free. */
  labels(at, order, hubCount) {
    const inView = ([x, y]) => x > -3 && y > -3 && x < this.size[0] + 3 && y < this.size[1] + 3;
    const seen = at.filter(inView);
    const taken = seen.length > MOST_LABELS_TRIED ? [] : seen.map(([x, y]) => [x - 3, y - 3, x + 3, y + 3]);
    for (const node of order.slice(0, hubCount)) taken.push([at[node][0] - 7, at[node][1] - 7, at[node][0] + 7, at[node][1] + 7]);
    // In a crowded picture, fewer names with more air between them leave the links readable.
    const air = (this.size[0] * this.size[1] * this.view.zoom ** 2) / at.length < 4000 ? 13 : 2;
    const inside = (box) => box[0] >= 0 && box[1] >= 0 && box[2] <= this.size[0] && box[3] <= this.size[1];
    const free = (box) => !taken.some((other) => box[0] < other[2] && other[0] < box[2] && box[1] < other[3] && other[1] < box[3]);
    return order.flatMap((node, rank) => {
      if (!inView(at[node]) || (rank >= hubCount && seen.length > MOST_LABELS_TRIED)) return [];
      const [size, weight, gap] = rank < hubCount ? [13, 700, 9] : [10.5, 400, 5];
      ruler.font = `${weight} ${size}px system-ui, sans-serif`;
      const { width } = ruler.measureText(about.names[node]);
      const [x, y] = at[node];
      const sides = [[x + gap, y - size / 2], [x - gap - width, y - size / 2]];
      if (x < this.size[0] / 2) sides.reverse();
      const boxes = [...sides, [x - width / 2, y - gap - size], [x - width / 2, y + gap]]
        .map(([left, top]) => [left, top, left + width, top + size]).filter(inside);
      const box = boxes.find(free) ?? (rank < hubCount && boxes[0]);
      if (!box) return [];
      taken.push([box[0] - air, box[1] - air, box[2] + air, box[3] + air]);
      return svg("text", {
        x: box[0].toFixed(1), y: (box[3] - 0.15 * size).toFixed(1), "font-size": size, "font-weight": weight,
        fill: "#1c2530", stroke: "#fff", "stroke-width": 3, "stroke-linejoin": "round", "paint-order": "stroke",
      }, about.names[node]);
    });
  }

  /** The widest line stands for `mostFlow`. `changes` are those from today's network, if they are to be marked. */
  draw(design, mostFlow, changes) {
    this.drawn = [design, mostFlow, changes];
    const [corner, scale] = (this.drawnFrame = this.frame(design));
    this.ground?.place(corner, scale);
    if (about.map) this.scaleBar.replaceChildren(scaleBar(scale, this.size));
    const [spots, steps] = spotsOf(design);
    const at = about.names.map((_, node) => corner.map((start, axis) => start + (scale * spots[2 * node + axis]) / steps));
    // A large network is drawn up to half a picture beyond each edge, for a pan to bring in.
    const side = (point, axis) => Math.trunc(Math.max(-1, Math.min(1, point[axis] / this.size[axis] - 0.5)));
    const isNear = (from, to = from) => !LARGE || [0, 1].every((axis) => side(from, axis) * side(to, axis) <= 0);
    const hubs = hubsOf(design).map(({ node }) => node);
    const room = Math.min(1, Math.max(LARGE ? 0.25 : 0.4, Math.sqrt((this.size[0] * this.size[1] * this.view.zoom ** 2) / at.length) / 70));
    const widthOf = (flow) => lineWidth(flow, mostFlow, room);
    const named = (mark, node, hub) => build(mark, {}, [svg("title", {}, about.names[node], node === hub ? "" : ` (hub ${about.names[hub]})`)]);
    const moved = new Set(changes?.moved);
    const closed = changes?.closed ?? [];
    const slowest = about.shown[2] ? design.slowest : [];
    const order = [...new Set([...hubs, ...closed, ...slowest, ...about.names.keys()])];
    this.picture.style.transform = "";
    this.drawing.replaceChildren(...[
      slowest.length ? line("slowest", through(slowest.map((node) => at[node])), 6 + 6 * room) : [],
      linePaths(linksOf(design).filter(({ from, to }) => isNear(at[from], at[to])), at, widthOf),
      hubsOf(design).flatMap((hub) => servedMarks(hub, at, moved, room, named, isNear)),
      about.sites.filter((site) => !hubs.includes(site)).map((site) => named(siteMark(at[site]), site, site)),
      closed.map((node) => named(closedMark(at[node]), node, node)),
      hubsOf(design).map(({ node, colour }) => named(hubMark(at[node], colour), node, node)),
      this.labels(at, order, hubs.length),
    ].flat());
    this.legend.replaceChildren(...legendEntries(mostFlow, widthOf, changes));
    build(this.picture, {
      viewBox: `0 0 ${this.size.join(" ")}`,
      class: this.view.zoom > 1 ? "zoomed" : "",
      "aria-label": `Network with the hubs ${hubs.map((node) => about.names[node]).join(", ")}. Plus and minus zoom, and arrow keys pan.`,
    }, []);
  }
}
