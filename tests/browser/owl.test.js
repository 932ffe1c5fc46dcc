import assert from "node:assert/strict";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import { download, expectAnswer, expectText, file, startSite, verdi } from "./site.js";

const site = await startSite();
after(() => site.close());

const head = `@prefix : <http://example.org/t#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n`;
const main = `${head}<http://example.org/main> a owl:Ontology ; owl:imports <http://example.org/kinds> .\n:rex a :Dog .`;
const kinds = `${head}<http://example.org/kinds> a owl:Ontology .\n:Dog rdfs:subClassOf :K1 . :K1 rdfs:label "Animal" .`;

async function ask(page, query, expected) {
  await page.fill("#query", query);
  await page.keyboard.press("Enter");
  await expectAnswer(page, query, expected);
}

test("OWL files open together with their imports, which a link and a reload keep", async () => {
  let fragment;
  await site.visit(async (page) => {
    await expectAnswer(page, verdi, "0.75");
    await page.setInputFiles("#file", file("main.ttl", main));
    await expectText(page, "#problems", /Line 3: the import <http:\/\/example.org\/kinds> is missing/);
    await page.setInputFiles("#file", [file("kinds.ttl.gz", gzipSync(kinds)), file("main.ttl", main)]);
    await expectText(page, "#companions", /^kinds.ttl/);
    await page.selectOption("#names", "label");
    await expectAnswer(page, "(sat?)", /^1/);
    await ask(page, "(min-instance? rex Animal)", "1");
    await page.reload();
    await expectAnswer(page, "(min-instance? rex Animal)", "1");
    await page.click("#share");
    fragment = new URL(await page.inputValue("#link")).hash;
  });
  await site.visit((page) => expectAnswer(page, "(min-instance? rex Animal)", "1"), { fragment });
});

test("the ontology downloads in every syntax, and reduced", () =>
  site.visit(async (page) => {
    await expectAnswer(page, verdi, "0.75");
    await page.selectOption("#download", "as-crisp");
    await expectText(page, "#notice", /Cannot make hotels-crisp.ofn/);
    for (const syntax of ["owl", "owx", "ttl", "ofn", "fdl"]) {
      await page.setInputFiles("#file", file(`again.${syntax}`, await download(page, `as-${syntax}`)));
      await expectText(page, "#name", `again.${syntax}`);
      await expectAnswer(page, "(sat?)", /^1/);
      await ask(page, verdi, "0.75");
    }
    await page.setInputFiles(
      "#file",
      file("z.fdl", "(define-fuzzy-logic zadeh) (instance a A 0.3) (min-instance? a A)"),
    );
    await expectAnswer(page, "(min-instance? a A)", "0.3");
    assert.match(await download(page, "as-crisp"), /ClassAssertion\(\S*A\S*0\.3/);
  }));
