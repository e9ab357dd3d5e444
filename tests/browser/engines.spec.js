// The main paths, and all that has broken on somebody's host or browser, in each of three engines.

import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { ENGINES } from "./drivers.js";
import { expect, test } from "./helpers.js";
import { platformWith } from "./platform.js";

const LESSON = "#page=lessons&lesson=qram";

/** What a user does, by script, since that is all that the drivers share. A frame's page takes the place of the tab's. */
function userOf(tab) {
  const on = (selector, action, ...values) => {
    const find = (selector) => (document.querySelector("iframe")?.contentDocument ?? document).querySelector(selector);
    return tab.run(new Function("selector", "...values", `return (${action})((${find})(selector), ...values)`), selector, ...values);
  };
  const until = (check) => expect(check).toPass({ timeout: 60_000, intervals: [100] });
  const sees = (selector, text) => until(async () => expect(await on(selector, (element) => element.textContent)).toMatch(text));
  const enter = (selector, value, kind = "change") =>
    until(() => on(selector, (input, value, kind) => ((input.value = value), input.dispatchEvent(new Event(kind, { bubbles: true }))), value, kind));
  return {
    ...tab,
    on,
    until,
    sees,
    enter,
    click: (selector) => until(() => on(selector, (element) => element.click())),
    async reload() {
      await tab.run(() => ((window.isStale = true), void setTimeout(() => location.reload())));
      await until(async () => expect(await tab.run(() => !window.isStale && document.readyState === "complete")).toBe(true));
    },
    isStored: () => until(async () => expect(await tab.run(() => Boolean(navigator.serviceWorker.controller))).toBe(true)),
    async opens(text) {
      const choose = (input, text) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], "own.tsv"));
        input.files = transfer.files;
        input.dispatchEvent(new Event("change", { bubbles: true }));
      };
      await this.click(".purposes a[href*='page=missing']");
      await this.click(".pages a[href*='page=data']");
      await until(() => on("input[type=file]", choose, text));
      await this.click(".preview .primary");
    },
  };
}

function newEdition(folder, edition) {
  writeFileSync(`${folder}/index.html`, readFileSync("dist/index.html", "utf8").replace("<body>", `<body data-edition="${edition}">`));
  execFileSync(process.execPath, ["scripts/package-site.js", folder]);
}

