// A view shows the result of the present text and question, or says that it is at work.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import {
  ask,
  download,
  drop,
  eventually,
  expectAnswer,
  expectText,
  file,
  pigeonholes,
  settle,
  share,
  showView,
  startSite,
  typeOver,
  verdi,
} from "./site.js";

const site = await startSite();
after(() => site.close());

const escape = "(min-instance? x Escape)";

test("the table of solutions is that of the chosen query", () =>
  site.visit(async (page) => {
    await expectAnswer(page, verdi, "0.75");
    for (const [filter, count] of [
      ["", 3],
      ["FILTER(?p < 150)", 2],
    ]) {
      await ask(page, `SELECT * { ?h a :GoodHotel; # a comment\n :price ?p ${filter} }`);
      await settle(page);
      await page.click("#as-table");
      await eventually(() => page.locator("#sheet tbody tr", { hasText: /verdi|ini/ }).count(), count);
      await page.keyboard.press("Escape");
    }
  }));

test("no view shows the file before under the name of the next", () =>
  site.visit(async (page) => {
    await showView(page, "Hierarchy");
    await expectText(page, "#hierarchy .details", /RooftopPool/);
    await page.fill("#hierarchy-filter", "Roof");
    await drop(
      page,
      "hard.fdl",
      pigeonholes(14).replace("(instance x Escape 0.25)", "(implies Escape *bottom*)"),
    );
    await expectText(page, "#name", "hard.fdl");
    assert.doesNotMatch(await page.innerText("#views"), /Roof/);
    await page.click("#stop");
    await expectText(page, "#hierarchy", /Stopped/);
    assert.equal(await page.inputValue("#hierarchy-filter"), "");
  }));

