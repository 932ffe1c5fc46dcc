// ELK and HermiT, from Maven Central. Each has a class path of its own, since they want different OWL APIs.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inProject, measure, patience } from "./measure.js";

const peers = {
  elk: ["io.github.liveontologies", "elk-owlapi", "0.6.0", "org.semanticweb.elk.owlapi.ElkReasonerFactory"],
  hermit: [
    "net.sourceforge.owlapi",
    "org.semanticweb.hermit",
    "1.4.5.519",
    "org.semanticweb.HermiT.ReasonerFactory",
  ],
};

function install(name) {
  const [group, artifact, version] = peers[name];
  const folder = inProject(`.deps/${name}-${version}`);
  const classPath = `${folder}:${folder}/target/dependency/*`;
  if (existsSync(join(folder, "Classify.class"))) return classPath;
  const coordinates = (g, a, v) =>
    `<groupId>${g}</groupId><artifactId>${a}</artifactId><version>${v}</version>`;
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    join(folder, "pom.xml"),
    `<project><modelVersion>4.0.0</modelVersion>${coordinates("sfumato", name, "1")}
<dependencies><dependency>${coordinates(group, artifact, version)}</dependency></dependencies></project>\n`,
  );
  execFileSync("mvn", ["--quiet", "--batch-mode", "dependency:copy-dependencies"], {
    cwd: folder,
    stdio: "inherit",
  });
  execFileSync("javac", ["-cp", classPath, "-d", folder, inProject("tests/bench/Classify.java")], {
    stdio: "inherit",
  });
  return classPath;
}

/** In milliseconds: Infinity if it takes too long, and NaN if it refuses the file. */
export function classifyWith(name, file) {
  const { status, stdout } = measure("java", ["-cp", install(name), "Classify", peers[name][3], file], {
    runs: 1,
    limit: patience,
  });
  return status === Infinity ? Infinity : Number(/^time (.*)$/m.exec(stdout)?.[1]);
}
