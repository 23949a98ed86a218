// A reviewer's verdicts on pairs. Each change is written to the browser's storage, under the digest of this report.
"use strict";

/** A mark is [a, b, verdict], with a verdict of "same" or "different", or none to take a mark off. */
function createMarks(given, digest, onChange) {
  const prefix = "faircut-review:";
  const keyOf = (a, b) => JSON.stringify(a < b ? [a, b] : [b, a]);

  // A step is the marks of one action, so that it is undone as a whole.
  let state = stored(prefix + digest) ?? { steps: [], isSaved: true };
  let verdicts;
  let isKept = true;

  function stored(key) {
    try {
      return JSON.parse(localStorage.getItem(key));
    } catch {
      return null;
    }
  }

  function replay() {
    verdicts = new Map();
    for (const [a, b, verdict] of [...given, ...state.steps.flat()]) {
      verdict ? verdicts.set(keyOf(a, b), [a, b, verdict]) : verdicts.delete(keyOf(a, b));
    }
  }

  function update(steps, isSaved) {
    state = { steps, isSaved, path: location.pathname };
    try {
      localStorage.setItem(prefix + digest, JSON.stringify(state));
      isKept = true;
    } catch {
      isKept = false;
    }

    replay();
    onChange();
  }

  /** The keys of unsaved reviews of reports that this one has replaced. */
  function orphans() {
    try {
      return Object.keys(localStorage).filter(key => key.startsWith(prefix) && key !== prefix + digest)
        .filter(key => stored(key).path === location.pathname && !stored(key).isSaved && stored(key).steps.length > 0);
    } catch {
      return [];
    }
  }

  replay();
  addEventListener("beforeunload", event => isKept || state.isSaved || event.preventDefault());
  addEventListener("storage", () => {
    state = stored(prefix + digest) ?? state;
    replay();
    onChange();
  });

  return {
    of: (a, b) => verdicts.get(keyOf(a, b))?.[2],
    all: () => [...verdicts.values()],
    isKept: () => isKept,
    isSaved: () => state.isSaved,
    stepCount: () => state.steps.length,
    hasOrphans: () => orphans().length > 0,
    add: marks => update([...state.steps, marks], false),
    undo: () => update(state.steps.slice(0, -1), false),
    noteSaved: () => update(state.steps, true),

    adoptOrphans() {
      const keys = orphans();
      update([...state.steps, keys.flatMap(key => stored(key).steps.flat())], false);
      if (isKept) {
        keys.forEach(key => localStorage.setItem(key, JSON.stringify({ ...stored(key), isSaved: true })));
        onChange();
      }
    },
  };
}

/** Ids that a spreadsheet would run get an apostrophe, as in the command's files. */
const formulas = {
  wouldRun: id => /^([=+@\t\r]|-.)/s.test(id) && !/^[+-]\d+(\.\d+)?$/.test(id),
  isGuarded: cell => /^'+([=+@\t\r]|-.*\D)/s.test(cell),
  guard: id => formulas.wouldRun(id) || formulas.isGuarded(id) ? `'${id}` : id,
};

const markFiles = {
  download(name, header, rows) {
    const quote = cell => `"${formulas.guard(cell).replaceAll('"', '""')}"`;
    const text = [header, ...rows.map(row => row.map(quote).join(","))].join("\n") + "\n";
    const href = URL.createObjectURL(new Blob([text], { type: "text/csv" }));
    Object.assign(document.createElement("a"), { download: name, href }).click();
  },

  /** A saved review, or a file of one rule, which its name must tell. */
  parse(name, text) {
    const rows = [[]];
    for (const [, quoted, bare, end] of text.matchAll(/(?:"((?:[^"]|"")*)"|([^,\r\n]*))(,|\r?\n|$)/g)) {
      rows.at(-1).push(quoted?.replaceAll('""', '"') ?? bare);
      if (end !== ",") {
        rows.push([]);
      }
    }

    const [header = [], ...body] = rows.filter(row => row.some(Boolean));
    const implied = /cannot/i.test(name) ? "different" : /must/i.test(name) ? "same" : null;
    const areGuarded = !body.some(row => row.slice(0, 2).some(formulas.wouldRun));
    const idOf = cell => areGuarded && formulas.isGuarded(cell) ? cell.slice(1) : cell;
    const verdictOf = cell => header[2] === "verdict" ? (cell ?? "").trim().toLowerCase() : implied;
    const marks = body.map(([a, b, cell]) => [idOf(a), idOf(b), verdictOf(cell)]).filter(mark => !["", "unsure"].includes(mark[2]));
    const isSound = ([a, b, verdict]) => a && b && ["same", "different"].includes(verdict);
    if (header[0] !== "source" || header[1] !== "target" || !marks.every(isSound)) {
      throw new Error(`${name} is no saved review, must-link.csv or cannot-link.csv, so nothing was loaded from it.`);
    }

    return marks;
  },
};

/** Sentences on the marks that no clustering can obey, each with the chain of "same" marks at fault. */
function contradictionsIn(marks, sourceOf, maxSize) {
  const friends = new Map();
  for (const [a, b] of marks.filter(mark => mark[2] === "same")) {
    for (const [one, other] of [[a, b], [b, a]]) {
      friends.has(one) ? friends.get(one).push(other) : friends.set(one, [other]);
    }
  }

  /** For each record that is the same as the start, the one before it on a shortest chain. */
  function reach(start) {
    const before = new Map([[start, null]]);
    for (const id of before.keys()) {
      friends.get(id).filter(next => !before.has(next)).forEach(next => before.set(next, id));
    }

    return before;
  }

  function chain(from, to) {
    const before = reach(to), steps = [];
    for (let id = from; id !== null; id = before.get(id)) {
      steps.push(id);
    }

    return steps.join(" = ");
  }

  const found = [], groupOf = new Map();
  for (const start of friends.keys()) {
    const group = groupOf.has(start) ? [] : [...reach(start).keys()];
    const holders = new Map();
    for (const id of group) {
      const source = sourceOf(id);
      groupOf.set(id, start);
      if (source >= 0 && holders.has(source)) {
        found.push(`${holders.get(source)} and ${id} are from one source, but ${chain(holders.get(source), id)}.`);
      }

      holders.set(source, id);
    }

    if (group.length > (maxSize ?? Infinity)) {
      found.push(`A cluster may have ${maxSize} members, but these are marked the same: ${group.join(", ")}.`);
    }
  }

  const broken = marks.filter(([a, b, verdict]) => verdict === "different" && groupOf.has(a) && groupOf.get(a) === groupOf.get(b));
  return [...broken.map(([a, b]) => `${a} and ${b} are marked different, but ${chain(a, b)}.`), ...found];
}
