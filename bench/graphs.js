// A generated graph of any size. Shared with the browser tests.

import { seeded } from "./circuits.js";

/** Entities fall into groups, and a predicate leads from each group to the popular members of another. */
export function generated(/** @type {number} */ facts, /** @type {number} */ entities) {
  const [random, groups, predicates, lines] = [seeded(1), 40, 37, new Set()];
  while (lines.size < facts) {
    const [subject, predicate] = [lines.size % entities, Math.floor(predicates * random() ** 2)];
    const object = groups * Math.floor(Math.floor(entities / groups) * random() ** 4) + ((subject + 7 * predicate) % groups);
    lines.add(`entity_${subject}\tpredicate_${predicate}\tentity_${object}\n`);
  }
  return [...lines].join("");
}
