// One projection of the front. The points are drawn in a few batches, which keeps thousands of them quick while a
// slider moves.
const SHADES = ["#08306b", "#0f4f94", "#2570b3", "#4391c5", "#6aadd5", "#97c5df"];

function diamond(ctx, x, y) {
  ctx.beginPath();
  for (const [dx, dy] of [[0, -7], [7, 0], [0, 7], [-7, 0]]) ctx.lineTo(x + dx, y + dy);
  ctx.closePath();
  Object.assign(ctx, { fillStyle: "#b3003c", strokeStyle: "#fff", lineWidth: 3 });
  ctx.stroke();
  ctx.fill();
}

class Plot {
  constructor(container, across, up, state, pick) {
    Object.assign(this, { across, up, state, third: OBJECTIVES.find(({ k }) => k !== across && k !== up).k });
    this.canvas = html("canvas", {
      tabindex: 0,
      role: "application",
      "aria-label": `${MEASURES[up].name} against ${MEASURES[across].name}. Arrow keys, Home and End pick a design.`,
      onclick: (event) => pick(this.nearest(event.offsetX, event.offsetY)),
      onmousemove: (event) => (this.canvas.title = describe(this.nearest(event.offsetX, event.offsetY))),
      onkeydown: (event) => pick(this.neighbour(event)),
    });
    container.append(html("div", { class: "plot" }, this.canvas));
    const axis = (k) => {
      const { name, unit, least, most } = MEASURES[k];
      const others = [today ?? [], steps].flat().map(({ values }) => values[k]);
      return plotAxis(heading(name, unit), Math.min(least, ...others), Math.max(most, ...others));
    };
    this.axes = new Axes(this.canvas, axis(across), axis(up), (ctx) => this.paint(ctx));
  }

  pixel(index) {
    const { values } = designAt(index);
    return this.axes.pixel(values[this.across], values[this.up]);
  }

  nearest(x, y) {
    let found;
    let least = 40;
    for (const index of this.state.within) {
      const [px, py] = this.pixel(index);
      const distance = Math.hypot(px - x, py - y);
      if (distance < least) [found, least] = [index, distance];
    }
    return found;
  }

  neighbour(event) {
    const steps = { ArrowRight: 1, ArrowLeft: -1, ArrowUp: 1, ArrowDown: -1, Home: -Infinity, End: Infinity };
    if (!(event.key in steps)) return undefined;
    event.preventDefault();
    const k = event.key === "ArrowUp" || event.key === "ArrowDown" ? this.up : this.across;
    const order = [...this.state.within].sort((a, b) => designs[a].values[k] - designs[b].values[k] || a - b);
    const place = order.indexOf(this.state.picked) + steps[event.key] * (event.shiftKey ? 10 : 1);
    return order[Math.max(0, Math.min(order.length - 1, place))];
  }

  paint(ctx) {
    const radius = designs.length > 1500 ? 1.7 : designs.length > 200 ? 2.3 : 3.5;
    const dots = (indices, colour, size) => {
      ctx.beginPath();
      for (const index of indices) {
        const [x, y] = this.pixel(index);
        ctx.moveTo(x + size, y);
        ctx.arc(x, y, size, 0, 2 * Math.PI);
      }
      Object.assign(ctx, { fillStyle: colour }).fill();
    };
    const { least, most, sign, varies } = MEASURES[this.third];
    const groups = SHADES.map(() => []);
    for (const index of this.state.within) {
      const loss = varies ? (sign * (designs[index].values[this.third] - (sign > 0 ? least : most))) / (most - least) : 0.4;
      groups[Math.min(SHADES.length - 1, Math.floor(loss * SHADES.length))].push(index);
    }
    dots(this.state.outside, "#d5d9de", 1.1);
    for (let shade = SHADES.length - 1; shade >= 0; --shade) dots(groups[shade], SHADES[shade], radius);
    this.star(ctx, ...this.pixel(about.recommended));
    if (this.state.kept !== null && this.state.kept !== TODAY) this.ring(ctx, ...this.pixel(this.state.kept), "B");
    this.ring(ctx, ...this.pixel(this.state.picked), [null, TODAY].includes(this.state.kept) ? "" : "A");
    if (today) this.markToday(ctx, ...this.pixel(TODAY));
  }

  star(ctx, x, y) {
    ctx.beginPath();
    for (let tip = 0; tip < 10; ++tip) {
      const size = tip % 2 ? 3.6 : 8.5;
      ctx.lineTo(x + size * Math.sin((tip * Math.PI) / 5), y - size * Math.cos((tip * Math.PI) / 5));
    }
    ctx.closePath();
    Object.assign(ctx, { fillStyle: "#ffc933", strokeStyle: "#1c2530", lineWidth: 1 });
    ctx.fill();
    ctx.stroke();
  }

  markToday(ctx, x, y) {
    diamond(ctx, x, y);
    ctx.font = "bold 12px system-ui";
    const left = x + 52 > this.axes.frame.right ? x - 48 : x + 12;
    ctx.strokeText("Today", left, y + 4);
    ctx.fillText("Today", left, y + 4);
  }

  ring(ctx, x, y, letter) {
    ctx.beginPath();
    if (letter === "B") ctx.rect(x - 9, y - 9, 18, 18);
    else ctx.arc(x, y, 10.5, 0, 2 * Math.PI);
    for (const [strokeStyle, lineWidth] of [["#fff", 5], ["#c24a00", 2.2]]) {
      Object.assign(ctx, { strokeStyle, lineWidth }).stroke();
    }
    Object.assign(ctx, { font: "bold 13px system-ui", fillStyle: "#1c2530", strokeStyle: "#fff", lineWidth: 3 });
    ctx.strokeText(letter, x + 12, y - 8);
    ctx.fillText(letter, x + 12, y - 8);
  }
}
