// The verdict and the table of clusters. Text enters the page only as text nodes.
"use strict";

const view = { key: "cost", descending: true, query: "", page: 0, chosen: null };
const pageSize = 25;

for (const cluster of clusters) {
  const margins = cluster.margins.filter(margin => margin !== null).map(Number);
  cluster.margin = margins.length > 0 ? Math.min(...margins) : Infinity;
}

function showVerdict() {
  document.title = `${data.title}: FairCut report`;
  byId("title").textContent = data.title;
  byId("subtitle").textContent = `FairCut report on ${count(data.vertices, "vertex")} and ${count(data.edges, "edge")}`;
  byId("headline").textContent = data.headline;
  byId("headline").classList.toggle("proved", data.own.isOptimal);
  byId("warnings").append(...data.warnings.map(warning => element("p", {}, element("b", {}, "Warning: "), warning)));
  byId("sentences").append(...data.sentences.map(sentence => element("p", {}, sentence)));
  byId("settings").textContent = data.settings.length > 0 ? `Settings: ${data.settings.join("; ")}.` : "";

  const { own } = data;
  const beside = key => (data.sketch ? `quick sketch: ${data.sketch[key]}` : "");
  const figures = [
    ["Worst cluster", own.worst, beside("worst")],
    ["Lower bound", own.lowerBound, "on the worst cluster"],
    ["Worst vertex", own.worstVertex, data.worstVertexId ?? ""],
    ["Lower bound", own.worstVertexLowerBound, "on the worst vertex"],
    ["Total", own.total, beside("total")],
    ["Lower bound", own.totalLowerBound, "on the total"],
    ["Clusters", own.clusters, beside("clusters")],
    ["Witness", data.witness, clusterLink(data.witnessCluster, `in cluster ${labelOf(data.witnessCluster)}`)],
    ["Precision", own.accuracy?.precision.toFixed(3), "of pairs"],
    ["Recall", own.accuracy?.recall.toFixed(3), "of pairs"],
    ["F1", own.accuracy?.f1.toFixed(3), "of pairs"],
  ];
  for (const [name, value, note] of figures.filter(figure => figure[1] != null)) {
    byId("figures").append(element("div", {}, element("dt", {}, name), element("dd", {}, value), element("dd", { className: "quiet" }, note)));
  }
}

const numberRow = values => element("tr", {}, ...values.map(value => numberCell(value ?? "")));

function showFrontier() {
  const worstKey = data.isByVertex ? "worstVertex" : "worst";
  charts.frontier("frontier", data.frontier, worstKey);
  byId("points").append(...data.frontier.map((point, index) => numberRow([index + 1, point[worstKey], point.total, point.clusters])));
}

function showSweep() {
  charts.sweep("sweep", data.sweep);
  byId("thresholds").append(...data.sweep.map(point =>
    numberRow([point.threshold, point.clusters, point.largest, point.worst, point.total, point.agreement?.toFixed(3), point.accuracy?.f1.toFixed(3)])));
}

function showOmissions() {
  const unlisted = data.own.clusters - clusters.length;
  const cut = clusters.filter(cluster => cluster.members.length < cluster.size);
  byId("omitted").textContent = [
    unlisted > 0 && `Left out to keep this page small: ${count(unlisted, "cluster")} of cost ${clusters.at(-1).cost}${clusters.at(-1).cost > 0 ? " or less" : ""}.`,
    cut.length > 0 && `The members of ${count(cut.length, "large cluster")} are listed, and searched, only up to the ${cut[0].members.length} that cost the most.`,
    (unlisted > 0 || cut.length > 0) && "The charts count every cluster, and the tables of labels, clusters and disagreements hold everything.",
  ].filter(Boolean).join(" ");
}

function matchingClusters() {
  const query = view.query.trim().toLowerCase();
  const mentions = vertex => [ids[vertex], ...(records?.[vertex] ?? [])].some(text => text.toLowerCase().includes(query));
  const sign = view.descending ? -1 : 1;
  const rows = clusters.map(cluster => {
    const found = query ? cluster.members.filter(mentions) : cluster.members;
    const exact = query ? found.filter(vertex => ids[vertex].toLowerCase() === query) : [];
    return { cluster, found: exact.length > 0 ? exact : found, isExact: exact.length > 0 || labelOf(cluster.number).toLowerCase() === query };
  });

  // A whole id comes before the ids that merely contain it.
  return rows.filter(row => row.isExact || row.found.length > 0).sort((a, b) => b.isExact - a.isExact || sign * (a.cluster[view.key] - b.cluster[view.key]) || 0);
}

function showTable() {
  const rows = matchingClusters();
  const first = view.page * pageSize, last = Math.min(rows.length, first + pageSize);
  byId("clusters").tBodies[0].replaceChildren(...rows.slice(first, last).map(({ cluster, found }) => {
    const row = element("tr", { onclick: () => choose(cluster.number, true) },
      numberCell(element("button", { ariaLabel: `Show cluster ${labelOf(cluster.number)}` }, labelOf(cluster.number))),
      ...[cluster.size, cluster.cost, cluster.cutPositive, cluster.insideNegative, isFinite(cluster.margin) ? cluster.margin : ""].map(numberCell),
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

function choose(number, takesFocus) {
  const cluster = byNumber.get(number);
  if (!cluster) {
    return;
  }

  view.chosen = number;
  showDetail(cluster);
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
  header.firstChild.onclick = () => change({ key, descending: key === view.key ? !view.descending : !["number", "margin"].includes(key) });
}

// Sections are revealed before anything is drawn, since a chart takes its size from the finished layout.
byId("whole-section").hidden = !whole || ids.length === 0;
byId("frontier-section").hidden = !data.frontier;
byId("sweep-section").hidden = !data.sweep;
byId("detail").hidden = clusters.length === 0;
showVerdict();
showOmissions();
showTable();
charts.histogram("costs", "cost", data.costs, Boolean(data.sketch));
charts.histogram("sizes", "size", data.sizes, Boolean(data.sketch));
if (data.frontier) {
  showFrontier();
}

if (data.sweep) {
  showSweep();
}

const drawWhole = byId("whole-section").hidden ? null : charts.network("whole", data.detail, [...ids.keys()], whole, choose, labelOf);
choose(clusters[0]?.number, false);
document.body.dataset.ready = "true";
