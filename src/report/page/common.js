// The data, and helpers that build elements. Text only ever goes in as text nodes.
const { about, designs } = JSON.parse(document.getElementById("data").textContent);

// `sign` turns a value into one where smaller is better.
const OBJECTIVES = [
  { key: "cost", name: "Cost", sign: 1, bound: "at most", best: "Cheapest" },
  { key: "social", name: "Social benefit", sign: -1, bound: "at least", best: "Most social" },
  { key: "time", name: "Longest time", sign: 1, bound: "at most", best: "Fastest" },
];
OBJECTIVES.forEach((objective, k) => {
  objective.least = designs.reduce((least, design) => Math.min(least, design.values[k]), Infinity);
  objective.most = designs.reduce((most, design) => Math.max(most, design.values[k]), -Infinity);
});

const wholeFormat = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const shortFormat = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });
const tickFormat = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 6 });
const number = (value) => (Math.abs(value) >= 1000 ? wholeFormat : shortFormat).format(value);
const percent = (share) => `${(100 * share).toFixed(1)}%`;
const hubColour = (slot) => about.palette[slot % about.palette.length];

function build(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else node.setAttribute(name, value);
  }
  node.append(...children.flat());
  return node;
}
const html = (tag, attributes = {}, ...children) => build(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  build(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
const button = (text, onclick, attributes = {}) => html("button", { type: "button", onclick, ...attributes }, text);
const placeName = (node) => html("bdi", {}, about.names[node]);

function download(name, type, content) {
  const href = URL.createObjectURL(new Blob([content], { type }));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10000);
}
