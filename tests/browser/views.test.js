import assert from "node:assert/strict";
import { after, test } from "node:test";
import {
  answer,
  download,
  eventually,
  expectAnswer,
  expectText,
  showView,
  startSite,
  typeOver,
  verdi,
} from "./site.js";

const site = await startSite();
after(() => site.close());

const cheap = "(min-instance? a (some price Low))";
const prices = `% café\n(range price *real* 0 100)\n(define-fuzzy-concept Low left-shoulder(0, 100, 20, 60))\n(instance a (= price 50))\n${cheap}`;
const canvasOf = (page) => page.frameLocator("#stage iframe").locator("canvas");

/** Waits until ten frames have passed with no work going on, so that frame, page and worker agree. */
function settle(page) {
  return canvasOf(page).evaluate(async () => {
    for (let idle = 0; idle < 10; idle = parent.document.body.dataset.busy === "false" ? idle + 1 : 0)
      await new Promise(requestAnimationFrame);
  });
}

/** Where the shapes of the picture on show that match a selector are painted, found through its SVG. */
async function placesInInspector(page, selector, text) {
  const canvas = canvasOf(page);
  await eventually(() => canvas.getAttribute("aria-label"), /\w\w\w\w\w/);
  await settle(page);
  const points = await page.evaluate(
    ([svg, selector, text]) => {
      const shapes = [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll(selector)];
      const middle = (shape, start, length) =>
        Number(shape.getAttribute(start)) + Number(shape.getAttribute(length)) / 2;
      return shapes
        .filter((shape) => !text || shape.textContent === text)
        .map((shape) => [middle(shape, "x", "width"), middle(shape, "y", "height")]);
    },
    [await download(page, "svg"), selector, text],
  );
  const [left, top, scale] = (await canvas.getAttribute("data-placement")).split(" ").map(Number);
  const frame = await page.locator("#stage iframe").boundingBox();
  return points.map(([x, y]) => [frame.x + left + x * scale, frame.y + top + y * scale]);
}

test("the partitions filter, compare and lead to the source", () =>
  site.visit(async (page) => {
    await expectAnswer(page, verdi, "0.75");
    await showView(page, "Partitions");
    await page.locator("#partitions .picture button").nth(3).press("Enter");
    await expectText(page, "#axioms", /^Tdom\s+domain\(offers, Hotel\)\s+line \d+$/);
    await page.click("#axioms button");
    await expectText(page, ".cm-activeLine", "(domain offers Hotel)");
    await page.locator("#partitions .picture button").nth(6).press("Enter");
    await page.selectOption("#compare", "rules none");
    await expectText(page, "#axioms", /partition is empty[^]*Not absorbed/);
  }));

test("absorption steps by keyboard", () =>
  site.visit(async (page) => {
    await typeOver(page, "(implies A (and B C))\n(implies (some R *top*) D)");
    await expectAnswer(page, "(sat?)", "1 (consistent)");
    await page.getByRole("tab", { name: "Partitions" }).press("ArrowRight");
    // It opens on the first step that changes an axiom.
    await expectText(page, "#counter", /^2 of /);
    await page.locator("#back").press("Enter");
    await expectText(page, "#counter", /^1 of /);
    await page.keyboard.press("ArrowRight");
    await expectText(page, "#counter", /^2 of /);
    await page.fill("#step-search", "∃R");
    await page.locator("#step").press("End");
    await expectText(page, "#step-card", /domain\(R, D\) in Tdom/);
  }));

test("the inspector's handles change the text and the answers", () =>
  site.visit(async (page) => {
    await typeOver(page, prices);
    await expectAnswer(page, cheap, "0.25");

    await showView(page, "Membership");
    const [[left], [right, y]] = await placesInInspector(page, "rect[rx='5']");
    await page.mouse.move(right, y);
    await page.mouse.down();
    await page.mouse.move(right + (right - left) / 2, y, { steps: 4 });
    await eventually(async () => Math.round(20 * Number(await answer(page, cheap))), 10);
    await page.mouse.up();
    await settle(page);
    assert.match(await download(page, "text"), /left-shoulder\(0, 100, 20, (79|80)[.\d]*\)\)\n/);
    await page.mouse.down();
    await page.mouse.move(right - (right - left) / 4, y, { steps: 2 });
    await page.mouse.up();
    await settle(page);
    await eventually(async () => Number(await answer(page, cheap)) < 0.05, true);
    await page.keyboard.press("Control+z");
    await eventually(async () => Math.round(20 * Number(await answer(page, cheap))), 10);
    await page.locator(".cm-content").press("Control+z");
    assert.equal(await download(page, "text"), prices);
    await expectAnswer(page, cheap, "0.25");
  }));

