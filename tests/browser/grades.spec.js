// A student's grade, on mocks of the platforms that have lost one.

import { expect, test } from "./helpers.js";
import { playerWith } from "./players.js";

const SCORE = "cmi.core.score.raw";
const STATUS = "cmi.core.lesson_status";
const DONE = { [SCORE]: "100", [STATUS]: "completed" };
const MOODLE = { sendsOnlyChanges: true };

const course = (page) => page.locator("iframe").contentFrame();
const notice = (page) => course(page).locator("#platform-notice");
const server = (page) => page.evaluate(() => JSON.parse(localStorage.server ?? "{}"));
const holds = (page, values) => expect.poll(() => server(page)).toMatchObject(values);
const inCourse = (page, action) => course(page).locator("body").evaluate(action);

async function solve(page, number) {
  const box = course(page).getByLabel("Your answer").nth(number);
  await box.fill("2");
  await box.press("Enter");
  await expect(course(page).locator(".verdict").nth(number)).toContainText("Right");
}

async function launch(page, serve, habits) {
  await page.goto((await serve(playerWith(habits))).url);
  await course(page).getByRole("link", { name: "Sums" }).click();
}

async function halfDone(page, serve, habits) {
  await launch(page, serve, habits);
  await solve(page, 0);
  await holds(page, { [SCORE]: "50", [STATUS]: "incomplete" });
}

test("Moodle: work done offline is warned of in sight, and sent on reconnecting", async ({ page, serve, context }) => {
  await halfDone(page, serve, MOODLE);
  await context.setOffline(true);
  await solve(page, 1);
  await expect(notice(page)).toContainText("You are offline");
  await expect(notice(page)).toBeInViewport({ ratio: 1 });
  await context.setOffline(false);
  await holds(page, DONE);
  await expect(notice(page)).toHaveCount(0);
});

test("Moodle: a completion that may have arrived is not taken back for resending", async ({ page, serve, context }) => {
  await halfDone(page, serve, MOODLE);
  // The connection drops just after the completion has gone through.
  const isOnline = () => window.isBack || !localStorage.server.includes('"completed"');
  await course(page).locator("body").evaluate((_, get) => Object.defineProperty(navigator, "onLine", { get: (0, eval)(get) }), String(isOnline));
  await solve(page, 1);
  await expect(notice(page)).toContainText("You are offline");
  await page.evaluate(() => localStorage.removeItem("history"));
  await inCourse(page, () => void (window.isBack = true));
  for (const isOffline of [true, false]) await context.setOffline(isOffline);
  await expect(notice(page)).toHaveCount(0);
  const statuses = await page.evaluate((key) => JSON.parse(localStorage.history).map((state) => state[key]), STATUS);
  expect(new Set(statuses)).toEqual(new Set(["completed"]));
});

test("Moodle: a score that was lost unnoticed is sent at the next launch", async ({ page, serve }) => {
  await halfDone(page, serve, MOODLE);
  await page.evaluate(() => (localStorage.isUnreachable = "yes"));
  await solve(page, 1);
  await page.evaluate(() => localStorage.removeItem("isUnreachable"));
  await course(page).getByRole("link", { name: "All lessons" }).click();
  await course(page).getByLabel("Your name").fill("Student 7");
  await course(page).getByLabel("Your name").press("Enter");
  await holds(page, { [SCORE]: "50", "cmi.suspend_data": expect.stringContaining("Student") });
  await page.reload();
  await holds(page, DONE);
});

test("progress that the platform refused waits for the same student's next launch", async ({ page, serve }) => {
  await halfDone(page, serve, {});
  await page.evaluate(() => (localStorage.isUnreachable = "yes"));
  await solve(page, 1);
  await expect(notice(page)).toContainText("did not record");
  await page.evaluate(() => localStorage.removeItem("isUnreachable"));
  await page.reload();
  await holds(page, DONE);
  await expect.poll(() => page.evaluate(() => Object.keys(localStorage).filter((key) => key.startsWith("ketgraph")))).toEqual([]);
});

test("Open edX: a revisit never takes back a completion", async ({ page, serve }) => {
  await halfDone(page, serve, { hidesStatus: true });
  await solve(page, 1);
  await holds(page, DONE);
  await page.evaluate(() => localStorage.removeItem("history"));
  await page.reload();
  await expect(course(page).locator(".verdict")).toHaveCount(2);
  const statuses = await page.evaluate((key) => JSON.parse(localStorage.history).map((state) => state[key]), STATUS);
  expect(new Set(statuses)).toEqual(new Set(["completed"]));
});

for (const habits of [{ mode: "browse" }, { mode: "review", record: DONE }, { credit: "no-credit" }]) {
  test(`Moodle: nothing is recorded with ${habits.mode ?? habits.credit}`, async ({ page, serve }) => {
    await launch(page, serve, { ...MOODLE, ...habits });
    await solve(page, 0);
    await expect(notice(page)).toContainText("nothing that you do is recorded");
    expect(await page.evaluate(() => localStorage.history)).toBeUndefined();
  });
}

test("a recorded result does not go down, even where the progress is gone", async ({ page, serve }) => {
  await launch(page, serve, { record: DONE });
  await solve(page, 0);
  await holds(page, { ...DONE, "cmi.suspend_data": expect.stringContaining("sums:") });
});

test("ILIAS: the session is finished while a beacon can still be sent", async ({ page, serve }) => {
  await halfDone(page, serve, { needsBeacon: true });
  await inCourse(page, () => void (location.href = "../away.html"));
  await expect.poll(() => page.evaluate(() => localStorage.finished)).toBe("yes");
});

test("a button saves and finishes, and what is done after it is not passed off as recorded", async ({ page, serve }) => {
  await halfDone(page, serve, { needsBeacon: true });
  await course(page).getByRole("button", { name: "Save and finish" }).click();
  await expect(notice(page)).toContainText("Saved and finished");
  expect(await page.evaluate(() => localStorage.finished)).toBe("yes");
  await solve(page, 1);
  await expect(notice(page)).toContainText("This session is finished");
  await page.reload();
  await holds(page, DONE);
});

for (const reopens of [true, false]) {
  test(`after Back, the page ${reopens ? "opens a new session" : "says that its session is finished"}`, async ({ page, serve }) => {
    await halfDone(page, serve, { reopens });
    // Playwright turns the back-forward cache off, so its two events are sent by hand.
    await inCourse(page, () => ["pagehide", "pageshow"].forEach((name) => dispatchEvent(new PageTransitionEvent(name, { persisted: true }))));
    if (!reopens) await expect(notice(page)).toContainText("Open the lessons again");
    await solve(page, 1);
    await holds(page, reopens ? DONE : { [SCORE]: "50" });
  });
}
