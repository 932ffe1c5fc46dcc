// Takes the README's screenshots from the built page and app. Run it through ./run pictures.
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expectAnswer, expectText, startSite, verdi } from "../tests/browser/site.js";

const path = (relative) => fileURLToPath(new URL(`../${relative}`, import.meta.url));

const site = await startSite();
await site.visit(
  async (page) => {
    await expectAnswer(page, verdi, "0.75");
    await page.locator("#answers tr", { hasText: verdi }).getByText("why?").click();
    await expectText(page, "body", /Why at least 0\.75/);
    await page.screenshot({ path: path("docs/images/page.png") });
  },
  { viewport: { width: 1366, height: 768 } },
);
await site.close();

const folder = mkdtempSync(join(tmpdir(), "sfumato-"));
execFileSync(path("build/bin/desktop_tests"), ["--gtest_filter=Desktop.Tour"], {
  env: { ...process.env, SFUMATO_SCREENSHOTS: folder },
});
copyFileSync(join(folder, "hotels-Forest.png"), path("docs/images/desktop.png"));
copyFileSync(join(folder, "hotels-Absorption.png"), path("docs/images/absorption.png"));
rmSync(folder, { recursive: true });
