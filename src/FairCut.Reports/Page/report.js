// The verdict and the table of clusters. Text enters the page only as text nodes.
"use strict";

const view = { key: "cost", descending: true, query: "", page: 0, chosen: null };
const pageSize = 25;

for (const cluster of clusters) {
  const margins = cluster.margins.filter(margin => margin !== null).map(Number);
  cluster.margin = margins.reduce((least, margin) => Math.min(least, margin), Infinity);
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
    [data.qualityName === "quality" ? "Quality" : "Modularity", own.quality?.toFixed(6), ""],
    ["Upper bound", own.qualityUpperBound, `on the ${data.qualityName}`],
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

function showParts() {
  byId("parts-section").hidden = false;
  byId("parts-advice").textContent = `A part may hold a load of ${data.parts.capacity}. The one with the largest cut comes first.`;
  for (const part of data.parts.rows) {
    const row = numberRow([part.label, part.load, part.cut, part.partnerCount]);
    row.append(element("td", { className: "text" }, part.partners.map(other => `part ${other.label}: ${other.weight}`).join(", ")));
    byId("parts").append(row);
  }
}

function showFrontier() {
  const worstKey = data.isByVertex ? "worstVertex" : "worst";
  charts.frontier("frontier", data.frontier, worstKey);
  byId("frontier-advice").textContent = frontierAdvice(data.frontier, worstKey);
  byId("points").append(...data.frontier.map((point, index) => numberRow([index + 1, point[worstKey], point.total, point.clusters])));
}

function sweepAdvice(points) {
  if (data.own.accuracy) {
    return `Choose ${data.own.threshold}: it agrees best with the known clusters, at an F1 of ${data.own.accuracy.f1.toFixed(3)}.`;
  }

  if (points.length < 2) {
    return `Sweep several values to see how much the ${data.sweptName} matters.`;
  }

  const steadiest = points.slice(1).reduce((best, point) => (point.agreement > best.agreement ? point : best));
  return `Start between ${points[points.indexOf(steadiest) - 1].threshold} and ${steadiest.threshold}: the clusters change least `
    + `there, so the exact ${data.sweptName} matters least. A sample of known clusters, given as the truth, would settle it.`;
}

function frontierAdvice(points, worstKey) {
  if (points.length < 2) {
    return "There is nothing to trade: the fairest clustering found also has the least total.";
  }

  const leastWorst = Number(points[0][worstKey]), leastTotal = Number(points.at(-1).total);
  const excess = point => Math.max(point[worstKey] / leastWorst, point.total / leastTotal) - 1;
  const balanced = points.reduce((best, point) => (excess(point) < excess(best) ? point : best));
  return `Choose point 1 if no ${data.isByVertex ? "member" : "cluster"} may be badly served, and point ${points.length} for the `
    + `fewest mistakes in all. Point ${points.indexOf(balanced) + 1} is within ${Math.ceil(100 * excess(balanced))}% of the best on both.`;
}

function showSweep() {
  charts.sweep("sweep", data.sweep);
  document.querySelectorAll(".swept").forEach(name => (name.textContent = data.sweptName));
  byId("sweep-advice").textContent = sweepAdvice(data.sweep);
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

/** Without case and accents, also those that are part of a letter. */
function folded(text) {
  const plain = { "ß": "ss", "æ": "ae", "œ": "oe", "ø": "o", "ł": "l", "đ": "d", "ı": "i" };
  return text.toLowerCase().normalize("NFKD").replace(/\p{M}/gu, "").replace(/[ßæœøłđı]/g, letter => plain[letter]);
}

let searchTexts;

function matchingClusters() {
  const query = view.query.trim().toLowerCase();
  const words = folded(query).split(/[\s,]+/).filter(Boolean);
  if (query) {
    searchTexts ??= ids.map((id, vertex) => folded([id, ...(records?.[vertex] ?? [])].join(" ")));
  }

  const mentions = vertex => words.every(word => searchTexts[vertex].includes(word));
  const sign = view.descending ? -1 : 1;
  const rows = clusters.map(cluster => {
    const found = query ? cluster.members.filter(mentions) : cluster.members;
    const exact = query ? found.filter(vertex => ids[vertex].toLowerCase() === query) : [];
    cluster.found = query ? found.slice(0, mostMembersDrawn) : [];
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
      textCell((found.length > 0 ? found : cluster.members).slice(0, 8).map(vertex => summaryOf(ids[vertex]) || ids[vertex]).join(records ? "; " : ", ")));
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
if (records && !data.sweep && !data.frontier) {
  document.querySelector("main").prepend(byId("warnings"), byId("review"), byId("marks-section"));
  byId("review").classList.add("first");
}

showVerdict();
showOmissions();
showTable();
charts.histogram("costs", "cost", data.costs, Boolean(data.sketch));
charts.histogram("sizes", "size", data.sizes, Boolean(data.sketch));
if (data.parts) {
  showParts();
}

if (data.frontier) {
  showFrontier();
}

if (data.sweep) {
  showSweep();
}

const drawWhole = byId("whole-section").hidden ? null : charts.network("whole", data.detail, [...ids.keys()], whole, choose, labelOf);
showMarks();
choose(clusters[0]?.number, false);
document.body.dataset.ready = "true";
