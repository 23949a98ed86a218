// A reviewer's verdicts on pairs, saved as files of must-links and cannot-links. Nothing leaves the page.
"use strict";

function createMarks(given, onChange) {
  const keyOf = (a, b) => JSON.stringify(a < b ? [a, b] : [b, a]);
  const verdicts = new Map();
  for (const verdict of ["same", "different"]) {
    given[verdict]?.forEach(([a, b]) => verdicts.set(keyOf(a, b), verdict));
  }

  let isSaved = true;
  addEventListener("beforeunload", event => isSaved || event.preventDefault());
  const pairsWith = wanted => [...verdicts].filter(([, verdict]) => verdict === wanted).map(([key]) => JSON.parse(key));
  const quote = id => `"${id.replaceAll('"', '""')}"`;

  return {
    of: (a, b) => verdicts.get(keyOf(a, b)),
    count: verdict => pairsWith(verdict).length,

    /** Marking a pair a second time takes the mark off. */
    toggle(a, b, verdict) {
      const key = keyOf(a, b);
      verdicts.get(key) === verdict ? verdicts.delete(key) : verdicts.set(key, verdict);
      isSaved = false;
      onChange();
    },

    save(verdict, name) {
      const text = ["source,target", ...pairsWith(verdict).map(pair => pair.map(quote).join(","))].join("\n") + "\n";
      const link = Object.assign(document.createElement("a"), { download: name, href: URL.createObjectURL(new Blob([text], { type: "text/csv" })) });
      link.click();
      isSaved = true;
    },
  };
}
