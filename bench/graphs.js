// Generated graphs of any size. Shared with the browser tests.

import { seeded } from "./circuits.js";

/** Entities fall into groups, and a predicate leads from each group to the popular members of another. */
export function generated(/** @type {number} */ facts, /** @type {number} */ entities) {
  const random = seeded(1);
  const groups = 40;
  const predicates = 37;
  const lines = new Set();
  while (lines.size < facts) {
    const subject = lines.size % entities;
    const predicate = Math.floor(predicates * random() ** 2);
    const object = groups * Math.floor(Math.floor(entities / groups) * random() ** 4) + ((subject + 7 * predicate) % groups);
    lines.add(`entity_${subject}\tpredicate_${predicate}\tentity_${object}\n`);
  }
  return [...lines].join("");
}

/** Four generations, complete in every relation. Gives facts as [subject, predicate, object]. */
export function familyTree(/** @type {number} */ founders) {
  const random = seeded(1);
  /** @type {string[][]} */
  const facts = [];
  let count = 0;
  const person = (isMan = random() < 0.5) => ({ isMan, name: `${isMan ? "Man" : "Woman"}${++count}` });
  let generation = Array.from({ length: founders }, () => person());
  for (let step = 0; step < 4; step++) {
    generation = generation.flatMap((one) => {
      const spouse = person(!one.isMan);
      const father = one.isMan ? one : spouse;
      const mother = one.isMan ? spouse : one;
      facts.push([mother.name, "husband", father.name], [father.name, "wife", mother.name]);
      const children = Array.from({ length: 1 + Math.floor(3 * random()) }, () => person());
      for (const child of children) {
        facts.push([child.name, "father", father.name], [child.name, "mother", mother.name]);
        for (const parent of [father, mother]) facts.push([parent.name, child.isMan ? "son" : "daughter", child.name]);
        const siblings = children.filter((other) => other !== child);
        for (const sibling of siblings) facts.push([child.name, sibling.isMan ? "brother" : "sister", sibling.name]);
      }
      return children;
    });
  }
  return facts;
}
