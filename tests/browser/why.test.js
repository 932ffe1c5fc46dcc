import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { after, test } from "node:test";
import { eventually, expectAnswer, expectText, showView, startSite, typeOver, verdi } from "./site.js";

const site = await startSite();
after(() => site.close());

const why = (page, query) => page.getByRole("button", { name: `Why: ${query}` }).click();
const cited = (page) => page.locator("#editor .cited").allInnerTexts();

test("why? opens a tree that folds, and marks its axioms", () =>
  site.visit(async (page) => {
    await expectAnswer(page, verdi, "0.75");
    await typeOver(
      page,
      "(instance a A 0.9)\n(implies A C 0.8)\n(implies A B)\n(implies B C 0.8)\n(min-instance? a C)",
    );
    await expectAnswer(page, "(min-instance? a C)", "0.7");
    await why(page, "(min-instance? a C)");
    await expectText(page, "#why .details", /a : C ≥ 0.7\s*0.9 \+ 0.8 − 1[^]*verified against every axiom/);
    assert.deepEqual(await cited(page), ["(instance a A 0.9)", "(implies A C 0.8)"]);

    await page
      .locator("#why summary")
      .first()
      .click({ position: { x: 5, y: 8 } });
    assert.doesNotMatch(await page.innerText("#why .details"), /0.9 \+ 0.8/);
    await page.click("#another");
    await eventually(async () => (await cited(page)).length, 4);
    await page.click("#another");
    await expectText(page, "#another", "There is no other reason");

    await showView(page, "Hierarchy");
    await why(page, "(min-subs? B A)");
    await eventually(() => cited(page), ["(implies A B)"]);
    const [file] = await Promise.all([page.waitForEvent("download"), page.click("#save-proof")]);
    const proof = Buffer.concat(await (await file.createReadStream()).toArray()).toString();
    assert.match(proof, /min-subs\? B A/);
    assert.equal(execFileSync("z3", ["-in"], { input: proof, encoding: "utf8" }), "unsat\n");
  }));
