import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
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

const example = (path) =>
  file(path.split("/").at(-1), readFileSync(new URL(`../../examples/${path}`, import.meta.url)));

async function save(page, button) {
  const [saved] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
  return readFileSync(await saved.path(), "utf8");
}

test("Data links two tables by writing their statements, and saves the rows of one", async () => {
  await site.visit(async (page) => {
    await expectAnswer(page, verdi, "0.75");
    await page.setInputFiles("#file", [
      file(
        "r.fdl",
        "% é\n(define-feature n (count (inv buyer))) (implies (>= n 2) Regular)\n(all-instances? Regular)",
      ),
      file("buyers.csv", "id,town\n1,Pisa\n2,Pisa\n"),
      file("sales.csv", "id,buyer\n1,2\n2,2\n"),
    ]);
    await page.click("[data-view=data]");
    await page.selectOption("#data-table", "sales.csv");
    await page.selectOption("[aria-label='How buyer is read']", "a link to buyers");
    await expectText(
      page,
      "#editor",
      /\(table buyers \(key id\)\)\s*\(table sales \(key id\) \(link buyer buyers\)\)/,
    );
    await page.selectOption("#data-table", "buyers.csv");
    await expectText(page, "#data-rows", /Regular/);
    assert.equal(
      await save(page, "#save-rows"),
      "\uFEFFindividual,id,town,Regular,Regular_possible\nbuyers:1,1,Pisa,0,1\nbuyers:2,2,Pisa,1,1\n",
    );
  });
});

test("a row leads to its output curve, and all centroids can be saved", async () => {
  await site.visit(async (page) => {
    await expectAnswer(page, verdi, "0.75");
    await page.setInputFiles("#file", [example("controller.fdl"), example("tables/greenhouse.csv")]);
    await page.click("[data-view=data]");
    await page.click("[aria-label='The output curve of dawn']");
    await page.check("#plain");
    await expectText(page, "#stage", /centroid 10\.5/);
    assert.match(await save(page, "#save-outputs"), /\ndawn,10.5,0.9,\n/);
    await page.fill("#row", "dusk");
    await page.press("#row", "Enter");
    await expectText(page, "#inspector .hint", /no value of humidity/);
  });
});

test("Data repairs scores that have no model, and says what a row breaks", async () => {
  await site.visit(async (page) => {
    await expectAnswer(page, verdi, "0.75");
    await page.setInputFiles("#file", [example("photos/labels.fdl"), example("photos/scores.csv")]);
    await page.click("[data-view=data]");
    await expectText(page, "#data-rows tbody tr", /^basket.*0\.03 → 0.*0\.58/s);
    await expectText(page, "#data-axioms tbody tr", /\(disjoint Cat Dog\)\s+2/);
    await page.click("[aria-label='The conflict of window']");
    await expectText(page, "#data-axioms", /window changes by 0\.35.*\(and Indoors Outdoors\)/s);
    assert.doesNotMatch(await page.innerText("#data-axioms"), /disjoint/);
    assert.match(await save(page, "#save-repaired"), /\nsofa,0.945,0.945,0,0,0.9,0.1,0.002\n/);
    await page.click("#use-repaired");
    await expectText(page, "#data-columns", /Puppy/);
    await expectAnswer(page, "(sat?)", "1 (consistent)");
    await page.click("text=Take it back");
    await expectAnswer(page, "(sat?)", "inconsistent");
  });
});

test("an answer says what it would take, and stands beside another", async () => {
  await site.visit(async (page) => {
    await expectAnswer(page, verdi, "0.75");
    await page.getByRole("button", { name: verdi, exact: true }).click();
    await page.click("#what-if");
    await expectText(page, "#sheet .note", /0\.9/);
    await page.selectOption("#what-if-side", "At most");
    await page.fill("#what-if-degree", "0.2");
    await page.fill("#what-if-vary", "distance");
    await page.press("#what-if-vary", "Enter");
    await expectText(page, "#sheet tbody", /^distance\s+500\s+1050/);
    await page.fill("#what-if-vary", "distanse");
    await page.press("#what-if-vary", "Enter");
    await expectText(page, "#sheet .note", /did you mean 'distance'/);
    await page.keyboard.press("Escape");
    await page.click("#versus");
    await page.fill("#versus-other", "puccini");
    await page.press("#versus-other", "Enter");
    await expectText(page, "#sheet tbody", /^GoodHotel\s+0\.75\s+0\.4.*Central.*Affordable/s);
  });
});
