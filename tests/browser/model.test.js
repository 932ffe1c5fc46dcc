// Drives the page at random, beside a model of what the user has made. Nothing of that may be lost, and each view must
// equal that of a fresh page which is given the same. SFUMATO_EFFORT multiplies the number of seeds.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import {
  ask,
  download,
  drop,
  eventually,
  expectText,
  reopen,
  settle,
  share,
  showView,
  startSite,
  typeOver,
} from "./site.js";

const site = await startSite();
after(() => site.close());

const views = [
  "Why",
  "Membership",
  "Forest",
  "Partitions",
  "Absorption",
  "Hierarchy",
  "Instances",
  "Ontology",
  "Data",
];

class User {
  /** Each has a first line of its own, by which it is found again. */
  documents = [];
  made = 0;

  constructor(page, seed) {
    Object.assign(this, { page, state: seed });
  }

  below(limit) {
    this.state = (this.state * 48271) % 2147483647;
    return Math.floor(this.state / 7) % limit;
  }

  pick(options) {
    return options[this.below(options.length)];
  }

  writeText() {
    const name = () => this.pick(["A", "B", "C", "D"]);
    const degree = () => (1 + this.below(9)) / 10;
    const axioms = Array.from({ length: 2 + this.below(3) }, () =>
      this.pick([
        `(instance a ${name()} ${degree()})`,
        `(implies ${name()} (some R ${name()}) ${degree()})`,
        `(implies (and A (some f Low)) ${name()})`,
        `(implies ${name()} ${name()} ${degree()})`,
      ]),
    );
    const datatype = `(range f *real* 0 99) (define-fuzzy-concept Low left-shoulder(0, 99, ${this.below(40)}, 60))`;
    return [
      `% text ${++this.made}.`,
      datatype,
      ...axioms,
      "(instance a A 0.5)",
      `(min-instance? a ${name()})`,
    ].join("\n");
  }

  begin(document) {
    this.current = { table: "", queries: [], logic: "", ...document };
    this.documents.push(this.current);
  }

  async edit() {
    const text = this.writeText();
    if (this.current) this.current.text = text;
    else this.begin({ text });
    await typeOver(this.page, text);
  }

  acts = {
    edit: () => this.edit(),
    startNew: async () => {
      await this.page.click("#new");
      this.current = undefined;
      await this.edit();
    },
    passByExamples: async () => {
      for (const name of ["family.fdl", "hotels.fdl"]) await this.page.selectOption("#examples", name);
      await this.acts.goBack();
    },
    dropFile: async () => {
      this.begin({ text: this.writeText() });
      await drop(this.page, "dropped.fdl", this.current.text);
      await this.awaitText();
    },
    dropTable: async () => {
      const name = `row${++this.made}`;
      this.current.table = `id,f\na,${this.below(99)}\n${name},${this.below(99)}\n`;
      await drop(this.page, "t.csv", this.current.table);
      await expectText(this.page, "#notice", /Added t.csv/);
      await this.page.getByRole("button", { name: "Dismiss" }).click();
    },
    askQuery: async () => {
      const query = `(max-instance? a (not ${this.pick(["A", "B", "C"])}))`;
      if (!this.current.queries.includes(query)) this.current.queries.push(query);
      await ask(this.page, query);
      await this.page.getByLabel(`Remove ${query}`).waitFor();
    },
    chooseLogic: () =>
      this.page.selectOption("#logic", (this.current.logic = this.pick(["", "zadeh", "goedel"]))),
    look: () => showView(this.page, this.pick(views)),
    reload: async () => {
      await this.page.reload();
      await this.awaitText();
    },
    followLink: async () => {
      await this.page.goto(await share(this.page));
      await expectText(this.page, "#notice", /^Opened/);
      this.begin({ ...structuredClone(this.current) });
      await this.edit();
    },
    goBack: async () => {
      this.current = this.pick(this.documents);
      await reopen(this.page, this.current.text.split("\n")[0]);
      await this.awaitText();
    },
  };

  awaitText() {
    return eventually(
      () => this.page.locator(".cm-line").first().innerText(),
      this.current.text.split("\n")[0],
    );
  }
}

async function read(page) {
  await settle(page);
  const panel = page.locator("[role=tabpanel]:visible");
  return [
    await page.innerText("#answers"),
    await panel.innerText(),
    await panel.locator("svg:visible").allTextContents(),
  ];
}

const prepare = (page) => page.addInitScript(() => localStorage.setItem("sfumato.plain", "true"));

async function compareWithFreshPage({ page, current }) {
  const seen = await read(page);
  const { hash } = new URL(await share(page));
  const fields = new URLSearchParams(hash.slice(1));
  assert.deepEqual([fields.getAll("query"), fields.get("logic") ?? ""], [current.queries, current.logic]);
  assert.equal(fields.has("file"), current.table !== "");
  assert.equal(await download(page, "text"), current.text);
  await site.visit((fresh) => eventually(() => read(fresh), seen), { fragment: hash, prepare });
}

for (let seed = 1; seed <= 2 * Number(process.env.SFUMATO_EFFORT ?? 1); seed++) {
  test(`random use loses nothing and shows nothing old, seed ${seed}`, (context) =>
    site.visit(
      async (page) => {
        const user = new User(page, 7919 * seed);
        const done = [];
        context.after(() => context.diagnostic(done.join(" ")));
        await user.edit();
        for (let step = 1; step <= 30; step++) {
          done.push(user.pick([...Object.keys(user.acts), "edit", "look", "look"]));
          await user.acts[done.at(-1)]();
          if (step % 3 === 0) await compareWithFreshPage(user);
        }
        await page.reload();
        for (user.current of user.documents) {
          await reopen(page, user.current.text.split("\n")[0]);
          await user.awaitText();
          await compareWithFreshPage(user);
        }
      },
      { prepare },
    ));
}
