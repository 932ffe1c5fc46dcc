import assert from "node:assert/strict";
import { after, test } from "node:test";
import { download, drop, eventually, expectAnswer, expectText, showView, startSite, verdi } from "./site.js";

const site = await startSite();
after(() => site.close());

async function takeLesson(page, name) {
  await page.click("#to-guide");
  await page.locator("#lessons").getByRole("button", { name }).click();
}

test("the lesson on absorption colours a rule, tries others and counts what is saved", () =>
  site.visit(async (page) => {
    await takeLesson(page, "Absorption");
    await expectAnswer(page, "(min-instance? bo Reliable)", "0.6");
    await page.click("#lesson-next");
    await expectText(page, "#lesson", /2 of 4/);
    await expectText(page, "#step-card td .part", /Cook|owns/);
    await page.click("#try-rules");
    await expectText(page, "#sheet tbody", /Not allowed/);
    await page.keyboard.press("Escape");
    await page.click("#savings");
    await expectText(page, "#sheet tbody tr", /^none\s+2\s/);
    await page.keyboard.press("Escape");
    const next = await page.locator("#way button").last().innerText();
    await page.locator("#way button").last().click();
    await expectText(page, "#step-card h3", next);
    await showView(page, "Forest");
    await page.click("#view-program");
    await expectText(page, "#sheet tbody", /Subject To/);
  }));

test("a table shows its matching, sorts, scrolls through many rows and keeps markup as text", () =>
  site.visit(async (page) => {
    await takeLesson(page, "From a table");
    await expectText(page, "#data-rows tbody tr", /^fixie\s+480\s+9.5\s+0.906667/);
    await expectText(page, "#data-columns", /the value of the feature weight/);
    const rows = Array.from({ length: 3000 }, (_, i) => `b${i},${i / 2},12,<img src=x>`);
    await drop(page, "bikes.csv", ["id,price,weight,<b>", ...rows].join("\n"));
    await expectText(page, "#data-rows", /<b>.*<img src=x>/s);
    for (let i = 0; i < 2; i++)
      await page
        .locator("#data-rows")
        .getByRole("button", { name: /^price/ })
        .click();
    await expectText(page, "#data-rows tbody", /^\s*b2999\s+1499.5/);
    await page.locator("#data-rows .scroll").evaluate((list) => list.scrollTo(0, list.scrollHeight));
    await page.locator("#data-rows").getByLabel("Why: (min-instance? b0 GoodBike)").waitFor();
    assert.ok((await page.locator("#data-rows tr").count()) < 300);
    await page.getByRole("button", { name: "Show more of the 3,000" }).click();
    await expectText(page, "#answers tr:nth-child(100)", /GoodBike/);
    assert.match(await download(page, "csv"), /b2999 GoodBike/);
    await page.locator("#data-rows").getByLabel("Why: (min-instance? b0 GoodBike)").click();
    await expectText(page, "#why .details", /at least 0\.8/);
  }));

test("an OWL file opens as statements, which the views follow, and its labels can be dragged", () =>
  site.visit(async (page) => {
    await expectAnswer(page, verdi, "0.75");
    const label = 'AnnotationAssertion(rdfs:comment :Hotel "A place to sleep.")';
    const text = await download(page, "as-ofn");
    await drop(page, "hotels.ofn", text.replace(/\)\s*$/, `${label})`));
    await expectText(page, "#statements", /GoodHotel/);
    assert.equal(await page.isVisible("#editor"), false);
    await showView(page, "Instances");
    await page
      .locator("#statements")
      .getByRole("button", { name: /^Bargain ≐/ })
      .click();
    await eventually(() => page.inputValue("#ranked"), "Bargain");
    await showView(page, "Ontology");
    await page.locator("#entities").getByRole("button", { name: "Hotel", exact: true }).click();
    await expectText(page, "#annotation", "A place to sleep.");
    await showView(page, "Membership");
    await page.check("#plain");
    await page.locator("#stage input[type=range]:visible").first().fill("80");
    await expectText(page, "#statements", /LowPrice = left-shoulder\(0, 400, 80, 120\)/);
    assert.match(await download(page, "text"), /a=\\"80\\" b=\\"120/);
    await page.click("#switch-source");
    assert.equal(await page.isVisible("#editor"), true);
  }));

test("on a phone, the answers stay in sight of the curves", () =>
  site.visit(
    async (page) => {
      await expectAnswer(page, verdi, "0.75");
      await page.locator("#stage > *").waitFor();
      await page.locator("#stage").evaluate((stage) => stage.scrollIntoView());
      assert.ok((await page.evaluate(() => scrollY)) > 100);
      assert.equal((await page.locator("#results").boundingBox()).y, 0);
    },
    { viewport: { width: 390, height: 780 } },
  ));
