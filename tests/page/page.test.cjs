// The page for the dock, used with a finger at the size of a phone.

const assert = require("node:assert/strict");
const { after, afterEach, before, test } = require("node:test");
const { colourCounts, openOnPhone, startBrowser, touch, writePage } = require("./phone.cjs");

// Two walls of red for stop 2, and then a wall of blue for stop 1. The mast is left over.
const ROUND = writePage(
  "round",
  `Load(spaces: [(size: (400, 200, 200), body: Truck, payload: 5000)], cargo: [
    (id: "000123", name: "Crème", size: (100, 100, 100), weight: 40, quantity: 8, stop: 2, colour: "#ff0000"),
    (name: "Bleach", size: (100, 100, 100), weight: 40, quantity: 4, stop: 1, colour: "#0000ff"),
    (name: "Mast", size: (900, 10, 10)),
  ])`,
);
const TWINS = writePage(
  "twins",
  'Load(spaces: [(size: (100, 100, 100))], cargo: [(name: "Crate", size: (100, 100, 50), quantity: 4)], rules: (journey: []))',
);

let browser;
let page;

before(async () => {
  browser = await startBrowser();
});
after(() => browser.close());
afterEach(async () => {
  const troubles = page.troubles;
  await page.context().close();
  assert.deepEqual(troubles, []);
});

const heading = () => page.locator(".current h2").innerText();
const press = (name) => page.getByRole("button", { name, exact: true }).tap();
const tickBox = () => page.locator(".current input").first();

test("Next leads through the loading, the securing and the round, and Back returns", async () => {
  page = await openOnPhone(browser, ROUND);
  const headings = [await heading()];
  while (await page.locator("#next").isEnabled()) {
    await press("Next");
    headings.push(await heading());
  }
  assert.deepEqual(headings.slice(1), [
    "Steps 1 to 4",
    "Steps 5 to 8",
    "Steps 9 to 12",
    "Securing at departure",
    "Stop 1",
    "Securing after stop 1",
    "Stop 2",
  ]);
  await press("Back");
  assert.equal(await heading(), "Securing after stop 1");
});

test("the 3D view shows the cargo of the card in colour, and says what a tapped piece is", async () => {
  page = await openOnPhone(browser, ROUND);
  const whole = await colourCounts(page);
  assert.ok(whole.red > 2000 && whole.blue > 2000, JSON.stringify(whole));
  await press("Load");
  const first = await colourCounts(page);
  assert.ok(first.red > 10000 && first.blue === 0, JSON.stringify(first));
  assert.match(await page.locator(".current .next").innerText(), /4 × 000123 Crème/);
  await page.locator("canvas").tap();
  assert.match(await page.locator("#tip").innerText(), /^Step [1-4]: 000123 Crème$/);
  await press("Stops");
  const unloaded = await colourCounts(page);
  assert.ok(unloaded.blue > 2000 && unloaded.red === 0, JSON.stringify(unloaded));
});

test("one finger turns the load, and two zoom it", async () => {
  page = await openOnPhone(browser, ROUND);
  const start = await colourCounts(page);
  await touch(page, [[40, 200]], [[150, 200]], [[300, 200]]);
  const turned = await colourCounts(page);
  assert.ok(turned.blue < start.blue / 2 && turned.red > start.red, JSON.stringify(turned));
  const apart = (half) => [-half, half].map((offset) => [195 + offset, 200]);
  await touch(page, apart(100), apart(75), apart(50));
  assert.ok((await colourCounts(page)).red < turned.red / 2);
});

test("ticks and the place survive a reload, and belong to one vehicle of one plan", async () => {
  page = await openOnPhone(browser, TWINS);
  await press("Load");
  await page.locator(".current label").tap();
  await page.reload();
  assert.equal(await heading(), "Steps 1 to 2");
  assert.ok(await tickBox().isChecked());
  assert.equal(await page.locator("#status").innerText(), "1 of 1 ticked");

  await press("Next load");
  await press("Next");
  assert.equal(await page.locator("#vehicle option:checked").innerText(), "Space 2 of 2");
  assert.ok(!(await tickBox().isChecked()));

  await page.goto(`file://${ROUND}`);
  assert.equal(await page.locator("input:checked").count(), 0);
  await page.goto(`file://${TWINS}`);
  page.troubles = page.troubles.filter((trouble) => !trouble.endsWith(ROUND));
  await page.selectOption("#vehicle", { index: 0 });
  assert.equal(await page.locator("input:checked").count(), 1);
  page.on("dialog", (dialog) => dialog.accept());
  await press("Clear all ticks");
  assert.equal(await page.locator("input:checked").count(), 0);
});

