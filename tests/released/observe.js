// What is recorded of a link, and how the stored graph is put in place. Shared by the recorder and the test.

import { readFileSync } from "node:fs";

/** Everything that a link promises: numbers, answers, charts, panels and locks. */
export function observe(page) {
  return page.evaluate(() => {
    const shown = (selector) => [...document.querySelectorAll(selector)].filter((element) => element.checkVisibility());
    return {
      numbers: Object.fromEntries(shown("[data-reading]").map((number) => [number.dataset.reading, Number(number.dataset.value)])),
      answers: shown("tr[data-probability]").map((row) => [row.querySelector(".name").textContent, Number(row.dataset.probability)]),
      figures: shown("figure").map((figure) => figure.dataset.figure),
      hiddenPanels: [...document.querySelectorAll("[data-panel][hidden]")].map((panel) => panel.dataset.panel),
      locked: shown("[id^=knob-]:disabled").map((control) => control.id),
    };
  });
}

/** Puts the graph into IndexedDB under its name, as the released page did. */
export function storeGraph(page, release, name) {
  const bytes = [...readFileSync(`tests/released/${release}/stored-graph.bin`)];
  const store = ([name, bytes]) =>
    new Promise((resolve) => {
      const opening = indexedDB.open("ketgraph", 1);
      opening.onupgradeneeded = () => opening.result.createObjectStore("graphs");
      opening.onsuccess = () => {
        const writing = opening.result.transaction("graphs", "readwrite");
        writing.objectStore("graphs").put(new Blob([new Uint8Array(bytes)]), name);
        writing.oncomplete = () => resolve(opening.result.close());
      };
    });
  return page.evaluate(store, [name, bytes]);
}
