// Two linear axes on a canvas, with ticks at round values, a grid and titles. d3 is not used for this: d3-axis draws
// only SVG, and d3-scale with the modules that it needs would add 70 KB to every page in place of `ticksOf` and `pixel`.

/** `whole` keeps the ticks to whole numbers. */
function plotAxis(title, least, most, whole = false) {
  const margin = 0.06 * (differ(least, most) ? most - least : Math.abs(most) || 1);
  return { title, low: least - margin, high: most + margin, whole };
}

/** Round values along an axis, at most `count` of them, each with a label that tells it from the next. */
function ticksOf({ low, high, whole }, count) {
  const finest = (high - low) / count;
  const power = 10 ** Math.floor(Math.log10(finest));
  const step = Math.max(whole ? 1 : 0, power * ([1, 2, 5].find((factor) => factor * power > finest) ?? 10));
  const first = Math.ceil(low / step);
  const values = Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
  const digits = 2 + Math.max(0, Math.floor(Math.log10(Math.max(-low, high) / step)));
  const format = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: digits });
  return values.map((value) => ({ value, label: format.format(value || 0) }));
}

class Axes {
  /** `paint` is given the context to draw the data, whenever the axes have been drawn. */
  constructor(canvas, across, up, paint) {
    Object.assign(this, { canvas, across, up, paint, ctx: canvas.getContext("2d") });
    new ResizeObserver(() => this.draw()).observe(canvas);
  }

  /** Where the last drawing has these values. */
  pixel(x, y) {
    const share = ({ low, high }, value) => (value - low) / (high - low);
    const { left, right, top, bottom } = this.frame;
    return [left + share(this.across, x) * (right - left), bottom - share(this.up, y) * (bottom - top)];
  }

  draw() {
    const { canvas, ctx, across, up } = this;
    const { clientWidth: width, clientHeight: height } = canvas;
    Object.assign(canvas, { width: Math.round(width * devicePixelRatio), height: Math.round(height * devicePixelRatio) });
    ctx.scale(devicePixelRatio, devicePixelRatio);
    Object.assign(ctx, { font: "12px system-ui, sans-serif", fillStyle: "#566270", textBaseline: "middle" });

    const widest = (ticks) => Math.max(0, ...ticks.map(({ label }) => ctx.measureText(label).width));
    const rows = ticksOf(up, 6);
    const { left, right, top, bottom } = (this.frame = { left: 32 + widest(rows), right: width - 8, top: 6, bottom: height - 44 });
    const room = Math.floor((right - left) / (widest(ticksOf(across, 6)) + 16));
    const columns = ticksOf(across, Math.max(3, Math.min(across.whole ? 12 : 6, room)));

    const line = (x, y, w, h, colour) => {
      ctx.save();
      Object.assign(ctx, { fillStyle: colour }).fillRect(Math.round(x), Math.round(y), w, h);
      ctx.restore();
    };
    ctx.textAlign = "right";
    for (const { value, label } of rows) {
      const [, y] = this.pixel(across.low, value);
      line(left, y, right - left, 1, "#eef1f4");
      ctx.fillText(label, left - 7, y);
    }
    ctx.textAlign = "center";
    for (const { value, label } of columns) {
      const [x] = this.pixel(value, up.low);
      line(x, top, 1, bottom - top, "#eef1f4");
      ctx.fillText(label, Math.min(x, width - ctx.measureText(label).width / 2), bottom + 14);
    }
    line(left, top, 1, bottom - top, "#cdd3da");
    line(left, bottom, right - left, 1, "#cdd3da");
    ctx.fillText(across.title, (left + right) / 2, height - 10, right - left);
    ctx.rotate(-Math.PI / 2);
    ctx.fillText(up.title, -(top + bottom) / 2, 10, bottom - top);
    ctx.rotate(Math.PI / 2);

    Object.assign(ctx, { textAlign: "left", textBaseline: "alphabetic" });
    this.paint(ctx);
  }
}
