// Tries the playground in Chromium, found on the PATH or by the CHROMIUM setting.
//   npm run test:browser [-- --screenshots FOLDER]
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { parseArgs } from "node:util";
import { chromium, type Page } from "playwright-core";
import { EXCESSES } from "../bench/families.js";
import { servePlayground } from "./server.js";

const { screenshots } = parseArgs({ options: { screenshots: { type: "string" } } }).values;
const onPath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)));
const executablePath = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
if (!executablePath) {
  console.error("no Chromium found: install it (apt-get install chromium) or set CHROMIUM");
  process.exit(2);
}

const settled = (page: Page) => page.locator("#status", { hasText: /Well typed|error/ }).waitFor();
const textOf = (page: Page, selector: string) => page.locator(selector).first().innerText();
const shoot = (page: Page, name: string) => screenshots && page.screenshot({ path: join(screenshots, `${name}.png`) });

async function enter(page: Page, program: string): Promise<void> {
  await page.locator(".cm-content").focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(program);
  await settled(page);
}

async function choose(page: Page, sample: string): Promise<void> {
  await page.selectOption("#samples", sample);
  await settled(page);
}

const TESTS: Record<string, (page: Page) => Promise<void>> = {
  async "types appear as you type, and on hover"(page) {
    await enter(page, "let twice f x = f (f x)");
    assert.equal(await textOf(page, "#results pre"), "val twice : ('a -> 'a) -> 'a -> 'a");
    const { x, y } = (await page.locator(".cm-line").boundingBox())!;
    await page.mouse.move(x + 58, y + 8);
    assert.equal(await textOf(page, ".type-tip"), "('a -> 'a) -> 'a -> 'a");
  },
  async "an error is underlined, with its other suspects"(page) {
    await enter(page, 'let n = 1 + "a"');
    assert.equal(await textOf(page, ".cm-lintRange-error"), '"a"');
    assert.ok((await page.locator(".cm-lintRange-hint").count()) > 0);
    await choose(page, "A beginner's slip");
    await shoot(page, "errors");
  },
  async "the keyboard steps through the solver, merging classes and lighting up their source"(page) {
    await enter(page, "let next x = x + 1");
    for (let i = 0; i < 3; i++) await page.keyboard.press("Tab");
    assert.ok(await page.evaluate(() => document.activeElement?.closest(".controls") !== null));
    await page.locator("#next").focus();
    await page.keyboard.press("Enter");
    assert.match(await textOf(page, "#step"), /^2\/\d+ instantiate/);
    assert.equal(await textOf(page, ".cm-content .lit"), "+");
    await page.locator("#position").press("End");
    assert.match((await page.locator("#graph svg").getAttribute("aria-label"))!, /int, '\w, '\w/);
    await choose(page, "Composition and map");
    await page.locator("#position").fill("4");
    await shoot(page, "steps");
  },
  async "an infinite type shows its cycle"(page) {
    await choose(page, "An infinite type");
    assert.match(await textOf(page, "#step"), /occurs/);
    assert.equal(await page.locator("#graph path.failing").count(), 1);
    await shoot(page, "cycle");
  },
  async "the program is kept in the address"(page) {
    await enter(page, 'let word = "naïve & 100% #1"');
    await page.reload();
    await settled(page);
    assert.equal(await textOf(page, ".cm-content"), 'let word = "naïve & 100% #1"');
  },
  async "a program stays text"(page) {
    await enter(page, 'let x = 1 + "<img src=x><b>bold</b>"');
    assert.match(await textOf(page, "pre.error"), /<img src=x><b>bold<\/b>/);
    assert.equal(await page.locator("#results img, #results b, #step b, #equations b").count(), 0);
  },
  async "a slow program leaves the page alive, and gives way to the next"(page) {
    await page.locator(".cm-content").focus();
    await page.keyboard.insertText(EXCESSES["types that double"]!());
    // The address changes as the check begins. This is asked once a frame, so it holds only if frames go on meanwhile.
    await page.waitForFunction(
      () => location.hash.includes("f40") && document.querySelector("#status")?.textContent === "Checking…",
    );
    await enter(page, "let quick = 1");
    assert.equal(await textOf(page, "#results pre"), "val quick : int");
  },
  async "it is light or dark as the system is, and can be switched"(page) {
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const light = await background();
    await page.emulateMedia({ colorScheme: "dark" });
    assert.notEqual(await background(), light);
    await choose(page, "Let-polymorphism");
    await shoot(page, "dark");
    await page.click("#theme");
    assert.equal(await background(), light);
  },
};

// A page that froze would block every later step, its own time-outs included.
setTimeout(() => {
  console.error("FAILED: the browser tests did not finish");
  process.exit(1);
}, 240_000).unref();

const server = await servePlayground(0);
const browser = await chromium.launch({
  executablePath,
  args: [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ],
});
let failed = 0;
for (const [name, test] of Object.entries(TESTS)) {
  const page = await browser.newPage({ viewport: { width: 1360, height: 780 }, colorScheme: "light" });
  const errors: Error[] = [];
  page.on("pageerror", (error) => errors.push(error));
  try {
    await page.goto(server.url);
    await settled(page);
    await test(page);
    assert.deepEqual(errors, []);
  } catch (error) {
    failed++;
    console.error(`FAILED: ${name}\n${error}`);
  }
  await page.close();
}
await browser.close();
await server.stop();
console.log(`Total: ${Object.keys(TESTS).length}\nPassed: ${Object.keys(TESTS).length - failed}`);
process.exitCode = failed > 0 ? 1 : 0;
