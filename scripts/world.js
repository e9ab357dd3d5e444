// Writes the built-in graph `world` from the npm package world-countries. node scripts/world.js

import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";

const PACKAGE = "node_modules/world-countries";
const HELD_OUT = 0.2;

/**
 * @typedef {object} Country
 * @property {{ common: string }} name
 * @property {string} cca3
 * @property {boolean} unMember
 * @property {string} region
 * @property {string} subregion
 * @property {Record<string, string>} languages
 * @property {Record<string, { name: string }>} currencies
 * @property {string[]} borders
 */

/** @type {Country[]} */
const countries = JSON.parse(readFileSync(`${PACKAGE}/countries.json`, "utf8")).filter((/** @type {Country} */ country) => country.unMember);
const names = new Map(countries.map((country) => [country.cca3, country.name.common]));

/** Subjects and objects share one list of names, so the language Tonga must not become the country. */
const apart = (/** @type {string} */ name, /** @type {string} */ kind) => ([...names.values()].includes(name) ? `${name} (${kind})` : name);

const facts = countries.flatMap((country) =>
  [
    ["is in", country.region],
    ["is part of", apart(country.subregion, "subregion")],
    ...Object.values(country.languages).map((language) => ["speaks", apart(language, "language")]),
    ...Object.values(country.currencies).map((currency) => ["pays in", currency.name]),
    ...country.borders.flatMap((code) => (names.has(code) ? [["borders", String(names.get(code))]] : [])),
  ].map((pair) => [country.name.common, ...pair]),
);

// A digest orders the facts at random, and in the same way on every machine.
const digest = (/** @type {string[]} */ fact) => createHash("sha256").update(fact.join("\t")).digest("hex");
const shuffled = facts.toSorted((left, right) => (digest(left) < digest(right) ? -1 : 1));

/** @type {Record<string, string[][]>} */
const splits = { train: shuffled, valid: [], test: [] };
for (const fact of shuffled) {
  const hidden = splits.valid.length + splits.test.length;
  const rest = splits.train.filter((other) => other !== fact);
  // The subject keeps two facts to be recognised by, and the object stays in training.
  const isSpare = rest.filter((other) => other[0] === fact[0]).length >= 2 && rest.some((other) => other[2] === fact[2]);
  if (hidden < HELD_OUT * facts.length && isSpare) {
    splits.train = rest;
    splits[hidden % 2 ? "valid" : "test"].push(fact);
  }
}

mkdirSync("public/data/world", { recursive: true });
for (const [split, held] of Object.entries(splits)) {
  writeFileSync(`public/data/world/${split}.tsv`, held.map((fact) => `${fact.join("\t")}\n`).sort().join(""));
}
copyFileSync(`${PACKAGE}/LICENSE`, "public/data/LICENSE-world-countries");
