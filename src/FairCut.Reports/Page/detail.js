// The chosen cluster: its records, its edges and the evidence on them. Text enters the page only as text nodes.
"use strict";

const data = JSON.parse(document.getElementById("data").textContent);
const { ids, clusterOf, clusters, whole, fields, records, hasScores } = data.detail;

// A record that is in no pair stands as a cluster of its own.
for (const [vertex, number] of clusterOf.entries()) {
  if (number < 0) {
    const costs = { cost: "0", cutPositive: "0", insideNegative: "0", costlyCount: 0 };
    clusters.push({ number, size: 1, ...costs, members: [vertex], margins: [null], costly: [], bonds: [], neighbours: [] });
  }
}

clusters.forEach((cluster, rank) => (cluster.rank = rank));
const byNumber = new Map(clusters.map(cluster => [cluster.number, cluster]));
const mostMembersDrawn = 60, mostMembersListed = 1000;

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
const labelOf = number => (number < 0 ? "(no pair)" : data.detail.labels[number] ?? `${number}`);

const reasons = { rule: "a rule", cap: "the cap on costs", evidence: "other evidence" };

function edgeRow([member, other, weight, score, reason]) {
  const isTogether = clusterOf[member] === clusterOf[other];
  const outcome = !isTogether ? [weight > 0 ? "cut, to " : "apart, in ", clusterLink(clusterOf[other], `cluster ${labelOf(clusterOf[other])}`)] : [weight > 0 ? "kept" : "negative inside"];
  const verdicts = ["same", "different"].map(verdict => verdictButton([ids[member], ids[other]], verdict));
  return element("tr", {}, textCell(idText(member)), textCell(idText(other)), ...(hasScores ? [numberCell(score)] : []), numberCell(weight),
    textCell(...outcome, reason ? `; overruled by ${reasons[reason]}` : ""), element("td", { className: "text verdict" }, ...verdicts));
}

function neighbourRow(neighbour) {
  const [likeliest] = neighbour.pairs;
  const [member, other, weight, score] = likeliest;
  const onclick = () => {
    const known = review.pairs.findIndex(([a, b]) => a === member && b === other);
    Object.assign(review, { picked: [], at: known >= 0 ? known : review.pairs.push(likeliest) - 1 });
    showMarks();
    byId("detail").focus();
  };
  return element("tr", {}, textCell(clusterLink(neighbour.number, `cluster ${labelOf(neighbour.number)}`)),
    textCell(element("button", { onclick }, idText(other)), " ", summaryOf(ids[other])),
    ...[score ?? weight, neighbour.for, neighbour.against].map(numberCell));
}

/** What decided an edge: the other pairs between its two clusters or, inside one, the pairs that hold its ends there. */
function evidenceOn(cluster, [a, b]) {
  const isOther = ([first, second]) => first !== a || second !== b;
  const neighbour = cluster.neighbours.find(known => known.number === clusterOf[b]);
  if (neighbour) {
    const title = `Between this cluster and cluster ${labelOf(neighbour.number)}, ${count(neighbour.pairCount, "pair")}: `
      + `a weight of ${neighbour.for} for joining, and ${neighbour.against} against`;
    return { title, edges: neighbour.pairs.filter(isOther) };
  }

  const holding = cluster.bonds.filter(edge => edge.slice(0, 2).some(end => end === a || end === b));
  return clusterOf[b] === cluster.number ? { title: "These pairs hold the two in the cluster", edges: holding } : { title: "", edges: [] };
}

function showEvidence(cluster, edge, pair) {
  const { title, edges } = edge ? evidenceOn(cluster, edge) : { title: "", edges: [] };
  byId("evidence-title").textContent = title;
  byId("evidence").replaceChildren(...(edge ? [edge, ...edges] : []).map(edgeRow));
  byId("evidence-section").hidden = !edge;
  if (records) {
    const others = edges.flatMap(other => other.slice(0, 2));
    showRecords(cluster, pair, [...new Set([...pair, ...cluster.found ?? [], ...cluster.members.slice(0, mostMembersDrawn), ...others])]);
  }
}

// A row for each record, the pair in question first. A field is marked unless most members share it.
function showRecords(cluster, pair, shown) {
  const members = cluster.members.slice(0, mostMembersDrawn);
  const valueOf = (vertex, field) => records[vertex]?.[field] ?? "";
  const isUsual = (value, field) => 2 * members.filter(vertex => valueOf(vertex, field) === value).length > members.length;
  const table = byId("records").firstElementChild;
  const titles = ["Pick", "Record", ...fields, ""].map(name => element("th", { scope: "col", className: "text" }, name));
  table.tHead.replaceChildren(element("tr", {}, ...titles));
  table.tBodies[0].replaceChildren(...shown.map(vertex => {
    const isMember = clusterOf[vertex] === cluster.number;
    const box = element("input", { type: "checkbox", checked: review.picked.includes(vertex), ariaLabel: `Pick ${ids[vertex]}` });
    const out = element("button", { onclick: () => expel(vertex, cluster), ariaLabel: `${ids[vertex]} does not belong here` }, "not here");
    const home = isMember ? [] : [" in ", clusterLink(clusterOf[vertex], labelOf(clusterOf[vertex]))];
    const cells = fields.map((_, field) => valueOf(vertex, field))
      .map((value, field) => textCell(element(isUsual(value, field) ? "bdi" : "mark", {}, value)));
    box.onchange = () => pick(vertex);
    return element("tr", { className: pair.includes(vertex) ? "chosen" : "" },
      textCell(box), textCell(idText(vertex), ...home), ...cells, textCell(isMember && cluster.size > 1 ? out : ""));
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
  byId("members-title").textContent = cluster.size > mostMembersListed ? `The ${mostMembersListed} members that cost the most` : "Members";
  byId("members").replaceChildren(...cluster.members.slice(0, mostMembersListed).map((vertex, index) =>
    element("li", { title: cluster.margins[index] === null ? "It cannot move" : `Margin ${cluster.margins[index]}` },
      element("button", { onclick: () => pick(vertex) }, ids[vertex]))));
  byId("near").replaceChildren(...cluster.neighbours.map(neighbourRow));
  byId("near-section").hidden = cluster.neighbours.length === 0;
  beginReview(cluster);
  const drawn = cluster.size <= mostMembersDrawn ? cluster.members : [];
  charts.network("drawing", data.detail, drawn, [...cluster.bonds, ...cluster.costly], choose)(cluster.number);
}

byId("records").hidden = !records;
document.querySelectorAll(".score-title").forEach(title => (title.hidden = !hasScores));
