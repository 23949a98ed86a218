// The review: the pair in question, the keys, and the list of marks with its files.
"use strict";

const placeOf = new Map(ids.map((id, place) => [id, place]));
const givenMarks = [["same", data.mustLink], ["different", data.cannotLink]]
  .flatMap(([verdict, pairs]) => (pairs ?? []).map(pair => [...pair, verdict]));
const marks = createMarks(givenMarks, document.body.dataset.digest, showMarks);
const mostMarksListed = 500;

/** The chosen cluster's doubtful pairs, which of them is in question, and the records that were picked in its place. */
const review = { pairs: [], at: 0, picked: [] };

const pairInQuestion = () => (review.picked.length === 2 ? review.picked : review.pairs[review.at]?.slice(0, 2));
const summaryOf = id => (records?.[placeOf.get(id)] ?? []).filter(Boolean).join(", ");

function verdictButton(pair, verdict) {
  const onclick = () => marks.add([[...pair, marks.of(...pair) === verdict ? null : verdict]]);
  const button = element("button", { pair, onclick, ariaLabel: `${pair.join(" and ")}: ${verdict}` }, verdict);
  button.dataset.verdict = verdict;
  return button;
}

function pick(vertex) {
  const isPicked = review.picked.includes(vertex);
  review.picked = isPicked ? review.picked.filter(other => other !== vertex) : [...review.picked.slice(-1), vertex];
  showMarks();
}

function expel(vertex, cluster) {
  marks.add(cluster.members.filter(other => other !== vertex).map(other => [ids[vertex], ids[other], "different"]));
}

function beginReview(cluster) {
  const nearMisses = cluster.neighbours.map(neighbour => neighbour.pairs[0]).filter(([, , weight]) => weight <= 0);
  Object.assign(review, { pairs: [...cluster.costly, ...nearMisses.slice(0, 1)], at: 0 });
  showMarks();
}

function step(direction) {
  review.picked = [];
  const at = review.at + direction;
  if (at >= 0 && at < review.pairs.length) {
    review.at = at;
    showMarks();
  } else {
    choose(clusters[byNumber.get(view.chosen)?.rank + direction]?.number, false);
  }
}

/** Where the review stood when a step of marks was made by a key, so that undoing it asks again. */
const askedAt = new Map();

function judge(verdict) {
  const pair = pairInQuestion();
  if (!pair) {
    return;
  }

  const wasPicked = review.picked.length === 2;
  review.picked = [];
  marks.add([[...pair.map(vertex => ids[vertex]), verdict]]);
  if (!wasPicked) {
    askedAt.set(marks.stepCount(), { number: view.chosen, at: review.at });
    skipMarked();
  }
}

// A pair between two clusters is in the queue of both.
function skipMarked() {
  let before = null;
  for (let pair = review.pairs[review.at]; pair && pair !== before; pair = review.pairs[review.at]) {
    if (!marks.of(ids[pair[0]], ids[pair[1]])) {
      return;
    }

    before = pair;
    step(1);
  }
}

function undo() {
  const place = askedAt.get(marks.stepCount());
  askedAt.delete(marks.stepCount());
  if (place) {
    choose(place.number, false);
    review.at = Math.min(place.at, review.pairs.length - 1);
  }

  marks.undo();
}

function showQuestion() {
  const pair = pairInQuestion(), cluster = byNumber.get(view.chosen);
  const verdict = pair && marks.of(ids[pair[0]], ids[pair[1]]);
  const question = pair ? ["Are ", idText(pair[0]), " and ", idText(pair[1]), " the same?"] : ["No pair is in doubt here. Pick any two records to judge them."];
  const waiting = review.picked.length === 1 ? [" ", idText(review.picked[0]), " is picked; pick another, here or in any cluster."] : [];
  byId("question").replaceChildren(...question, verdict ? ` Marked ${verdict}.` : "", ...waiting);
  byId("same").disabled = byId("different").disabled = !pair;
  byId("undo").disabled = marks.stepCount() === 0;
  byId("progress").textContent = cluster
    ? `Cluster ${cluster.rank + 1} of ${clusters.length}` + (review.pairs.length > 0 ? `, pair ${review.at + 1} of ${review.pairs.length}` : "")
    : "";
  if (cluster) {
    showEvidence(cluster, review.picked.length === 2 ? null : review.pairs[review.at], pair ?? []);
  }
}

function markRow([a, b, verdict]) {
  const recordCell = id => textCell(clusterLink(clusterOf[placeOf.get(id)], element("bdi", {}, id)), " ", summaryOf(id));
  const remove = element("button", { onclick: () => marks.add([[a, b, null]]), ariaLabel: `Remove the mark on ${a} and ${b}` }, "remove");
  return element("tr", {}, recordCell(a), recordCell(b), textCell(verdict), textCell(remove));
}

function showMarks() {
  const all = marks.all();
  const same = all.filter(mark => mark[2] === "same").length;
  showQuestion();
  for (const button of document.querySelectorAll("button[data-verdict]")) {
    button.ariaPressed = marks.of(...button.pair) === button.dataset.verdict;
  }

  byId("marked").textContent = [
    `${same} same and ${all.length - same} different,`,
    data.mustLink && data.cannotLink ? "with the rules of this run." : "without the rules of this run, which are too many.",
    !marks.isSaved() && (marks.isKept() ? "Kept in this browser, and not yet saved." : "This browser cannot keep them: save before you leave."),
    all.length > mostMarksListed && `The latest ${mostMarksListed} are listed.`,
    all.some(mark => mark.slice(0, 2).some(id => clusterOf[placeOf.get(id)] < 0))
      && "Some name a record that is in no pair, so give the next run its records as vertices too.",
  ].filter(Boolean).join(" ");
  byId("marks").replaceChildren(...all.slice(-mostMarksListed).reverse().map(markRow));
  byId("adopt").hidden = !marks.hasOrphans();
  const contradictions = contradictionsIn(all, id => data.detail.sources[placeOf.get(id)], data.maxSize);
  byId("contradictions").replaceChildren(...contradictions.slice(0, 10).map(text => element("p", {}, element("b", {}, "Contradiction: "), text)));
}

async function loadMarks(files) {
  byId("load-fault").textContent = "";
  for (const file of files) {
    try {
      marks.add(markFiles.parse(file.name, await file.text()));
    } catch (fault) {
      byId("load-fault").textContent += fault.message;
    }
  }

  byId("load").value = "";
}

const reviewKeys = { n: () => step(1), p: () => step(-1), s: () => judge("same"), d: () => judge("different"), u: undo };
for (const button of document.querySelectorAll("button[aria-keyshortcuts]")) {
  button.onclick = reviewKeys[button.getAttribute("aria-keyshortcuts")];
}

addEventListener("keydown", event => {
  const isTyping = event.target.matches("input[type=search], textarea");
  if (!isTyping && !event.ctrlKey && !event.metaKey && !event.altKey && Object.hasOwn(reviewKeys, event.key)) {
    reviewKeys[event.key]();
  }
});

byId("load").onchange = event => loadMarks([...event.target.files]);
byId("adopt").onclick = marks.adoptOrphans;
byId("save").onclick = () => {
  markFiles.download("review.csv", "source,target,verdict", marks.all());
  marks.noteSaved();
};
for (const [verdict, name] of [["same", "must-link.csv"], ["different", "cannot-link.csv"]]) {
  const pairs = () => marks.all().filter(mark => mark[2] === verdict).map(mark => mark.slice(0, 2));
  byId(`save-${verdict}`).onclick = () => markFiles.download(name, "source,target", pairs());
}
