// What lies under a network: the sea, the land and the borders, and a scale bar.

/** The greatest of 1, 2 and 5 times a power of ten that is not above the value. */
function roundBelow(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * (value >= 5 * power ? 5 : value >= 2 * power ? 2 : 1);
}

/** Its long paths are made once, and then only moved. */
class Ground {
  constructor() {
    const stroke = { "stroke-width": 0.8, "stroke-linejoin": "round", "vector-effect": "non-scaling-stroke" };
    this.outlines = svg("g", {},
      svg("path", { class: "land", d: about.map.land, fill: "#fbfaf6", "fill-rule": "evenodd", stroke: "#9db4c6", ...stroke }),
      svg("path", { class: "borders", d: about.map.borders, fill: "none", stroke: "#bdb6ab", ...stroke }));
    this.element = svg("g", {}, svg("rect", { x: "-50%", y: "-50%", width: "200%", height: "200%", fill: "#e3eef6" }), this.outlines);
  }

  /** The unit square of the map has its corner at this pixel, and is `scale` pixels wide. */
  place([x, y], scale) {
    const transform = `translate(${x} ${y}) scale(${scale / about.map.steps})`;
    if (transform !== this.outlines.getAttribute("transform")) this.outlines.setAttribute("transform", transform);
  }
}

function scaleBar(scale, [width, height]) {
  const distance = roundBelow((about.map.side * Math.min(150, width / 3)) / scale);
  const length = (distance / about.map.side) * scale;
  return svg("g", { class: "scale" },
    svg("path", { d: `M12 ${height - 16}v5h${length.toFixed(1)}v-5`, fill: "none", stroke: "#1c2530" }),
    svg("text", { x: 18 + length, y: height - 10, "font-size": 11, fill: "#1c2530" }, withUnit(distance, about.map.on_globe ? "km" : "in x and y")));
}
