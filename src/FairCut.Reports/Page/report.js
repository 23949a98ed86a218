// The verdict, the table of clusters and the chosen cluster. Text enters the page only as text nodes.
"use strict";

const data = JSON.parse(document.getElementById("data").textContent);
const { ids, clusterOf, clusters, whole } = data.detail;
const byNumber = new Map(clusters.map(cluster => [cluster.number, cluster]));
const view = { key: "cost", descending: true, query: "", page: 0, chosen: null };
const pageSize = 25;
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

function showVerdict() {
  document.title = `${data.title}: FairCut report`;
  byId("title").textContent = data.title;
  byId("subtitle").textContent = `FairCut report on ${count(data.vertices, "vertex")} and ${count(data.edges, "edge")}`;
  byId("headline").textContent = data.headline;
  byId("headline").classList.toggle("proved", data.isOptimal);
  byId("sentences").append(...data.sentences.map(sentence => element("p", {}, sentence)));

  const beside = key => (data.minSum ? `min-sum: ${data.minSum[key]}` : "");
  const figures = [
    ["Worst cluster", data.own.worst, beside("worst")],
    ["Lower bound", data.lowerBound, "proved"],
    ["Total", data.own.total, beside("total")],
    ["Clusters", data.own.clusters, beside("clusters")],
    ["Witness", data.witness, clusterLink(data.witnessCluster, `in cluster ${data.witnessCluster}`)],
    ["Precision", data.accuracy?.precision.toFixed(3), "of pairs"],
    ["Recall", data.accuracy?.recall.toFixed(3), "of pairs"],
    ["F1", data.accuracy?.f1.toFixed(3), "of pairs"],
  ];
  for (const [name, value, note] of figures.filter(figure => figure[1] != null)) {
    byId("figures").append(element("div", {}, element("dt", {}, name), element("dd", {}, value), element("dd", { className: "quiet" }, note)));
  }
}

function showFrontier() {
  charts.frontier("frontier", data.frontier);
  byId("points").append(...data.frontier.map((point, index) => element("tr", {}, ...[index + 1, point.worst, point.total, point.clusters].map(numberCell))));
}

function showOmissions() {
  const unlisted = data.own.clusters - clusters.length;
  const cut = clusters.filter(cluster => cluster.members.length < cluster.size);
  byId("omitted").textContent = [
    unlisted > 0 && `Left out to keep this page small: ${count(unlisted, "cluster")} of cost ${clusters.at(-1).cost}${clusters.at(-1).cost > 0 ? " or less" : ""}.`,
    cut.length > 0 && `The members of ${count(cut.length, "large cluster")} are listed, and searched, only up to the ${cut[0].members.length} that cost the most.`,
    (unlisted > 0 || cut.length > 0) && "The charts count every cluster, and -o, --clusters and --disagreements write everything.",
  ].filter(Boolean).join(" ");
}

function matchingClusters() {
  const query = view.query.trim().toLowerCase();
  const sign = view.descending ? -1 : 1;
  const rows = clusters.map(cluster => {
    const found = query ? cluster.members.filter(vertex => ids[vertex].toLowerCase().includes(query)) : cluster.members;
    const exact = query ? found.filter(vertex => ids[vertex].toLowerCase() === query) : [];
    return { cluster, found: exact.length > 0 ? exact : found, isExact: exact.length > 0 || `${cluster.number}` === query };
  });

  // A whole id comes before the ids that merely contain it.
  return rows.filter(row => row.isExact || row.found.length > 0).sort((a, b) => b.isExact - a.isExact || sign * (a.cluster[view.key] - b.cluster[view.key]));
}

