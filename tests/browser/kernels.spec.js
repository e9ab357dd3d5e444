import { filling, fourier, randomCircuit, range } from "../../bench/circuits.js";
import { converse } from "../../bench/worker.js";
import { expect, test, visit } from "./helpers.js";

/** One amplitude pair at a time, straight from the gates' matrices. */
function plainly(qubits, gates) {
  const real = new Float64Array(2 ** qubits);
  const imaginary = new Float64Array(2 ** qubits);
  real[0] = 1;
  for (const [name, target, controls, angle] of [...filling(qubits), ...gates]) {
    const cos = Math.cos(angle / 2);
    const sin = Math.sin(angle / 2);
    const half = Math.SQRT1_2;
    const [a, b, c, d] = { h: [half, half, half, -half], x: [0, 1, 1, 0], ry: [cos, -sin, sin, cos], p: [1, 0, 0, 1] }[name];
    const turn = name === "p" ? angle : 0;
    for (let zero = 0; zero < real.length; zero++) {
      const one = zero | (1 << target);
      if (one === zero || !controls.every((control) => (zero >> control) & 1)) continue;
      for (const part of [real, imaginary]) [part[zero], part[one]] = [a * part[zero] + b * part[one], c * part[zero] + d * part[one]];
      [real[one], imaginary[one]] = [Math.cos(turn) * real[one] - Math.sin(turn) * imaginary[one], Math.sin(turn) * real[one] + Math.cos(turn) * imaginary[one]];
    }
  }
  return range(real.length).flatMap((index) => [real[index], imaginary[index]]);
}

test("the SIMD kernels, as WASM, agree with a plain simulator", async ({ page }) => {
  await visit(page, "data=cafe");
  for (const qubits of [3, 8, 16]) {
    const gates = [...randomCircuit(qubits, 3), ["ry", 0, [1, qubits - 1], 1], ["ry", qubits - 1, [0], 2], ...fourier(qubits)];
    const [{ reply }] = await converse(page, "kernels", [{ request: { Gates: { qubits, gates, read: range(2 ** qubits) } } }]);
    const errors = plainly(qubits, gates).map((value, index) => Math.abs(value - reply.values[index]));
    expect(errors.reduce((worst, error) => Math.max(worst, error))).toBeLessThan(1e-13);
  }
});