for (const [engine, launch] of Object.entries(ENGINES)) {
  const inEngine = (name, steps) =>
    test(`${engine}: ${name}`, async ({ serve }, { outputDir }) => {
      test.skip(!launch, `${engine} is not installed`);
      const tab = await launch();
      try {
        await steps(userOf(tab), serve, outputDir);
      } finally {
        await tab.close();
      }
    });

  inEngine("a question, a dragged slider, a file and a lesson", async (user, serve) => {
    const site = await serve({ headers: { "Cache-Control": "max-age=86400" }, files: { "offline.js": null } });
    await user.go(`${site.url}#subject=person0&tau=10&engine=circuit`);
    await user.sees("[data-reading=success_probability]", /^0\.6768$/);
    const selecting = await user.on(".part .picture", (picture) => getComputedStyle(picture).webkitUserSelect);
    expect(selecting).toBe("none");

    await user.go(`${site.url}#data=cafe&engine=ideal`);
    await user.sees(".graph-choice", /21 known facts/);
    await user.on("[aria-label='Shots slider']", (slider) => {
      for (let step = 0; step <= 600; step++) {
        slider.value = step < 600 ? 1 + (step % 2) : 3;
        slider.dispatchEvent(new Event("input", { bubbles: true }));
      }
    });
    await user.until(async () => expect(await user.run(() => location.hash)).toMatch(/shots=1000$/));
    await user.opens("a\tp\tx\na\tp\ty\nb\tp\tx\n");
    await user.sees(".graph-choice", /3 known facts/);
    await user.until(async () => expect(await user.run(() => location.hash)).toMatch(/own.tsv/));
    await user.reload();
    await user.sees(".graph-choice", /3 known facts/);

    await user.go(site.url + LESSON);
    await user.click(".prediction input");
    await user.enter("#knob-vector", "1 0 -1.73 0");
    await user.sees(".task .verdict", /^Done\./);
    site.files["lessons/qram.md"] = readFileSync("dist/lessons/qram.md", "utf8").replace("Loading by qRAM", "An edited lesson");
    await user.click(".onward a");
    await user.click("a[href*='lesson=qram']");
    await user.sees("article h1", /An edited lesson/);
    await user.reload();
    await user.sees(".prediction .verdict", /Right/);
    await user.sees(".task .verdict", /^Done earlier/);
  });

  inEngine("thirty verdicts in a row by keyboard, and thirty by mouse", async (user, serve) => {
    await user.go(`${(await serve()).url}#page=missing&data=world`);
    await user.sees(".chance[data-chance]", /%/);
    const middleOf = (element) => {
      element.scrollIntoView({ block: "nearest" });
      const { x, y, width, height } = element.getBoundingClientRect();
      return [x + width / 2, y + height / 2].map(Math.round);
    };
    const clickOn = async (selector) => user.clickAt(...(await user.on(selector, middleOf)));
    await clickOn("tr[data-strength] .fact-words");
    for (let press = 0; press < 30; press++) await user.pressKey(press % 3 ? "a" : "r");
    await user.sees(".tasks", /History \(30\)/);
    for (let click = 0; click < 30; click++) {
      // A second click in the same place within half a second would be a double click.
      await clickOn(`tr[data-strength] ${click % 2 ? ".accept" : ".reject"}`);
    }
    await user.sees(".tasks", /History \(60\)/);
  });

  inEngine("the single file runs from a disk, and reads a file and pasted text", async (user, serve, folder) => {
    cpSync("dist/ketgraph.html", `${folder}/alone.html`);
    await user.go(`${pathToFileURL(folder)}/alone.html#subject=person0&tau=10&engine=ideal`);
    await user.sees("[data-reading=success_probability]", /^0\.6728$/);
    await user.opens("a\tp\tx\na\tp\ty\nb\tp\tx\n");
    await user.sees(".graph-choice", /3 known facts/);
    await user.click(".purposes a[href*='page=missing']");
    await user.click(".pages a[href*='page=data']");
    await user.enter(".paste textarea", "a,p,x\na,p,y\nb,p,x\nc,p,y\n", "input");
    await user.click(".paste button");
    await user.click(".preview .primary");
    await user.sees(".graph-choice", /4 known facts/);
    await user.click("a[href*='page=lessons']");
    await user.click("a[href*='lesson=facts']");
    await user.sees(".task .verdict", /^Not yet/);
  });

  inEngine("a missing file is named as a failure to load", async (user, serve) => {
    const page = readdirSync("dist").find((name) => /^app-.*wasm$/.test(name));
    await user.go((await serve({ files: { [page]: null } })).url);
    await user.sees("#loading", /could not be loaded/);
    await user.go((await serve({ files: { "story_bg.wasm": null } })).url);
    await user.sees("main", /The worker could not be loaded/);
  });

  inEngine("an update comes whole or is announced, even if the host adds a script; the next project takes the address", async (user, serve, folder) => {
    cpSync("dist", folder, { recursive: true });
    const site = await serve({ folder, headers: { "Cache-Control": "max-age=86400" } });
    const edition = () => user.on("body", (body) => body.dataset.edition ?? "first");
    await user.go(`${site.url}#data=cafe`);
    await user.isStored();

    newEdition(folder, "second");
    appendFileSync(`${folder}/index.html`, "<script>window.injected = true</script>");
    // As if the upload were half done.
    appendFileSync(`${folder}/answers.js`, "\n");
    await user.reload();
    await user.sees("#update-notice", /could not be stored whole/);
    expect(await edition()).toBe("first");
    cpSync("dist/answers.js", `${folder}/answers.js`);
    await user.reload();
    await user.until(async () => expect(await user.run(async () => Boolean((await navigator.serviceWorker.ready).waiting) || "edition" in document.body.dataset)).toBe(true));
    await user.reload();
    await user.until(async () => expect(await edition()).toBe("second"));

    site.files["lessons/qram.md"] = "# An edited lesson";
    await user.go(site.url + LESSON);
    await user.sees("article h1", /An edited lesson/);

    Object.assign(site, { folder: null, headers: {}, files: { "index.html": "<!doctype html><h1>Another project</h1>" } });
    await user.reload();
    await user.sees("h1", /Another project/);
    expect(await user.run(async () => (await navigator.serviceWorker.getRegistrations()).length)).toBe(0);
  });

  inEngine("a lesson inside a SCORM host is left, resumed and scored", async (user, serve) => {
    const platform = await serve(platformWith(readFileSync("dist/ketgraph-scorm.zip")));
    const record = () => user.run(() => JSON.parse(localStorage.record).cmi.core);
    const lessons = readFileSync("dist/lessons/index.txt", "utf8").match(/:/g).length;
    await user.go(platform.url);
    await user.click("a[href*='lesson=qram']");
    await user.click(".prediction input");
    await user.until(async () => expect((await record()).score.raw).toBe(String(Math.floor(50 / lessons))));
    await user.on("body", (body) => void (body.ownerDocument.location.href = "../away.html"));
    await user.until(async () => expect(await user.run(() => [localStorage.finished, window.refused])).toEqual(["suspend", []]));

    await user.reload();
    await user.sees("article h1", /Loading by qRAM/);
    await user.sees(".prediction .verdict", /Right/);
    await user.enter("#knob-vector", "1 0 -1.73 0");
    const finished = { lesson_status: "incomplete", lesson_location: "qram", score: { raw: String(Math.floor(100 / lessons)) } };
    await user.until(async () => expect(await record()).toEqual(finished));
    // The record is the platform's: on a shared computer the next student must not find it.
    expect(await user.run(() => [Object.keys(localStorage).sort(), window.refused])).toEqual([["finished", "record"], []]);
  });
}
