// The drawing of one design. It is redrawn in screen pixels at each zoom, so that more names find room.
const LINES = {
  slowest: { stroke: "#ffd966", "stroke-width": 9, "stroke-linecap": "round", "stroke-linejoin": "round" },
  hub: { stroke: "#3b4652", "stroke-width": 2.6, opacity: 0.28 },
  direct: { "stroke-width": 1.3, "stroke-dasharray": "4 3" },
  tour: { "stroke-width": 1.4, "stroke-linecap": "round" },
};
const ruler = html("canvas").getContext("2d");

const line = (kind, d, stroke = "#3b4652") => svg("path", { class: kind, d, fill: "none", stroke, ...LINES[kind] });
const through = (points) => `M${points.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join("L")}`;
const hubMark = ([x, y], fill) => svg("rect", { class: "hub-mark", x: x - 6, y: y - 6, width: 12, height: 12, fill, stroke: "#222" });
const siteMark = ([x, y]) => svg("rect", { class: "site-mark", x: x - 3.5, y: y - 3.5, width: 7, height: 7, fill: "#fff", stroke: "#8a949e" });

function arrow(from, to) {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  if (length < 16) return through([from, to]);
  const [dx, dy] = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
  const tip = [(from[0] + to[0]) / 2 + 3 * dx, (from[1] + to[1]) / 2 + 3 * dy];
  const barb = (side) => [tip[0] - 6 * dx + side * dy, tip[1] - 6 * dy - side * dx];
  return through([from, to]) + through([barb(3), tip, barb(-3)]);
}

function legend() {
  const entry = (mark, text) => html("span", {}, svg("svg", { width: 30, height: 14, "aria-hidden": true }, mark), text);
  const ends = [[4, 7], [26, 7]];
  return html("div", { class: "legend" },
    entry(hubMark([22, 7], "#8a949e"), "hub"), entry(line("hub", through(ends)), "hub link"),
    entry(line("direct", through(ends)), "direct link"), entry(line("tour", arrow(...ends)), "tour"),
    entry(line("slowest", through([[6, 7], [24, 7]])), "slowest trip"),
    about.sites.length > 0 ? entry(siteMark([22, 7]), "unused site") : []);
}

class Network {
  constructor() {
    this.view = { zoom: 1, x: 0, y: 0 };
    this.picture = svg("svg", {
      role: "img",
      tabindex: 0,
      "font-family": "system-ui, sans-serif",
      onpointerdown: (event) => this.picture.setPointerCapture(event.pointerId),
      onpointermove: (event) => event.buttons && this.move(1, event.movementX, event.movementY),
      onkeydown: (event) => this.steer(event),
    });
    this.element = html("div", { class: "map" }, this.picture,
      html("div", { class: "zoom buttons" },
        button("+", () => this.move(1.6, 0, 0), { "aria-label": "Zoom in" }),
        button("−", () => this.move(1 / 1.6, 0, 0), { "aria-label": "Zoom out" })),
      legend());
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
    this.view = next < 1.01 ? { zoom: 1, x: 0, y: 0 } : { zoom: next, x: ((x + dx) * next) / zoom, y: ((y + dy) * next) / zoom };
    this.draw(this.design);
  }

  /** The pixel of each node. The picture takes the height that suits the map's shape. */
  place(spots) {
    const width = this.element.clientWidth;
    const extent = [0, 1].map((axis) => spots.reduce((most, value, i) => (i % 2 === axis ? Math.max(most, value) : most), 1));
    const margin = width < 500 ? 26 : 48;
    const scale = Math.min((width - 2 * margin) / extent[0], 600 / extent[1]);
    const height = Math.max(240, Math.round(scale * extent[1] + 64));
    this.size = [width, height];
    const { zoom, x, y } = this.view;
    return about.names.map((_, node) => [
      width / 2 + x + zoom * scale * (spots[2 * node] - extent[0] / 2),
      height / 2 + y + zoom * scale * (spots[2 * node + 1] - extent[1] / 2),
    ]);
  }

  /** Puts each name on the first free side of its node. Only the hubs' names are written where none is free. */
  labels(at, order, hubCount) {
    const taken = at.map(([x, y]) => [x - 3, y - 3, x + 3, y + 3]);
    for (const node of order.slice(0, hubCount)) taken.push([at[node][0] - 7, at[node][1] - 7, at[node][0] + 7, at[node][1] + 7]);
    // In a crowded picture, fewer names with more air between them leave the links readable.
    const air = (this.size[0] * this.size[1] * this.view.zoom ** 2) / at.length < 4000 ? 13 : 2;
    const inside = (box) => box[0] >= 0 && box[1] >= 0 && box[2] <= this.size[0] && box[3] <= this.size[1];
    const free = (box) => !taken.some((other) => box[0] < other[2] && other[0] < box[2] && box[1] < other[3] && other[1] < box[3]);
    return order.flatMap((node, rank) => {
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

  draw(design) {
    this.design = design;
    const at = this.place(about.spots ?? design.spots);
    const hubs = design.hubs.map(({ node }) => node);
    const named = (mark, node, hub) => build(mark, {}, [svg("title", {}, about.names[node], node === hub ? "" : ` (hub ${about.names[hub]})`)]);
    const hubLinks = hubs.flatMap((a, k) => hubs.slice(0, k).map((b) => through([at[a], at[b]])));
    const lines = [
      line("slowest", through(design.details.slowest.path.map((node) => at[node]))),
      build(line("hub", hubLinks.join("")), hubs.length > 6 ? { "stroke-width": 1.8, opacity: 0.16 } : {}, []),
    ];
    const marks = [];
    design.hubs.forEach(({ node, direct, tours }, slot) => {
      const colour = hubColour(slot);
      const legs = tours.flatMap((tour) => [...tour, node].map((stop, t) => arrow(at[tour[t - 1] ?? node], at[stop])));
      lines.push(line("direct", direct.map((stop) => through([at[stop], at[node]])).join(""), colour), line("tour", legs.join(""), colour));
      for (const stop of [...direct, ...tours.flat()]) {
        marks.push(named(svg("circle", { cx: at[stop][0], cy: at[stop][1], r: 3, fill: "#fff", stroke: colour, "stroke-width": 1.5 }), stop, node));
      }
    });
    marks.push(...about.sites.filter((site) => !hubs.includes(site)).map((site) => named(siteMark(at[site]), site, site)));
    marks.push(...hubs.map((node, slot) => named(hubMark(at[node], hubColour(slot)), node, node)));
    const order = [...new Set([...hubs, ...design.details.slowest.path, ...about.names.keys()])];
    this.picture.replaceChildren(...lines, ...marks, ...this.labels(at, order, hubs.length));
    build(this.picture, {
      viewBox: `0 0 ${this.size.join(" ")}`,
      class: this.view.zoom > 1 ? "zoomed" : "",
      "aria-label": `Network with the hubs ${hubs.map((node) => about.names[node]).join(", ")}. Plus and minus zoom, and arrow keys pan.`,
    }, []);
  }
}
