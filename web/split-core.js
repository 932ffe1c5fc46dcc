// Splits the reasoner's WebAssembly in two: the functions that the page's first view runs, and the rest.
// Binaryen's wasm-split does that from a profile, which is taken here by making the same calls as the page.
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Sfumato } from "sfumato";

const path = (name) => fileURLToPath(new URL(name, import.meta.url));
const whole = path("../wasm/package/dist/core.wasm");
const instrumented = path("generated/instrumented.wasm");
const profile = path("generated/profile");
const wasmSplit = (...args) =>
  execFileSync("wasm-split", ["--enable-exception-handling", "--enable-mutable-globals", whole, ...args]);

function showFirstView(sfumato) {
  const [name] = readFileSync(path("../examples/index.txt"), "utf8").split("\n");
  const text = readFileSync(path(`../examples/${name}`), "utf8");
  const control = { onProgress: () => undefined, maxAnswers: 25 };
  sfumato.constants();
  const empty = sfumato.createReasoner();
  const reasoner = sfumato.createReasoner({ rules: "full" });
  reasoner.add(text, name, control);
  reasoner.reuse(empty);
  empty.dispose();
  reasoner.statedQueries().forEach((_, index) => reasoner.askStated(index, control));
  reasoner.summary();
  reasoner.plots();
  reasoner.controllers();
  for (const theme of ["light", "dark"])
    reasoner.drawPlot({ index: 0, theme, line: 0, width: 640.5, height: 380, cursor: 100, shapes: true });
}

wasmSplit("--instrument", "-o", instrumented);
let instance;
showFirstView(
  await Sfumato.load(async (imports) => {
    ({ instance } = await WebAssembly.instantiate(readFileSync(instrumented), imports));
    return instance;
  }),
);

// The profile goes into a page of memory of its own. Without room, the function only gives its size.
const pageSize = 65536;
const { __write_profile: writeProfile } = instance.exports;
const memory = Object.values(instance.exports).find((value) => value instanceof WebAssembly.Memory);
const size = writeProfile(0, 0);
const address = pageSize * memory.grow(Math.ceil(size / pageSize));
writeProfile(address, size);
writeFileSync(profile, new Uint8Array(memory.buffer, address, size));

// The prefix keeps the new exports apart from Emscripten's one-letter names.
wasmSplit(
  "--profile",
  profile,
  "--export-prefix=%",
  "-o1",
  path("generated/first.wasm"),
  "-o2",
  path("generated/rest.wasm"),
);
for (const file of [instrumented, profile]) rmSync(file);
