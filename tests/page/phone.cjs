// Writes pages with the built program, and opens them in Chromium as a phone would.

const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const { chromium } = require("playwright-core");

const ROOT = path.join(__dirname, "../..");
const TARGET = process.env.CARGO_TARGET_DIR ?? path.join(ROOT, "target");
const PROGRAM = process.env.LOADBAY ?? path.join(TARGET, "release/loadbay");
const PHONE = { viewport: { width: 390, height: 750 }, isMobile: true, hasTouch: true };

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "loadbay-page-"));
process.on("exit", () => fs.rmSync(folder, { recursive: true }));

/** The path of the page for a problem, which is given in RON with lengths in cm. */
function writePage(name, problem, title = name) {
  const scene = path.join(folder, `${name}.ron`);
  const page = path.join(folder, `${name}.html`);
  const fields = `title: ${JSON.stringify(title)}, units: (length: Cm), problem: ${problem}`;
  fs.writeFileSync(scene, `(version: 1, ${fields})`);
  execFileSync(PROGRAM, ["pack", scene, "--method", "dbl", "-o", page], { stdio: "pipe" });
  return page;
}

function startBrowser() {
  const candidates = process.env.PATH.split(path.delimiter).map((bin) =>
    path.join(bin, "chromium"),
  );
  const executablePath = process.env.CHROMIUM ?? candidates.find(fs.existsSync);
  // With no graphics card, WebGL needs Chromium's software driver.
  return chromium.launch({ executablePath, args: ["--enable-unsafe-swiftshader"] });
}

/** Opens a page. Its `troubles` are the errors that it has logged and the requests that it has made. */
async function openOnPhone(browser, file, { prepare, ...options } = {}) {
  const context = await browser.newContext({ ...PHONE, reducedMotion: "reduce", ...options });
  const page = await context.newPage();
  const url = pathToFileURL(file).href;
  page.troubles = [];
  page.on("pageerror", (error) => page.troubles.push(error.message));
  page.on("console", (line) => line.type() === "error" && page.troubles.push(line.text()));
  page.on("request", (request) => request.url() !== url && page.troubles.push(request.url()));
  if (prepare) {
    await page.addInitScript(prepare);
  }
  await page.goto(url);
  return page;
}

/** Touches the screen. Each position lists the points of all fingers. */
async function touch(page, ...positions) {
  const session = await page.context().newCDPSession(page);
  for (const [index, fingers] of positions.entries()) {
    const touchPoints = fingers.map(([x, y], id) => ({ x, y, id }));
    const type = index === 0 ? "touchStart" : "touchMove";
    await session.send("Input.dispatchTouchEvent", { type, touchPoints });
  }
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
}

/** How many pixels of the 3D view are strongly red, green and blue. */
async function colourCounts(page) {
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
  const input = await page.locator("#view").screenshot();
  const pixels = execFileSync("convert", ["-", "-depth", "8", "rgb:-"], { input });
  const counts = [0, 0, 0];
  for (let at = 0; at < pixels.length; at += 3) {
    const pixel = [...pixels.subarray(at, at + 3)];
    const [, second, strongest] = pixel.toSorted((a, b) => a - b);
    counts[pixel.indexOf(strongest)] += Number(strongest - second > 100);
  }
  const [red, green, blue] = counts;
  return { red, green, blue };
}

module.exports = { colourCounts, openOnPhone, startBrowser, touch, writePage };