test("a search by name or ID lists where the cargo goes, and leads there", async () => {
  page = await openOnPhone(browser, ROUND);
  const found = () => page.locator("#results button").allInnerTexts();
  for (const query of ["CREME", "0123"]) {
    await page.fill("#search", query);
    assert.equal((await found()).length, 2);
  }
  assert.equal((await colourCounts(page)).blue, 0);
  await page.fill("#search", "mast");
  assert.match((await found())[0], /Left over/);
  await page.fill("#search", "piano");
  assert.match(await page.locator("#results").innerText(), /No cargo/);
  await page.fill("#search", "bleach");
  await page.locator("#results button").tap();
  assert.equal(await heading(), "Steps 9 to 12");
});

test("a carton is found on its pallet", async () => {
  const cargo = '(name: "Tins", size: (60, 40, 30), weight: 5, quantity: 8, pallet: "eur")';
  const file = writePage("pallet", `Load(spaces: [(preset: "20ft")], cargo: [${cargo}])`);
  page = await openOnPhone(browser, file);
  await press("Pallets");
  assert.match(await page.locator(".current").innerText(), /Build 1 pallet.*8 × Tins/s);
  await page.fill("#search", "pallet of 8");
  assert.equal(await page.locator("#results button").count(), 1);
  await page.fill("#search", "tins");
  await page.locator("#results button").tap();
  assert.equal(await heading(), "Step 1");
});

test("the buttons are big and in reach, upright and on its side", async () => {
  page = await openOnPhone(browser, ROUND);
  for (const [width, height] of [
    [320, 568],
    [750, 340],
  ]) {
    await page.setViewportSize({ width, height });
    for (const id of ["#back", "#next"]) {
      const box = await page.locator(id).boundingBox();
      assert.ok(box.height >= 48 && box.width >= 72, JSON.stringify(box));
      assert.ok(box.x + box.width <= width && box.y + box.height <= height, JSON.stringify(box));
    }
    assert.ok(await page.locator("main").evaluate((main) => main.scrollWidth <= main.clientWidth));
  }
});

test("with no script it shows the figures, the drawings and the steps", async () => {
  page = await openOnPhone(browser, ROUND, { javaScriptEnabled: false });
  const text = await page.locator("body").innerText();
  for (const wanted of ["480 of 5,000 kg", "Steps 9 to 12", "4 × Bleach", "Stop 2", "1 × Mast"]) {
    assert.ok(text.includes(wanted), wanted);
  }
  // Three views, three groups and two legs.
  assert.equal(await page.locator("svg:visible").count(), 8);
  assert.equal(await page.locator("button:visible").count(), 0);
});

test("with no WebGL and no storage it leads by drawings, and says that it keeps no ticks", async () => {
  const prepare = () => {
    HTMLCanvasElement.prototype.getContext = () => null;
    Storage.prototype.setItem = () => {
      throw new Error("refused");
    };
  };
  page = await openOnPhone(browser, ROUND, { prepare });
  await press("Next");
  assert.ok(await page.locator(".current svg").isVisible());
  assert.ok(await page.locator("#forgetful").isVisible());
});

test("the 3D view comes back when the phone has taken it away", async () => {
  page = await openOnPhone(browser, ROUND);
  await page.locator("canvas").evaluate(async (canvas) => {
    const next = (event) =>
      new Promise((done) => canvas.addEventListener(event, () => setTimeout(done)));
    const driver = canvas.getContext("webgl2").getExtension("WEBGL_lose_context");
    driver.loseContext();
    await next("webglcontextlost");
    driver.restoreContext();
    await next("webglcontextrestored");
  });
  assert.ok((await colourCounts(page)).red > 2000);
});

test("a user's text stays text", async () => {
  const name = `</script><b id="ours">&lt;'`;
  const cargo = `(name: ${JSON.stringify(name)}, size: (100, 100, 100))`;
  const file = writePage(
    "text",
    `Load(spaces: [(size: (100, 100, 100))], cargo: [${cargo}])`,
    name,
  );
  page = await openOnPhone(browser, file);
  assert.equal(await page.title(), name);
  await page.locator("canvas").tap();
  assert.equal(await page.locator("#tip").innerText(), `Step 1: ${name}`);
  await page.fill("#search", "ours");
  assert.equal(await page.locator("#results bdi").innerText(), name);
  assert.equal(await page.locator("#ours").count(), 0);
});