test("after Stop, Hierarchy shows what was settled", () =>
  site.visit(async (page) => {
    await showView(page, "Hierarchy");
    const hard = pigeonholes(14)
      .replaceAll("(instance x (g-or Escape", "(implies Crowded (g-or")
      .replace(/\(instance x[^]*/, "(implies Dove Bird)");
    await drop(page, "hard.fdl", hard);
    await expectText(page, "#answers", /consistent/);
    await page.waitForTimeout(1500);
    await page.click("#stop");
    await expectText(page, "#hierarchy .banner", /^Stopped/);
    await page.fill("#hierarchy-filter", "Dov");
    await expectText(page, "#hierarchy .details", /Dove/);
  }));

test("Why explains a conflict, lets go of a deleted query, and marks lines where they now stand", () =>
  site.visit(async (page) => {
    await typeOver(page, "(instance a A 0.9)\n(instance a (not A) 0.5)\n(all-instances? A)");
    await expectText(page, "#answers", /inconsistent/);
    await page.locator("#answers .ask-why").first().click();
    await eventually(() => page.locator("#editor .cited").count(), 2);
    await typeOver(page, "(instance b B 0.6)\n(min-instance? b B)");
    await expectText(page, "#why h3", "(min-instance? b B): 0.6");
    await page.keyboard.press("Control+Home");
    await page.keyboard.insertText("(broken)\n\n");
    await expectText(page, "#status", /last good version/);
    await showView(page, "Guide");
    await showView(page, "Why");
    await expectText(page, "#why .details", /line 3/);
    assert.deepEqual(await page.locator("#editor .cited").allInnerTexts(), ["(instance b B 0.6)"]);
  }));

test("a warning on a query lasts as long as it is true", () =>
  site.visit(async (page) => {
    await typeOver(page, "(instance a Apple)");
    await expectAnswer(page, "(sat?)", /^1/);
    await ask(page, "(min-instance? a Appel)");
    await expectText(page, "#answers small", /did you mean 'Apple'/);
    await page.reload();
    await expectText(page, "#answers small", /did you mean 'Apple'/);
    await typeOver(page, "(instance a Appel)");
    await expectAnswer(page, "(min-instance? a Appel)", "1");
    assert.equal(await page.locator("#answers small").count(), 0);
  }));

test("a slow query has its row at once, holds up no other, ends with its × and stays stopped", () =>
  site.visit(async (page) => {
    await drop(page, "hard.fdl", pigeonholes(14));
    await expectAnswer(page, escape, "working…");
    await ask(page, "(max-instance? x Escape)");
    await expectAnswer(page, "(max-instance? x Escape)", "1");
    await page.getByLabel(`Stop ${escape}`).click();
    await page.locator(".cm-content").click();
    await page.keyboard.press("Control+End");
    await page.keyboard.insertText(" (instance y Other)");
    await settle(page);
    await expectAnswer(page, escape, "stopped");
    await ask(page, "(min-instance? x (g-or Escape Escape))");
    await expectText(page, "#status", /clashes/);
    await page.getByLabel("Remove (min-instance? x (g-or").click();
    await settle(page);
  }));

test("a comparison of logics can be stopped", () =>
  site.visit(async (page) => {
    await drop(page, "hard.fdl", `(define-fuzzy-logic zadeh) ${pigeonholes(14)}`);
    await expectText(page, "#status", /clashes/);
    await page.click("#stop");
    await expectAnswer(page, escape, /to 1$/);
    await page.click("#compare-logics");
    await page.click("#stop-sheet");
    await expectText(page, "#sheet", /Stopped/);
    await settle(page);
  }));

test("a link holds the forest's step, the feature, the ranked concept and the comparison", async () => {
  let link;
  let event;
  await site.visit(async (page) => {
    await page.selectOption("#subject", "distance");
    await showView(page, "Instances");
    await page.getByRole("button", { name: "Central", exact: true }).click();
    await showView(page, "Partitions");
    await page.selectOption("#compare", "rules none");
    await showView(page, "Forest");
    await expectText(page, "#event", /finished/);
    for (let i = 0; i < 3; i++) await page.keyboard.press("ArrowLeft");
    await settle(page);
    event = await page.innerText("#event");
    link = new URL(await share(page));
  });
  assert.doesNotMatch(event, /finished/);
  const check = async (page) => {
    await expectText(page, "#event", event);
    await showView(page, "Membership");
    await eventually(() => page.inputValue("#subject"), "distance");
    assert.equal(await page.inputValue("#ranked"), "Central");
    assert.equal(await page.inputValue("#compare"), "rules none");
  };
  await site.visit(check, { fragment: link.hash });
});

test("a download says what it lacks, and declares the encoding that it is in", () =>
  site.visit(async (page) => {
    const owl = `<?xml version="1.0" encoding="ISO-8859-1"?>
      <Ontology xmlns="http://www.w3.org/2002/07/owl#"><Declaration><Class IRI="http://example.org/Café"/></Declaration></Ontology>`;
    await page.setInputFiles("#file", file("old.owx", Buffer.from(owl, "latin1")));
    await expectText(page, "#name", "old.owx");
    await page.selectOption("#logic", "zadeh");
    assert.equal(await download(page, "text"), owl.replace("ISO-8859-1", "UTF-8"));
    await expectText(page, "#notice", /does not hold the logic that you chose/);
    await page.click("#new");
    await typeOver(page, "(instance a A 0.3) (min-instance? a A)");
    assert.match(await download(page, "csv"), /0\.3/);
  }));

test("Enter breaks the line, unless a completion was chosen", () =>
  site.visit(async (page) => {
    await typeOver(page, "(instance a Apple)\n");
    await settle(page);
    await page.keyboard.type("(implies App");
    await expectText(page, ".cm-tooltip-autocomplete li", "Apple");
    await page.keyboard.press("Enter");
    await page.keyboard.type("B)");
    assert.match(await download(page, "text"), /\(implies App\n\s*B\)/);
  }));

test("on a phone, a swipe over a slider scrolls and leaves the text alone", () =>
  site.visit(
    async (page) => {
      await page.check("#plain");
      const slider = page.getByRole("slider", { name: "LowPrice, break point 2 of 2" });
      await slider.scrollIntoViewIfNeeded();
      const { x, y, width, height } = await slider.boundingBox();
      const before = await page.evaluate(() => scrollY);
      const touch = await page.context().newCDPSession(page);
      const send = (type, ...touchPoints) => touch.send("Input.dispatchTouchEvent", { type, touchPoints });
      await send("touchStart", { x: x + 0.8 * width, y: y + height / 2 });
      for (let i = 1; i < 8; i++) await send("touchMove", { x: x + 0.8 * width, y: y + height / 2 + 12 * i });
      await send("touchEnd");
      await settle(page);
      assert.ok((await page.evaluate(() => scrollY)) < before);
      assert.match(await download(page, "text"), /left-shoulder\(0, 400, 60, 120\)/);
      await slider.press("ArrowRight");
      await eventually(() => download(page, "text"), /left-shoulder\(0, 400, 60, 121\)/);
    },
    { viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true },
  ));
