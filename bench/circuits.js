// Gate lists that every simulator is given. A gate is [name, target, controls, angle].

/** @typedef {[string, number, number[], number]} Gate */

export const range = (/** @type {number} */ length) => Array.from({ length }, (_, index) => index);

/** A seeded generator of numbers in [0, 1). */
export function seeded(/** @type {number} */ seed) {
  let state = seed;
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** @returns {Gate[]} What the gates kernel applies before the clock starts, so that no amplitude is zero. */
export const filling = (/** @type {number} */ qubits) => range(qubits).map((qubit) => ["ry", qubit, [], 0.6 + 0.1 * qubit]);

/** @returns {Gate[]} */
export const rotationLayer = (/** @type {number} */ qubits) => range(qubits).map((qubit) => ["ry", qubit, [], 0.3 + 0.07 * qubit]);

export function fourier(/** @type {number} */ qubits) {
  /** @type {Gate[]} */
  const gates = [];
  for (const target of range(qubits).reverse()) {
    gates.push(["h", target, [], 0]);
    for (const control of range(target).reverse()) gates.push(["p", target, [control], Math.PI / 2 ** (target - control)]);
  }
  return gates;
}

/** In each layer every qubit gets a rotation and a phase, and then random pairs get a CNOT. */
export function randomCircuit(/** @type {number} */ qubits, /** @type {number} */ layers) {
  const random = seeded(qubits);
  /** @type {Gate[]} */
  const gates = [];
  for (let layer = 0; layer < layers; layer++) {
    for (const qubit of range(qubits)) gates.push(["ry", qubit, [], 6 * random()], ["p", qubit, [], 6 * random()]);
    const unpaired = range(qubits);
    const draw = () => unpaired.splice(Math.floor(random() * unpaired.length), 1)[0];
    while (unpaired.length > 1) gates.push(["x", draw(), [draw()], 0]);
  }
  return gates;
}
