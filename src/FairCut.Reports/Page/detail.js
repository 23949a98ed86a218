// The chosen cluster: its records, its edges and the reviewer's marks. Text enters the page only as text nodes.
"use strict";

const data = JSON.parse(document.getElementById("data").textContent);
const { ids, clusterOf, clusters, whole, fields, records, hasScores } = data.detail;
const byNumber = new Map(clusters.map(cluster => [cluster.number, cluster]));
const mostMembersDrawn = 60;

const byId = id => document.getElementById(id);
const count = (number, noun) => `${number.toLocaleString("en")} ${number === 1 ? noun : noun === "vertex" ? "vertices" : `${noun}s`}`;

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const numberCell = value => element("td", {}, value);
const textCell = (...children) => element("td", { className: "text" }, ...children);
const idText = vertex => element("bdi", {}, ids[vertex]);
const clusterLink = (number, text) => (byNumber.has(number) ? element("button", { onclick: () => choose(number, true) }, text) : text);
const labelOf = number => data.detail.labels[number] ?? `${number}`;

const marks = createMarks({ same: data.mustLink, different: data.cannotLink }, showMarks);
const reasons = { rule: "a rule", cap: "the cap on costs", evidence: "other evidence" };

function showMarks() {
  for (const button of document.querySelectorAll("button[data-verdict]")) {
    button.ariaPressed = marks.of(...button.pair) === button.dataset.verdict;
  }

  const isWhole = data.mustLink && data.cannotLink;
  byId("marked").textContent = `${marks.count("same")} same and ${marks.count("different")} different, `
    + (isWhole ? "with the rules of this run" : "without the rules of this run, which are too many");
}

function verdictButton(pair, verdict) {
  const button = element("button", { pair, ariaLabel: `${pair.join(" and ")}: ${verdict}`, onclick: () => marks.toggle(...pair, verdict) }, verdict);
  button.dataset.verdict = verdict;
  return button;
}

function edgeRow([member, other, weight, score, reason]) {
  const isTogether = clusterOf[member] === clusterOf[other];
  const outcome = !isTogether ? ["cut, to ", clusterLink(clusterOf[other], `cluster ${labelOf(clusterOf[other])}`)] : [weight > 0 ? "kept" : "negative inside"];
  const verdicts = ["same", "different"].map(verdict => verdictButton([ids[member], ids[other]], verdict));
  return element("tr", {}, textCell(idText(member)), textCell(idText(other)), ...(hasScores ? [numberCell(score)] : []), numberCell(weight),
    textCell(...outcome, reason ? `; overruled by ${reasons[reason]}` : ""), element("td", { className: "text verdict" }, ...verdicts));
}

// A column for each member, then for each record outside that an overruled edge leads to. A field is marked unless most members share it.
function showRecords(cluster) {
  const members = cluster.members.slice(0, mostMembersDrawn);
  const shown = [...new Set([...members, ...cluster.costly.map(([, other]) => other)])];
  const valueOf = (vertex, field) => records[vertex]?.[field] ?? "";
  const title = vertex => [idText(vertex), clusterOf[vertex] === cluster.number ? "" : ` (in ${labelOf(clusterOf[vertex])})`];
  const table = byId("records").firstElementChild;
  table.tHead.replaceChildren(element("tr", {}, element("td", {}), ...shown.map(vertex => element("th", { scope: "col", className: "text" }, ...title(vertex)))));
  table.tBodies[0].replaceChildren(...fields.map((name, field) => {
    const isUsual = value => 2 * members.filter(vertex => valueOf(vertex, field) === value).length > members.length;
    const cell = value => textCell(element(isUsual(value) ? "bdi" : "mark", {}, value));
    return element("tr", {}, element("th", { scope: "row", className: "text" }, name), ...shown.map(vertex => cell(valueOf(vertex, field))));
  }));
}

function showDetail(cluster) {
  const isCut = cluster.costly.length < cluster.costlyCount;
  byId("detail-title").textContent = `Cluster ${labelOf(cluster.number)}: ${count(cluster.size, "member")}`;
  byId("detail-cost").textContent = [
    `Cost ${cluster.cost} = ${cluster.cutPositive} of positive weight cut + ${cluster.insideNegative} of negative weight inside.`,
    cluster.isProved != null && `Its component is ${cluster.isProved ? "" : "not "}proved optimal.`,
    Number(data.missingWeight) < 0 && `Each unlisted pair inside weighs ${data.missingWeight}, and is counted but not shown.`,
    (isCut || cluster.size > mostMembersDrawn) && "The drawing shows only the heaviest edges.",
  ].filter(Boolean).join(" ");
  byId("edges-title").textContent = isCut
    ? `The heaviest ${cluster.costly.length} of the ${count(cluster.costlyCount, "edge")} that make its cost, then some that it keeps`
    : cluster.costlyCount === 0 ? "No listed edge is violated" : "The edges that make its cost, heaviest first, then those that it keeps";
  byId("edges").replaceChildren(...cluster.costly.map(edgeRow));
  byId("bonds").replaceChildren(...cluster.bonds.map(edgeRow));
  byId("members-title").textContent = cluster.members.length < cluster.size ? `The ${cluster.members.length} members that cost the most` : "Members";
  byId("members").replaceChildren(...cluster.members.map((vertex, index) =>
    element("li", { title: cluster.margins[index] === null ? "It cannot move" : `Margin ${cluster.margins[index]}` }, ids[vertex])));
  if (records) {
    showRecords(cluster);
  }

  showMarks();
  const drawn = cluster.size <= mostMembersDrawn ? cluster.members : [];
  charts.network("drawing", data.detail, drawn, [...cluster.bonds, ...cluster.costly], choose)(cluster.number);
}

byId("records").hidden = !records;
byId("score-title").hidden = !hasScores;
byId("save-same").onclick = () => marks.save("same", "must-link.csv");
byId("save-different").onclick = () => marks.save("different", "cannot-link.csv");
