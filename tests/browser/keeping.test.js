import assert from "node:assert/strict";
import { after, test } from "node:test";
import { download, expectAnswer, expectText, showView, startSite, typeOver, verdi } from "./site.js";

const site = await startSite();
after(() => site.close());

const text =
  "% Łódź\n(implies (and A B) C 0.9)\n(implies C D)\n(instance a (and A B) 0.8)\n(min-instance? a A)";

async function expectWholeSession(page) {
  await expectAnswer(page, "(min-instance? a D)", "0.8");
  await expectText(page, "#counter", /^2 of /);
  assert.equal(await page.inputValue("#logic"), "zadeh");
  assert.equal(await page.inputValue("#absorption .rules"), "paper");
  assert.equal(await download(page, "text"), text);
}

async function makeSession(page) {
  await typeOver(page, text);
  await page.selectOption("#logic", "zadeh");
  await expectAnswer(page, "(min-instance? a A)", "0.8");
  await page.fill("#query", "(min-instance? a D)");
  await page.keyboard.press("Enter");
  await showView(page, "Absorption");
  await page.selectOption("#absorption .rules", "paper");
  await expectText(page, "#counter", /^1 of /);
  await page.click("#next");
  await expectWholeSession(page);
}

test("a share link holds the text, the options and the step", async () => {
  let link;
  await site.visit(async (page) => {
    await makeSession(page);
    await page.click("#share");
    link = new URL(await page.inputValue("#link"));
  });
  assert.equal(link.search, "", "only the fragment is kept from the host");
  await site.visit(expectWholeSession, { fragment: link.hash });
});

test("the session survives a reload", () =>
  site.visit(async (page) => {
    await makeSession(page);
    await page.reload();
    await expectWholeSession(page);
  }));

// These two are as format 1 wrote them, and must never be edited.
const fields =
  "v=1&name=towns.fdl&logic=zadeh&rules=paper&view=absorption&step=2&query=%28min-instance%3F+a+D%29&text=";
const packed =
  "eJxTVTjaeHhzytFdXBqZuQU5manFChqJeSkKjgpOmgrOCgZ6lpoIGWcFFxAvr7gkMS85VSERSamBnoUml0ZuZp4uTNpeIVHBURMA640dWQ";

test("a link of format 1 opens whole", () =>
  site.visit(expectWholeSession, { fragment: `#${fields}${packed}` }));

test("a stored session of format 1 opens whole", () =>
  site.visit(expectWholeSession, {
    prepare: (page) =>
      page.addInitScript((stored) => localStorage.setItem("sfumato.session", stored), `${fields}\n${text}`),
  }));

for (const [fragment, message] of [
  [`#${fields}${packed.slice(0, -9)}`, /link is damaged/],
  ["#v=99&text=", /newer Sfumato/],
]) {
  test(`a bad link says: ${message.source}`, () =>
    site.visit(
      async (page) => {
        await expectText(page, "#notice", message);
        await expectAnswer(page, verdi, "0.75");
      },
      { fragment },
    ));
}

test("the colours follow the system until one is chosen", () =>
  site.visit(
    async (page) => {
      await expectAnswer(page, verdi, "0.75");
      assert.equal(await page.getAttribute("html", "data-theme"), "dark");
      await page.click("#theme");
      await page.reload();
      await expectAnswer(page, verdi, "0.75");
      assert.equal(await page.getAttribute("html", "data-theme"), "light");
    },
    { colorScheme: "dark" },
  ));
