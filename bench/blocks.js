// How soon the bench shows an edit.

import { freshPage, idle, median, time } from "./report.js";

/** @typedef {import("./report.js").Bench} Bench */

const WITH_SWAPS = "load,spread,evolve.1000,fourier,flag,keep,unfourier,unevolve.1000,unspread";
const CASES = [
  { work: "12 bare qubits", link: "data=tiny&qubits=12&blocks=spread,phase.0.90,fourier", most: 50 },
  { work: "Café, 12 qubits", link: "data=cafe&clock=6", most: 50 },
  { work: "Café by swaps, 3 clock qubits", link: `data=cafe&clock=3&blocks=${WITH_SWAPS}`, most: 50 },
  { work: "Café by swaps, 6 clock qubits", link: `data=cafe&clock=6&blocks=${WITH_SWAPS}`, most: 50 },
  { work: "World", link: "data=world&subject=El+Salvador&predicate=speaks", most: 300 },
];

/** From the press until the new drawing is in the page. @returns {Promise<number>} */
function switchLastBlock() {
  return new Promise((resolve) => {
    const start = performance.now();
    const observer = new MutationObserver(() => {
      observer.disconnect();
      resolve(performance.now() - start);
    });
    observer.observe(document.querySelector(".bench") ?? document, { childList: true });
    document.getElementById("bench-switch")?.click();
  });
}

export async function arranging(/** @type {Bench} */ bench) {
  for (const { work, link, most } of CASES) {
    const page = await freshPage(bench);
    await page.goto(`${bench.url}#page=bench&${link}`);
    await page.locator(".bench-state").waitFor();
    const waits = [];
    for (let run = 0; run < 9; run++) {
      await idle(page);
      waits.push(await page.evaluate(switchLastBlock));
    }
    await page.close();
    bench.row(`an edit on the bench: ${work}`, time(median(waits)), `worst: ${time(Math.max(...waits))}`, time(most), median(waits) < most);
  }
}
