import { downloaded, expect, go, settled, test, visit } from "./helpers.js";

const blocks = (page) => new URLSearchParams(page.url().split("#")[1]).get("blocks");
const arrow = (page, name) => page.getByRole("button", { name });

async function press(page, name) {
  await page.getByRole("button", { name, exact: true }).press("Enter");
  await settled(page);
}

test("blocks are added, moved, changed, switched off and taken back by keyboard", async ({ page }) => {
  await visit(page, "data=cafe");
  await go(page, "Bench");
  await press(page, "Bare qubits");
  await press(page, "H on 0");
  await expect(arrow(page, "|00⟩: 1.00 at 0°")).toBeVisible();
  await press(page, "phase 90° on 0");
  await press(page, "← Move");
  await expect(page.locator("#bench-earlier")).toBeFocused();
  await page.getByLabel("degrees").fill("180");
  await page.getByLabel("degrees").press("Enter");
  await settled(page);
  await press(page, "3: H on 0");
  await expect(arrow(page, "|01⟩: 1.00 at 0°")).toBeVisible();
  await press(page, "2: phase 180° on 0");
  await page.locator("#bench-control-0").selectOption({ label: "1" });
  await settled(page);
  await press(page, "Switch off");
  await expect.poll(() => blocks(page)).toBe("v1,h.0,phase.0.180.if1.off,h.0");
  await press(page, "Undo");
  await press(page, "Undo");
  await expect.poll(() => blocks(page)).toBe("v1,h.0,phase.0.180,h.0");
  await press(page, "measure qubit 0");
  await expect(page.locator(".bench-state")).toContainText("Purity: 0.50");
});

test("a link of the first form breaks the paper's circuit on World, and a block opens into its gates", async ({ page }) => {
  await visit(page, "page=bench&data=world&subject=El+Salvador&predicate=speaks&tau=3.6&blocks=v1,load,spread,evolve,fourier,flag,keep");
  await expect(page.locator(".bench-guesses tr", { hasText: "Spanish" }).locator(".number")).toHaveText(["5.5%", "17.8%"]);
  await press(page, "4: fourier");
  await press(page, "Gates");
  // Six Hadamards, fifteen phases, and three swaps of three CNOTs.
  await expect(page.locator(".bench")).toContainText("30 gates.");
});

test("a circuit is saved as OpenQASM, and a mistaken link says what is wrong", async ({ page }) => {
  await visit(page, "page=bench&data=tiny&qubits=2&blocks=h.0,x.1.if0");
  const quirk = decodeURIComponent(await page.locator("a.quirk").getAttribute("href"));
  expect(JSON.parse(quirk.split("#circuit=")[1])).toEqual({ cols: [["H"], ["•", "X"]] });
  expect(String((await downloaded(page, page.getByRole("button", { name: "Save as OpenQASM 3" }))).buffer)).toContain("cx q[0], q[1];");
  await visit(page, "page=bench&data=tiny&blocks=<b>");
  await expect(page.getByRole("alert")).toContainText("“<b>” is no block");
  await press(page, "The whole circuit");
  await expect(page.locator(".bench-wires button")).toHaveCount(10);
});