test("the axis stays still under a dragged handle", () =>
  site.visit(async (page) => {
    await page.selectOption("#examples", "trips.ofn");
    await expectText(page, "#statements", /Short/);
    const [[left], [right, y]] = await placesInInspector(page, "rect[rx='5']");
    await page.mouse.move(right, y);
    await page.mouse.down();
    for (const shake of [3, 1, 2, 0]) {
      await page.mouse.move(right + (right - left) / 8 - shake, y);
      await settle(page);
    }
    await page.mouse.up();
    assert.match(await download(page, "text"), /a='2' b='6\.[45]/);
  }));

test("the inspector's forest selects, zooms and steps", () =>
  site.visit(async (page) => {
    await typeOver(
      page,
      "(implies A (some R B))\n(instance a A 0.8)\n(related a bob R)\n(instance bob A)\n(min-instance? a (some R B))",
    );
    await expectAnswer(page, "(min-instance? a (some R B))", "0.8");
    await showView(page, "Forest");
    const [[x, y]] = await placesInInspector(page, "text", "bob");
    const before = await download(page, "svg");
    await page.mouse.click(x + 5, y - 3);
    await eventually(async () => (await download(page, "svg")) !== before, true);

    const scale = async () => Number((await canvasOf(page).getAttribute("data-placement")).split(" ")[2]);
    const unzoomed = await scale();
    await page.mouse.wheel(0, -200);
    await eventually(async () => (await scale()) > unzoomed, true);

    await canvasOf(page).click({ position: { x: 35, y: 18 } });
    await settle(page);
    await page.check("#plain");
    await expectText(page, "#stage .details", /Label of bob[^]*Constraints/);
    const [, position, count] = /^(\d+) of (\d+)/.exec(await page.innerText("#event"));
    assert.ok(Number(position) < Number(count), "Back was pressed");
  }));

test("without WebGL, the same scenes are SVG", () =>
  site.visit(
    async (page) => {
      await typeOver(page, prices);
      await expectAnswer(page, cheap, "0.25");
      await showView(page, "Membership");
      await expectText(page, "#stage .details", /Low/);
      await page.locator("#stage .details input").nth(1).press("End");
      await expectAnswer(page, cheap, "0.625");
      await showView(page, "Forest");
      await eventually(() => page.textContent("#stage svg"), /price = 50/);
    },
    { prepare: (page) => page.addInitScript(() => (HTMLCanvasElement.prototype.getContext = () => null)) },
  ));

test("the hierarchy folds, and the heat map ranks a concept's instances", () =>
  site.visit(async (page) => {
    await expectAnswer(page, verdi, "0.75");
    await showView(page, "Hierarchy");
    await expectText(page, "#hierarchy .details", /RooftopPool\s+0.8/);
    await page.getByRole("button", { name: "Below Spa" }).click();
    await eventually(
      async () => (await page.innerText("#hierarchy .details")).includes("RooftopPool"),
      false,
    );
    await showView(page, "Instances");
    await page.getByRole("button", { name: "GoodHotel", exact: true }).click();
    await expectText(
      page,
      "#instances .details",
      /^verdi\s+0.75\s+why\?\s+puccini\s+0.4\s+why\?\s+rossini\s+0.4\s+why\?$/,
    );
  }));

test("at phone width, no view is wider than the screen", () =>
  site.visit(
    async (page) => {
      await expectAnswer(page, verdi, "0.75");
      for (const [view, part] of [
        ["Guide", "#guide dl"],
        ["Membership", "#stage iframe"],
        ["Partitions", "#axioms table"],
        ["Absorption", "#steps table"],
      ]) {
        await showView(page, view);
        await page.waitForSelector(part);
        assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360, view);
      }
    },
    { viewport: { width: 360, height: 740 } },
  ));

test("the page explains itself in the first minute", () =>
  site.visit(async (page) => {
    await expectText(page, "#reading", "verdi counts as GoodHotel to at least 0.75.");
    await eventually(
      () => page.locator("#logic option").first().textContent(),
      "as in the text: Łukasiewicz",
    );
    await showView(page, "Why");
    await expectText(page, "#why .details", /Why at least 0\.75/);
    await showView(page, "Absorption");
    await expectText(page, "#step-card", /before/);
    assert.doesNotMatch(await page.innerText("#step-card"), /FILE/);
    await page.click("#compare-logics");
    await expectText(page, "#sheet tbody tr", /^\(min-instance\? verdi GoodHotel\)\s+0\.75\s+0\.\d+/);
  }));
