// Whatever is opened, closed or reloaded, the user's text, tables and queries can be reached again.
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
  reopen,
  settle,
  share,
  startSite,
  typeOver,
  verdi,
} from "./site.js";

const site = await startSite();
after(() => site.close());

const query = "(min-instance? me Mine)";
const mine = `% my own\n(instance me Mine 0.4)\n${query}`;
const rules = "(range price *real* 0 200) (implies (<= price 100) Cheap 0.9)\n(min-instance? inn Cheap)";

async function typeMine(page) {
  await typeOver(page, mine);
  await expectAnswer(page, query, "0.4");
}

test("a text outlasts a link, examples, files and a reload", () =>
  site.visit(async (page) => {
    await expectAnswer(page, verdi, "0.75");
    const link = await share(page);
    await typeMine(page);
    await ask(page, "(max-instance? me Mine)");
    await expectAnswer(page, "(max-instance? me Mine)", "1");
    await page.goto(link);
    await expectAnswer(page, verdi, "0.75");
    await page.reload();
    for (const name of ["family.fdl", "trips.ofn"]) await page.selectOption("#examples", name);
    await drop(page, "rules.fdl", rules);
    await expectText(page, "#name", "rules.fdl");
    await page.click("#new");
    await reopen(page, "% my own");
    await expectAnswer(page, "(max-instance? me Mine)", "1");
    assert.equal(await download(page, "text"), mine);
  }));

test("two tabs never write over each other", () =>
  site.visit(async (page) => {
    await typeMine(page);
    const other = await page.context().newPage();
    await other.goto(site.url);
    await expectAnswer(other, query, "0.4");
    await typeOver(other, "% from the other tab\n(sat?)");
    await other.close();
    await page.reload();
    await expectAnswer(page, query, "0.4");
    await reopen(page, "% from the other tab");
    await expectText(page, "#editor", /from the other tab/);
  }));

test("a large table outlasts an edit and a reload at once", () =>
  site.visit(async (page) => {
    await page.setInputFiles("#file", file("rules.fdl", rules));
    await expectAnswer(page, "(min-instance? inn Cheap)", "0");
    const rows = Array.from({ length: 6000 }, (_, i) => `h${i},150,${"long ".repeat(200)}`);
    await page.setInputFiles("#file", file("inns.csv", ["id,price,note", "inn,80,", ...rows].join("\n")));
    await expectAnswer(page, "(min-instance? inn Cheap)", "0.9");
    await typeOver(page, rules.replace("0.9", "0.8"));
    await page.reload();
    await expectAnswer(page, "(min-instance? inn Cheap)", "0.8");
  }));

test("a table with a bad cell is named, holds up nothing and can be removed", () =>
  site.visit(async (page) => {
    await typeOver(page, rules);
    await drop(page, "inns.csv", "id,price\ninn,dear\nritz,190\n");
    await expectText(page, "#status", "inns.csv has errors, so these answers are without it.");
    await typeOver(page, `${rules} (instance inn Cheap 0.3)`);
    await expectAnswer(page, "(min-instance? inn Cheap)", "0.3");
    await page.getByLabel("Remove inns.csv").click();
    await eventually(() => page.isVisible("#problems"), false);
  }));

test("a missing import joins, also when it is dropped on the plot", () =>
  site.visit(async (page) => {
    const prefix = "Prefix(:=<http://example.org/t#>)";
    await expectAnswer(page, verdi, "0.75");
    const frame = await (await page.waitForSelector("#stage iframe")).contentFrame();
    await frame.waitForSelector("canvas[data-placement]");
    await frame.evaluate((text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], "main.ofn"));
      document
        .querySelector("canvas")
        .dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }, `${prefix} Ontology(<http://example.org/main> Import(<http://example.org/kinds>) ClassAssertion(:Dog :rex))`);
    await expectText(page, "#problems", /is missing/);
    await drop(page, "k.ofn", `${prefix} Ontology(<http://example.org/kinds> SubClassOf(:Dog :Animal))`);
    await expectText(page, "#companions", /^k.ofn/);
    await drop(page, "animals.rq", "# all of them\nSELECT * {\n ?x a :Animal }");
    await expectAnswer(page, "?x = rex", "1");
    await expectText(page, "#name", "main.ofn");
  }));

test("Undo and Redo work, and a deleted document can be brought back", () =>
  site.visit(async (page) => {
    await typeMine(page);
    await page.click("#undo");
    await expectAnswer(page, verdi, "0.75");
    await page.click("#redo");
    await expectAnswer(page, query, "0.4");
    await page.click("#new");
    await settle(page);
    await page.click("#recent");
    await page.getByLabel("Delete hotels.fdl").click();
    await expectText(page, "#documents .hint", /none yet/);
    await page.keyboard.press("Escape");
    await page.getByRole("button", { name: "Bring it back" }).click();
    await expectAnswer(page, query, "0.4");
  }));

test("without storage the page says so, and keeps documents while it is open", () =>
  site.visit(
    async (page) => {
      await typeMine(page);
      await expectText(page, "#notice", /will not keep this document/);
      await page.selectOption("#examples", "family.fdl");
      await reopen(page, "% my own");
      await expectAnswer(page, query, "0.4");
    },
    {
      prepare: (page) =>
        page.addInitScript(
          () =>
            (IDBFactory.prototype.open = () => {
              throw new DOMException("denied", "SecurityError");
            }),
        ),
    },
  ));
