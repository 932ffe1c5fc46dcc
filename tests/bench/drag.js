// How soon the page's ranking follows a membership function that is moved.
import { drop, expectText, startSite } from "../browser/site.js";
import { report } from "./report.js";

const rules = `(range price *real* 0 2000)
(range weight *real* 0 20)
(define-fuzzy-concept Low left-shoulder(0, 2000, 400, 1200))
(define-fuzzy-concept Light left-shoulder(0, 20, 9, 15))
(define-concept Good (w-sum (0.6 (some price Low)) (0.4 (some weight Light))))
(all-instances? Good)`;

/** In the page. From a slider's move to the frame with another degree in the first row. */
async function timeMove(value) {
  const first = () => document.querySelector("#answers .value").textContent;
  const before = first();
  const slider = [...document.querySelectorAll("#stage input")].find((input) => input.checkVisibility());
  const start = performance.now();
  slider.value = value;
  for (const type of ["input", "change"]) slider.dispatchEvent(new Event(type, { bubbles: true }));
  while (first() === before && performance.now() - start < 10_000) await new Promise(requestAnimationFrame);
  return performance.now() - start;
}

export async function drag() {
  const site = await startSite();
  const rows = [];
  for (const count of [1000, 10_000]) {
    const table = Array.from(
      { length: count },
      (_, i) => `b${i},${800 + ((i * 37) % 1100)},${7 + ((i * 13) % 120) / 10}`,
    );
    await site.visit(async (page) => {
      await page.check("#plain");
      await drop(page, "bikes.fdl", rules);
      await expectText(page, "#name", "bikes.fdl");
      await drop(page, "bikes.csv", ["id,price,weight", ...table].join("\n"));
      await expectText(page, "#answers", /b\d+ Good/);
      const times = [];
      for (let move = 1; move <= 15; move++) {
        await page.waitForTimeout(500);
        times.push(await page.evaluate(timeMove, 400 + 20 * move));
      }
      times.sort((a, b) => a - b);
      rows.push([`${count} rows`, times[7], times[14]]);
    });
  }
  await site.close();
  report("drag", ["Table", "Median, ms", "Slowest, ms"], rows, 2);
}
