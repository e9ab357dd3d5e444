// An owner's work on a graph: at speed, in two tabs, and as files come and go.

import { familyTree } from "../../bench/graphs.js";
import { choose, drop, expect, file, go, link, press, save, settled, test, upload, visit } from "./helpers.js";

const FACTS = familyTree(8).filter((_, place) => place % 5 !== 0);
const TEXT = FACTS.map((fact) => `${fact.join("\t")}\n`).join("");

const rows = (page) => page.locator("tr[data-strength] .fact-words");
const reviewed = (page, count) => expect(page.getByRole("link", { name: `History (${count})` })).toBeVisible();
const listed = (page) => expect(page.locator(".chance[data-chance]").first()).toBeVisible();
const entries = (page) => page.locator(".stored-graphs li");

async function savedFacts(page, item) {
  const lines = String((await save(page, item)).buffer).trim().split("\n").slice(1);
  return lines.map((line) => line.replaceAll('"', "").split(",").slice(0, 3).join(" ")).sort();
}

async function openFamily(page) {
  await visit(page, "data=cafe");
  await drop(page, "family.tsv", TEXT);
  await press(page, "Open this graph");
  await listed(page);
}

/** Presses a key on the chosen row, and gives the fact that was chosen at that very moment. */
async function judgeChosen(page, key) {
  await page.evaluate(() => {
    const note = () => (window.judged = document.querySelector("tr[data-chosen] .fact-words").innerText);
    addEventListener("keydown", note, { capture: true, once: true });
  });
  await page.keyboard.press(key);
  return page.evaluate(() => window.judged);
}

test("fifty guesses are reviewed at speed in two tabs, and the saved graph holds exactly the accepted ones", async ({ page, other }) => {
  await openFamily(page);
  await other.goto(page.url());
  await listed(other);
  for (const tab of [page, other]) await rows(tab).first().click();
  const accepted = [];
  for (let count = 0; count < 50; count++) {
    const tab = count % 7 < 4 ? page : other;
    // A person needs longer to change tabs than the tab needs to hear of the last verdict.
    if (count > 0 && [0, 4].includes(count % 7)) await reviewed(tab, count);
    const fact = await judgeChosen(tab, count % 3 ? "a" : "r");
    if (count % 3) accepted.push(fact);
  }
  for (const tab of [page, other]) {
    await reviewed(tab, 50);
    expect(await savedFacts(tab, "The whole graph")).toEqual([...FACTS.map((fact) => fact.join(" ")), ...accepted].sort());
  }
});

test("U brings the row back where it was, and a double click is one verdict", async ({ page }) => {
  await visit(page, "page=missing&data=world");
  await listed(page);
  await rows(page).nth(2).click();
  const fact = await judgeChosen(page, "a");
  await page.keyboard.press("u");
  await settled(page);
  await expect(rows(page).nth(2)).toHaveText(fact);
  await expect(page.locator("tr[data-chosen] .fact button")).toBeFocused();
  await page.locator(".accept").first().dblclick();
  await settled(page);
  await reviewed(page, 1);
});

test("a project is a copy that shares the verdicts, overrules none unasked, and takes none with it", async ({ page }) => {
  await openFamily(page);
  const fact = await rows(page).first().innerText();
  await press(page, `Accept ${fact}`);
  const project = await save(page, "The project");
  await page.locator("tr[data-chosen] .fact button").press("u");
  await press(page, `Reject ${fact}`);

  await choose(page, project);
  await expect(page.getByLabel(/overrule your work.*1 verdict/)).not.toBeChecked();
  await press(page, "Open this graph");
  await reviewed(page, 1);
  await go(page, "Your data");
  await entries(page).filter({ hasText: "project" }).getByRole("button", { name: "Forget" }).dblclick();
  await expect(page.getByRole("alertdialog")).toContainText("stays with the other copy");
  await press(page, "Yes, forget");
  await expect(entries(page)).toHaveCount(1);
  await go(page, "Missing facts");
  await page.getByRole("link", { name: "History (1)" }).click();
  await expect(page.locator("[data-accepted=false] .fact-words")).toHaveText([fact]);
});

test("roles, direction and shares come back with their graph", async ({ page }) => {
  await openFamily(page);
  await page.getByText("Predicates, settings, and").click();
  await page.getByLabel(/^What is done with/).first().selectOption("used, not guessed");
  await page.getByLabel("No link has a direction").check();
  await page.locator("#knob-missing-share").fill("0.3");
  await page.keyboard.press("Enter");
  await expect.poll(() => link(page)["missing-share"]).toBe("0.3");
  const { "never-guess": evidence } = link(page);
  await page.getByLabel("Graph", { exact: true }).selectOption("cafe");
  await page.reload();
  await page.getByLabel("Graph", { exact: true }).selectOption({ label: "family.tsv" });
  await expect.poll(() => link(page)).toMatchObject({ "never-guess": evidence, symmetric: "all", "missing-share": "0.3" });
});

test("a changed file takes the work over, and the two entries are told apart and renamed", async ({ page, other }) => {
  await openFamily(page);
  await page.locator(".accept").first().click();
  await choose(page, file("family.tsv", `${TEXT}someone\t${FACTS[0][1]}\tanother\n`));
  await expect(page.getByLabel(/Take over your work.*1 verdict/)).toBeChecked();
  await press(page, "Open this graph");
  await reviewed(page, 1);
  await visit(other, "page=data");
  const details = (facts) => new RegExp(`opened \\d+ \\w+ \\d{4}.* ${facts.toLocaleString("en")} facts · 1 verdict`);
  for (const facts of [FACTS.length, FACTS.length + 1]) await expect(entries(other).filter({ hasText: details(facts) })).toHaveCount(1);
  await entries(other).first().getByRole("button", { name: "Rename" }).click();
  await other.getByLabel("The graph’s name").fill("<b>Old</b>");
  await other.keyboard.press("Enter");
  await expect(page.getByLabel("Graph", { exact: true })).toContainText("<b>Old</b>");
});

test("verdicts that cannot be read are kept, and that is said", async ({ page }) => {
  await page.goto("./worker_loader.js");
  await page.evaluate(() => localStorage.setItem("ketgraph verdicts 1 cafe", "[{half"));
  await visit(page, "page=missing&data=cafe");
  await page.locator(".accept").first().click();
  await reviewed(page, 1);
  await expect(page.locator("main")).toContainText("Some stored work on this graph cannot be read");
  expect(await page.evaluate(() => localStorage.getItem("ketgraph verdicts 1 cafe"))).toBe("[{half");
});

test("half-chosen columns cannot be opened, the open file stays on its list, and labels are found loosely", async ({ page }) => {
  const people = file("people.csv", "subject,predicate,object\nZoë,knows,George Ashford\nAl,knows,Zoë\nAl,knows,Bo\n");
  await visit(page, "data=cafe");
  await choose(page, people);
  await page.getByLabel("Role of column 3").selectOption({ label: "ignored" });
  await expect(page.getByRole("button", { name: "Open this graph" })).toBeDisabled();
  for (let time = 0; time < 2; time++) await upload(page, people);
  expect(link(page).page).toBe("missing");
  for (const [typed, found] of [["zoe", "Zoë"], ["ashford george", "George Ashford"]]) {
    await page.getByLabel("Find on the map").first().fill(typed);
    await expect(page.getByRole("option", { name: found })).toBeVisible();
  }
});
