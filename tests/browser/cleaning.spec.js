import { expect, file, go, press, save, settled, test, upload, visit } from "./helpers.js";

const rows = (page) => page.locator(".sheet li");
const follow = (page, name) => page.getByRole("link", { name, exact: true }).click();
const saved = async (page, item) => (await save(page, item)).buffer.toString().replaceAll('"', "").trim().split(/\r?\n/);

/** A form opens with its first label selected. */
async function typeOver(page, label) {
  await expect(page.locator(".change-form input").first()).toBeFocused();
  await page.keyboard.insertText(label);
}

test("thirty merges in a hurry are thirty steps, which a second tab sees, a reload keeps and the score shows", async ({ page, other }) => {
  await visit(page, "page=missing&data=cafe");
  await press(page, "clean a messy one");
  await follow(page, "Review them");
  await expect(rows(page).nth(30)).toBeVisible();
  await rows(page).first().getByRole("button", { name: "Merge", exact: true }).focus();
  for (let merge = 0; merge < 30; merge++) await page.keyboard.press("Enter");
  await visit(other, "page=missing&data=messy&task=reviewed");
  await expect(other.locator("[data-change]")).toHaveCount(30);
  await expect(other.locator(".gain")).toContainText("That is a gain", { timeout: 60_000 });
  await page.reload();
  await press(page, "Undo");
  await expect(other.locator("[data-change]")).toHaveCount(29);
  const log = await saved(page, "The log");
  expect(log.filter((line) => /^\d+\. (Merged|Declared).* It touched/.test(line))).toHaveLength(29);
});

test("facts are edited by hand, and the saved graph, the log and the project hold exactly that", async ({ page }) => {
  await visit(page, "data=cafe");
  await upload(page, file("few.csv", "s,p,o\nAnn,knows,Bob\nBob,knows,Cy\nCy,likes,<b>Di</b>\nDi,liked by,Ann\nEd,knows,Ann"));
  await follow(page, "Tidy");
  await follow(page, "All facts");
  const act = async (search, row, button, ...typed) => {
    await page.getByLabel("Search the facts").fill(search);
    await settled(page);
    await (row ? rows(page).filter({ hasText: row }) : page).getByRole("button", { name: button, exact: true }).click();
    for (const [place, label] of typed.entries()) await (place ? page.locator(".change-form input").nth(place).fill(label) : typeOver(page, label));
    if (typed.length) await page.keyboard.press("Enter");
  };
  await act("<b>", "is a thing", "Rename or merge", "Di");
  await act("liked", "is a predicate", "Inverse of…", "likes");
  await act("bob", "Bob knows Cy", "Turn round");
  await act("ed", "is a thing", "Delete");
  await act("", "Ann knows Bob", "Edit", "Ann", "likes", "Bob");
  await act("", "", "Add a fact", "Flo", "knows", "Cy");
  const expected = ["Ann,likes,Bob,,", "Ann,likes,Di,,", "Cy,knows,Bob,,", "Cy,likes,Di,,", "Flo,knows,Cy,,"];
  expect((await saved(page, "The whole graph")).slice(1)).toEqual(expected);
  const log = await saved(page, "The log");
  expect(log.map((line) => line.split(" ")[1])).toEqual(["Merged", "Declared", "Turned", "Deleted", "Replaced", "Added"]);

  const project = await save(page, "The project");
  await go(page, "Your data");
  await press(page, "Forget");
  await press(page, "Yes, forget");
  await upload(page, project);
  expect(await saved(page, "The log")).toEqual(log);
  expect((await saved(page, "The whole graph")).slice(1)).toEqual(expected);
});

test("a suspected mistake is dismissed or deleted, and a rule's guesses are accepted in one step", async ({ page }) => {
  const suspects = page.locator("tr[data-strength] .fact-words");
  await visit(page, "page=missing&data=world&task=mistakes&only-predicate=speaks");
  const [first, second, third] = await suspects.allInnerTexts();
  await suspects.first().click();
  await press(page, "It is right");
  await expect(page.locator("tr[data-chosen] .fact-words")).toHaveText(second);
  await press(page, "Delete");
  await expect(page.locator("tr[data-chosen]")).toBeVisible({ timeout: 60_000 });
  const left = await suspects.allInnerTexts();
  expect([first, second, third].filter((fact) => left.includes(fact))).toEqual([third]);

  await follow(page, "Guess");
  await follow(page, "Rules");
  const accepting = rows(page).first().getByRole("button");
  const [count] = /\d+/.exec(await accepting.innerText({ timeout: 60_000 }));
  await accepting.click();
  expect(await saved(page, "The accepted facts")).toHaveLength(Number(count) + 1);
  await expect(page.getByRole("link", { name: "History (3)" })).toBeVisible();
});
