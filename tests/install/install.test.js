// What ./run package made, and the two ways for another CMake project to use the library.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "sfumato with spaces "));
after(() => rmSync(scratch, { recursive: true }));

const run = (program, args, options) =>
  execFileSync(program, args, { encoding: "utf8", stdio: "pipe", ...options });
const packaged = (ending) =>
  join(
    root,
    "build/packages",
    readdirSync(join(root, "build/packages")).find((name) => name.endsWith(ending)),
  );
const manual = readFileSync(join(root, "docs/library.md"), "utf8");
const blocks = (language, page = manual) =>
  [...page.matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, "g"))].map((match) => match[1]);

/** Builds the manual's program after these lines of CMake, and checks what it prints. */
function buildExample(name, lines, ...options) {
  const [example] = blocks("cpp");
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "main.cpp"), example);
  writeFileSync(
    join(folder, "CMakeLists.txt"),
    `cmake_minimum_required(VERSION 3.22)\nproject(hotels CXX)\nadd_executable(hotels main.cpp)\n${lines}`,
  );
  run("cmake", [
    "-S",
    folder,
    "-B",
    join(folder, "build"),
    "-G",
    "Ninja",
    "-DCMAKE_DISABLE_FIND_PACKAGE_Qt6=ON",
    ...options,
  ]);
  run("cmake", ["--build", join(folder, "build"), "--parallel", String(availableParallelism())]);
  assert.equal(run(join(folder, "build/hotels"), []).trim(), /\/\/ (verdi.*)/.exec(example)[1]);
}

test("find_package finds an installed library", () => {
  run("cmake", ["--install", join(root, "build"), "--prefix", join(scratch, "prefix")]);
  buildExample("found", blocks("cmake")[0], `-DCMAKE_PREFIX_PATH=${join(scratch, "prefix")}`);
});

test("FetchContent builds the last commit from a git URL", () => {
  const commit = run("git", ["rev-parse", "HEAD"], { cwd: root }).trim();
  buildExample("fetched", blocks("cmake")[1].replace("main)", `${commit})`), `-DSFUMATO_URL=file://${root}`);
});

test("the .deb holds programs that run, their man page, completion and desktop files", () => {
  const usr = join(scratch, "deb/usr");
  run("dpkg-deb", ["--extract", packaged(".deb"), join(scratch, "deb")]);
  assert.match(run("dpkg-deb", ["--field", packaged(".deb"), "Depends"]), /libglpk40/);
  assert.match(
    run(join(usr, "bin/sfumato"), [join(usr, "share/doc/sfumato/examples/hotels.fdl")]),
    /verdi +0\.75/,
  );
  assert.match(
    run(join(usr, "bin/sfumato-gui"), ["--version"], { env: { QT_QPA_PLATFORM: "offscreen" } }),
    /sfumato-gui \d/,
  );
  assert.match(
    run("zcat", [join(usr, "share/man/man1/sfumato.1.gz")]),
    /\.SH SFUMATO EXPLAIN[^]*\\-\\-count/,
  );
  for (const file of ["applications/sfumato.desktop", "icons/hicolor/scalable/apps/sfumato.svg"])
    assert.ok(existsSync(join(usr, "share", file)), file);

  const script =
    'source "$1"; COMP_WORDS=("${@:2}"); COMP_CWORD=$(($# - 2)); _sfumato "$2" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[*]}"';
  const complete = (...words) =>
    run(
      "bash",
      [
        "-c",
        script,
        "-",
        join(usr, "share/bash-completion/completions/sfumato"),
        join(usr, "bin/sfumato"),
        ...words,
      ],
      { cwd: usr },
    ).trim();
  assert.equal(complete("cl"), "classify");
  assert.equal(complete("classify", "--all"), "--all-pairs");
  assert.equal(complete("x.fdl", "--logic", "z"), "zadeh");
});

test("the site and the npm package are whole", () => {
  assert.match(run("tar", ["-tzf", packaged(".tgz")]), /dist\/core\.wasm/);
  assert.match(run("zip", ["-sf", packaged(".zip")]), /index\.html/);
});

// In a page of the manual, a console block is commands after "$ ", each with the lines that it prints.
for (const page of [
  "README.md",
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
]) {
  const text = readFileSync(join(root, page), "utf8");
  if (blocks("console", text).length === 0) continue;
  test(`${page} prints what it says`, () => {
    const cwd = mkdtempSync(join(scratch, "manual"));
    run("cp", ["-r", join(root, "examples"), cwd]);
    for (const block of blocks("lisp", text)) {
      const name = /^% (\S+\.fdl)\n/.exec(block)?.[1];
      if (name) writeFileSync(join(cwd, name), block);
    }
    for (const [, name, table] of text.matchAll(/^```csv (\S+)\n([^]*?)```/gm))
      writeFileSync(join(cwd, name), table);
    for (const [, command, expected] of blocks("console", text).flatMap((block) => [
      ...block.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm),
    ])) {
      const printed = run("bash", ["-c", `${command} 2>&1 || true`], {
        cwd,
        env: { PATH: `${join(root, "build/bin")}:/usr/bin:/bin` },
      });
      assert.equal(printed, expected, command);
    }
  });
}