function showTable() {
  const rows = matchingClusters();
  const first = view.page * pageSize, last = Math.min(rows.length, first + pageSize);
  byId("clusters").tBodies[0].replaceChildren(...rows.slice(first, last).map(({ cluster, found }) => {
    const row = element("tr", { onclick: () => choose(cluster.number, true) },
      numberCell(element("button", { ariaLabel: `Show cluster ${cluster.number}` }, cluster.number)),
      ...[cluster.size, cluster.cost, cluster.cutPositive, cluster.insideNegative].map(numberCell),
      textCell((found.length > 0 ? found : cluster.members).slice(0, 8).map(vertex => ids[vertex]).join(", ")));
    row.dataset.cluster = cluster.number;
    return row;
  }));
  byId("page").textContent = rows.length === 0 ? "No cluster matches" : `${first + 1} to ${last} of ${rows.length.toLocaleString("en")}`;
  byId("previous").disabled = view.page === 0;
  byId("next").disabled = last >= rows.length;
  for (const header of document.querySelectorAll("th[data-key]")) {
    header.ariaSort = header.dataset.key !== view.key ? null : view.descending ? "descending" : "ascending";
  }

  markChosenRow();
}

function markChosenRow() {
  for (const row of byId("clusters").tBodies[0].rows) {
    row.classList.toggle("chosen", Number(row.dataset.cluster) === view.chosen);
  }
}

function edgeRow([member, other, weight]) {
  const fault = weight > 0 ? ["cut, to ", clusterLink(clusterOf[other], `cluster ${clusterOf[other]}`)] : ["negative inside"];
  return element("tr", {}, textCell(idText(member)), textCell(idText(other)), numberCell(weight), textCell(...fault));
}

function choose(number, takesFocus) {
  const cluster = byNumber.get(number);
  if (!cluster) {
    return;
  }

  view.chosen = number;
  const isPartial = cluster.costly.length < cluster.costlyCount || cluster.size > mostMembersDrawn;
  byId("detail").hidden = false;
  byId("detail-title").textContent = `Cluster ${number}: ${count(cluster.size, "member")}`;
  byId("detail-cost").textContent = `Cost ${cluster.cost} = ${cluster.cutPositive} of positive weight cut + ${cluster.insideNegative} of negative weight inside.`
    + (Number(data.missingWeight) < 0 ? ` Each unlisted pair inside weighs ${data.missingWeight}, and is counted but not shown.` : "")
    + (isPartial ? " The drawing shows only the heaviest edges." : "");
  byId("edges-title").textContent = cluster.costly.length < cluster.costlyCount
    ? `The heaviest ${cluster.costly.length} of the ${count(cluster.costlyCount, "edge")} that make its cost`
    : cluster.costlyCount === 0 ? "No listed edge is violated" : "The edges that make its cost, heaviest first";
  byId("edges").replaceChildren(...cluster.costly.map(edgeRow));
  byId("members-title").textContent = cluster.members.length < cluster.size ? `The ${cluster.members.length} members that cost the most` : "Members";
  byId("members").replaceChildren(...cluster.members.map(vertex => element("li", {}, ids[vertex])));

  const drawn = cluster.size <= mostMembersDrawn ? cluster.members : [];
  charts.network("drawing", data.detail, drawn, [...cluster.bonds, ...cluster.costly], choose)(number);
  drawWhole?.(number);
  markChosenRow();
  if (takesFocus) {
    byId("detail").focus();
  }
}

function change(changes) {
  Object.assign(view, { page: 0 }, changes);
  showTable();
}

byId("search").oninput = event => change({ query: event.target.value });
byId("previous").onclick = () => change({ page: view.page - 1 });
byId("next").onclick = () => change({ page: view.page + 1 });
for (const header of document.querySelectorAll("th[data-key]")) {
  const key = header.dataset.key;
  header.firstChild.onclick = () => change({ key, descending: key === view.key ? !view.descending : key !== "number" });
}

// Sections are revealed before anything is drawn, since a chart takes its size from the finished layout.
byId("whole-section").hidden = !whole || ids.length === 0;
byId("frontier-section").hidden = !data.frontier;
byId("detail").hidden = clusters.length === 0;
showVerdict();
showOmissions();
showTable();
charts.histogram("costs", "cost", data.costs, Boolean(data.minSum));
charts.histogram("sizes", "size", data.sizes, Boolean(data.minSum));
if (data.frontier) {
  showFrontier();
}

const drawWhole = byId("whole-section").hidden ? null : charts.network("whole", data.detail, [...ids.keys()], whole, choose);
choose(clusters[0]?.number, false);
document.body.dataset.ready = "true";
