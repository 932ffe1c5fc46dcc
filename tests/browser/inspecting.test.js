import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { ask, expectAnswer, expectText, file, startSite, verdi } from "./site.js";

const site = await startSite();
after(() => site.close());

const menu = file("menu.ofn", readFileSync(new URL("../../examples/inspecting/menu.ofn", import.meta.url)));

test("a file with problems says so, and a fix can be applied and undone", async () => {
  await site.visit(async (page) => {
    await expectAnswer(page, verdi, "0.75");
    await page.setInputFiles("#file", menu);
    await page.click("text=Found 3 unsatisfiable classes with 1 root");
    await expectText(page, "#sheet tbody", /Worcester is unsatisfiable.*Inherited by Caesar, ChickenCaesar/s);
    await page
      .locator("#sheet")
      .getByRole("button", { name: /^Apply/ })
      .first()
      .click();
    await expectText(page, "#notice", /Applied the fix/);
    await ask(page, "Worcester SubClassOf Nothing");
    await expectAnswer(page, "(min-subs? *bottom* Worcester)", "0");
    await page.click("[data-view=ontology]");
    await page.selectOption("#compare-versions", "opened");
    await expectText(page, "#sheet tbody", /^− Worcester ⊑.*Caesar ⊑ \*bottom\*\s+1\s+0/s);
    await page.keyboard.press("Escape");
    await page.click("#notice >> text=Undo");
    await expectAnswer(page, "(min-subs? *bottom* Worcester)", "1");
  });
});

test("the query box completes a label and places a class expression, and Why speaks Manchester syntax", async () => {
  await site.visit(async (page) => {
    await expectAnswer(page, verdi, "0.75");
    await page.setInputFiles("#file", menu);
    await expectAnswer(page, "(sat?)", "1 (consistent)");
    await page.locator("#query").pressSequentially("'is m");
    await expectText(page, "#completions", /^is made with/);
    await page.keyboard.press("Tab");
    await page.keyboard.type("some Fsh");
    assert.equal(await page.inputValue("#query"), "'is made with' some Fsh");
    await page.keyboard.press("Enter");
    await expectText(page, "#remark", /Column 21.*did you mean 'Fish'/);
    await ask(page, "'is made with' some Fish");
    await expectAnswer(page, "sub: Nicoise", "1");
    await page.locator("#answers tr", { hasText: "sub: Nicoise" }).locator(".ask-why").click();
    await page.selectOption("#notation", "manchester");
    await expectText(page, "#why .content", /Anchovy SubClassOf Fish/);
  });
});
