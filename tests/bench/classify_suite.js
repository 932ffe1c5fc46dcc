import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { gunzipSync } from "node:zlib";
import { classifyWith } from "./java_peers.js";
import { konclude, measure, patience, program, python, save, script, sfumato } from "./measure.js";
import { toOwl } from "./owl.js";
import { report } from "./report.js";
import { read } from "./suites.js";

/** One ontology as it came, in OWL's functional syntax if it can be, and in the fuzzyDL language. */
export function inBothSyntaxes(file) {
  if (!/\.ofn(\.gz)?$/.test(file)) {
    try {
      return { own: file, owl: save("peers.ofn", toOwl(read(file))), fdl: file };
    } catch {
      return { own: file, fdl: file };
    }
  }
  const owl = save("peers.ofn", file.endsWith(".gz") ? gunzipSync(readFileSync(file)) : read(file));
  const fdl = save("converted.fdl", "");
  measure(program, ["convert", owl, "-o", fdl], { runs: 1 });
  return { own: owl, owl, fdl };
}

export function geometricMean(ratios) {
  const finite = ratios.filter((ratio) => ratio > 0 && ratio < Infinity);
  return Math.exp(finite.reduce((sum, ratio) => sum + Math.log(ratio), 0) / finite.length);
}

export const withOwlFiles = (files, all) => [...files, ...all.filter((file) => /\.ofn(\.gz)?$/.test(file))];

function rustdl(file) {
  const { status, stdout } = measure(python("peer"), [script("classify.py"), file], {
    runs: 1,
    limit: patience,
  });
  return status === Infinity ? Infinity : status === 0 ? Number(stdout) : NaN;
}

const otherPeers = {
  ELK: (file) => classifyWith("elk", file),
  HermiT: (file) => classifyWith("hermit", file),
  rustdl,
};

function compare(name, inputs, peers) {
  const figures = inputs.map((file) => {
    const { own, owl } = inBothSyntaxes(file);
    const times = [(input) => konclude("classification", input), ...Object.values(peers)].map((peer) =>
      owl ? peer(owl) : NaN,
    );
    const classical = sfumato(["classify", own, "--logic", "classical"], patience).time;
    return { row: [basename(file), ...times, classical, classical / times[0]], peer: times[0], classical };
  });
  const reasoners = ["Konclude", ...Object.keys(peers), "Sfumato"];
  const header = ["classify, ms", ...reasoners, "Sfumato ÷ Konclude"];
  report(
    name,
    header,
    figures.map(({ row }) => row),
    reasoners.length,
  );
  const ratios = figures
    .filter(({ peer }) => Number.isFinite(peer))
    .map(({ peer, classical }) => classical / peer);
  const summary = [
    ["files that Konclude settles", ratios.length],
    ["of those, left unsettled", ratios.filter((ratio) => ratio === Infinity).length],
    ["mean ratio", geometricMean(ratios)],
    ["greatest ratio", Math.max(...ratios.filter(Number.isFinite))],
    [
      "files that neither settles",
      figures.filter(({ peer, classical }) => peer === Infinity && classical === Infinity).length,
    ],
  ];
  report(`${name}-summary`, ["Sfumato ÷ Konclude", `${inputs.length} files`], summary, 0);
}

export const classify = (files, all) => compare("classify", withOwlFiles(files, all), {});
export const peers = (files, all) => compare("peers", withOwlFiles(files, all), otherPeers);
