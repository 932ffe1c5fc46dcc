import assert from "node:assert/strict";
import { after, test } from "node:test";
import { download, expectAnswer, expectText, file, startSite, verdi } from "./site.js";

const site = await startSite();
after(() => site.close());

const rules = "(range price *real* 0 200) (implies (<= price 100) Cheap 0.9)\n(min-instance? inn Cheap)";

test("a table joins the ontology, is scored and fitted, and can be taken back", async () => {
  await site.visit(async (page) => {
    await expectAnswer(page, verdi, "0.75");
    await page.setInputFiles("#file", file("rules.fdl", rules));
    await expectAnswer(page, "(min-instance? inn Cheap)", "0");
    await page.setInputFiles("#file", file("inns.csv", "id;Price\ninn;80,5\nritz;190\nlodge;120\n"));
    await expectText(page, "#companions", /^inns.csv/);
    await expectAnswer(page, "(min-instance? inn Cheap)", "0.9");
    assert.match(await download(page, "degrees"), /^\uFEFFindividual,Cheap\ninn,0.9\n/);
    assert.match(await download(page, "milp"), /answer - x\(inn,Cheap\) >= 0/);
    await page.click("#fit");
    await expectText(page, "#editor", /LowPrice left-shoulder\(0, 200, 81, 120\)/);
    await page.click("text=Take it back");
    await expectAnswer(page, "(min-instance? inn Cheap)", "0");
  });
});

test("the query box ranks the rows of a SPARQL query, and what follows can be saved", async () => {
  await site.visit(async (page) => {
    await expectAnswer(page, verdi, "0.75");
    await page.fill("#query", "SELECT ?h { ?h a :GoodHotel }");
    await page.press("#query", "Enter");
    await expectAnswer(page, "?h = verdi", "0.75");
    await page.click("#as-table");
    await expectText(page, "#sheet tbody", /verdi\s+0.75/);
    await page.keyboard.press("Escape");
    assert.match(await download(page, "as-inferred"), /GoodHotel/);
  });
});

test("a table's encoding and decimal mark can be chosen", async () => {
  await site.visit(async (page) => {
    await expectAnswer(page, verdi, "0.75");
    await page.setInputFiles("#file", file("rules.fdl", `${rules} (min-instance? Łódź Cheap)`));
    await expectAnswer(page, "(min-instance? Łódź Cheap)", "0");
    await page.setInputFiles(
      "#file",
      file("t.csv", Buffer.from("id;price\n\xA3\xF3d\x9F;1,250\n", "latin1")),
    );
    await expectText(page, "#notice", /£ódŸ/);
    await page.selectOption("#encoding", "windows-1250");
    await expectText(page, "#problems", /ambiguous/);
    await page.selectOption("#decimal-mark", ",");
    await expectAnswer(page, "(min-instance? Łódź Cheap)", "0.9");
  });
});
