import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const program = inProject("build/bin/sfumato");
export const results = inProject("build/bench");
export const script = (name) => inProject(`tests/bench/${name}`);
export const python = (environment) => inProject(`.deps/${environment}/bin/python`);
export const patience = Number(process.env.SFUMATO_BENCH_TIMEOUT ?? 60);
mkdirSync(join(results, "input"), { recursive: true });

/** Saves a generated input, and returns its path. */
export function save(name, text) {
  const path = join(results, "input", name);
  writeFileSync(path, text);
  return path;
}

/** A whole process: its best time in milliseconds, its exit status and its output. */
export function measure(command, args, { runs = 3, limit = 120 } = {}) {
  let best;
  // A long run is steady enough as it is.
  for (let run = 0; run < runs && !(best?.time > 2000); run++) {
    const start = performance.now();
    const { status, stdout, stderr } = spawnSync(command, args, {
      timeout: 1000 * limit,
      killSignal: "SIGKILL",
      maxBuffer: 1 << 30,
    });
    const time = performance.now() - start;
    if (!(best?.time < time))
      best = { time, status: status ?? Infinity, stdout: String(stdout), stderr: String(stderr) };
  }
  return best;
}

/**
 * Its time for a task: Infinity if it takes too long, and NaN if it does not get through the file, which its exit
 * status does not tell. It is given OWL/XML, since its reader of the functional syntax stops at the declaration of an
 * annotation property. With one worker it can hang.
 */
export function konclude(task, file) {
  const input = join(results, "input", "konclude.owx");
  if (measure(program, ["convert", file, "-o", input], { runs: 1 }).status !== 0) return NaN;
  // It would try to download the imports that could not be merged.
  save("konclude.owx", readFileSync(input, "utf8").replace(/<Import>.*<\/Import>/g, ""));
  const workers = String(Math.max(2, availableParallelism()));
  const args = [task, "-w", workers, "-i", input, "-o", join(results, "input", "konclude.xml")];
  const { status, time, stdout } = measure("Konclude", args, { limit: patience });
  if (status !== 0) return Infinity;
  return /\{error\}(?!.*Skipped parsing of not supported datatype)/.test(stdout) ? NaN : time;
}

/** In MB. */
export const peakMemory = (args) =>
  Number(
    /(\d+)\s*$/.exec(measure("/usr/bin/time", ["-f", "%M", program, ...args], { runs: 1 }).stderr)?.[1],
  ) / 1024;

/** The same for Sfumato, where the time is Infinity if an answer is only bounded, and NaN if the input is refused. */
export function sfumato(args, timeout, runs) {
  const result = measure(program, [...args, "--format", "tsv", "--timeout", String(timeout)], { runs });
  return { ...result, time: result.status < 2 ? result.time : result.status === 2 ? NaN : Infinity };
}
