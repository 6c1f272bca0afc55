"""The load sheet of one container, and the page for the dock. Needs what scripts/test installs."""

import os
import random
import subprocess

from common import PLAN, ROOT, SCRATCH, TARGET, measure, pack, random_size, run_parts, write_scene

PAGE = SCRATCH / "plan.html"
PIECES = 1000

# Prints the milliseconds from opening a page until the frame with its 3D view is drawn.
TIME_TO_SCREEN = """
const { openOnPhone, startBrowser } = require("./tests/page/phone.cjs");
startBrowser().then(async (browser) => {
  const page = await openOnPhone(browser, process.argv[1], { deviceScaleFactor: 3 });
  await page.waitForSelector(".three-d .current");
  await page.screenshot();
  console.log(Math.round(await page.evaluate(() => performance.now())));
  await browser.close();
});
"""


def pack_container(kinds: int) -> None:
    """1,000 pieces for five stops, which about fill a 40 ft high cube."""
    rng = random.Random(1)
    rows = [
        f'(id: "{100_000 + kind}", name: "Article {kind}", size: {random_size(rng, 3, 25, 48)}, '
        f"weight: {rng.randint(2, 20)}, quantity: {PIECES // kinds}, stop: {1 + kind % 5})"
        for kind in range(kinds)
    ]
    pack(write_scene(f'Load(spaces: [(preset: "40hc")], cargo: [{", ".join(rows)}])'))


def sheet() -> None:
    for kinds in (20, PIECES):
        pack_container(kinds)
        print(f"the sheet, {kinds} rows: {measure('pack', PLAN, '-o', SCRATCH / 'a.pdf').cost}")


def page() -> None:
    environment = {**os.environ, "NODE_PATH": str(TARGET / "test-tools/node_modules")}
    for kinds in (20, PIECES):
        pack_container(kinds)
        run = measure("pack", PLAN, "-o", PAGE)
        command = ["node", "--eval", TIME_TO_SCREEN, str(PAGE)]
        milliseconds = int(subprocess.check_output(command, cwd=ROOT, env=environment))
        megabytes = PAGE.stat().st_size / 1e6
        print(f"the page, {kinds} rows: {run.cost}; {megabytes:.2f} MB, shown in {milliseconds} ms")


if __name__ == "__main__":
    run_parts(__doc__, [sheet, page])
