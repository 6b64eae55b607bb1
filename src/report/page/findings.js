// What a board reads: the recommended design, the steps towards it, how settled it is, and what was counted.

const paragraphs = (sentences, kind) => sentences.map((text) => html("p", { class: kind }, text));
const section = (id, title, ...content) => html("section", { id }, html("h2", {}, title), content);

function leadSection() {
  const design = designs[about.recommended];
  return section("lead", `Recommended: design ${about.recommended}`,
    html("p", { class: "verdict" }, about.why),
    html("div", { class: "halves" }, figures(design, today, "today"), hubTable(design, "Recommended hubs")));
}

function stepSection(pick) {
  const { table: listing, designs: indices, remarks } = about.steps;
  const show = (row) => {
    pick(indices[row]);
    byId("cards").scrollIntoView();
  };
  if (indices.length === 0) return [];
  return section("steps", "From today, in steps", paragraphs(remarks.slice(0, 1), "verdict"),
    listingTable(listing, (text, row) => button(capitalised(text), () => show(row), { class: "link" })),
    paragraphs([remarks.slice(1).join(" ")], "hint"));
}

function certaintySection() {
  const { table: listing, remarks } = about.certainty;
  if (remarks.length + listing.rows.length === 0) return [];
  return section("certainty", "How settled the recommended design is", paragraphs([remarks.join(" ")], "verdict"), listing.rows.length ? listingTable(listing) : []);
}

const countedSection = () => section("counted", "What was counted, and what was not", listingTable(about.counted, capitalised));
