// The data, and helpers that build elements. Text only ever goes in as text nodes.
// `about` has the instance and the findings, and `today` is the baseline, if there is one. design.js unpacks a design.
// `steps` are the designs on the way from it, and `operations` has further tables for some designs.
const { about, designs, today, steps, operations, routes } = JSON.parse(document.getElementById("data").textContent);
const { units } = about;
const { parameters } = about.run;

// Cost, social benefit and the measures of time, in the order of a design's `values`. `sign` turns a value into one where smaller is better.
const MEASURES = [
  { k: 0, key: "cost", name: "Cost", unit: units.money, sign: 1, bound: "at most", best: "Cheapest" },
  { k: 1, key: "social", name: "Social benefit", sign: -1, bound: "at least", best: "Most social" },
  { k: 2, key: "time", name: "Longest time", unit: units.time, sign: 1, bound: "at most", best: "Fastest" },
  { k: 3, name: "Mean time", unit: units.time, sign: 1, bound: "at most", best: "Fastest on average" },
  { k: 4, name: "Share on time", unit: "%", sign: -1, bound: "at least", best: "Most punctual" },
];
const differ = (a, b) => Math.abs(a - b) > 1e-9 * Math.max(Math.abs(a), Math.abs(b));
for (const measure of MEASURES) {
  measure.least = designs.reduce((least, design) => Math.min(least, design.values[measure.k]), Infinity);
  measure.most = designs.reduce((most, design) => Math.max(most, design.values[measure.k]), -Infinity);
  measure.varies = differ(measure.least, measure.most);
}
const OBJECTIVES = [0, 1, about.time_measure].map((k) => MEASURES[k]);
const SHOWN = MEASURES.filter(({ k }) => about.shown[k]);

// The index that stands for today's network.
const TODAY = -1;
// The indices of the steps follow those of the designs.
const designAt = (index) => (index === TODAY ? today : (designs[index] ?? steps[index - designs.length]));
const isStep = (index) => index >= designs.length;
const designName = (index) => (index === TODAY ? "Today" : isStep(index) ? `Step: ${about.steps.table.rows[index - designs.length][0]}` : `Design ${index}`);
const capitalised = (text) => text[0].toUpperCase() + text.slice(1);

const wholeFormat = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const shortFormat = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });
const number = (value) => (Math.abs(value) >= 1000 ? wholeFormat : shortFormat).format(value);
const withUnit = (value, unit) => (unit ? `${number(value)} ${unit}` : number(value));
const heading = (name, unit) => (unit ? `${name} (${unit})` : name);
const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
const percent = (share) => `${(100 * share).toFixed(1)}%`;
const onTime = (share) => percent(share < 1 ? Math.min(share, 0.999) : 1);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const hubColour = (slot) => about.palette[slot % about.palette.length];
const byId = (id) => document.getElementById(id);

function build(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else node.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) node.append(child);
  return node;
}
const html = (tag, attributes = {}, ...children) => build(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  build(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
const button = (text, onclick, attributes = {}) => html("button", { type: "button", onclick, ...attributes }, text);
const placeName = (node) => html("bdi", {}, about.names[node]);
const joined = (items, between) => items.flatMap((item, i) => (i ? [between, item] : [item]));
const warning = (text) => html("span", { class: "warning" }, `⚠ ${text}`);

function download(name, type, content) {
  const href = URL.createObjectURL(new Blob([content], { type }));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10000);
}
