import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { patience, python, save, script, sfumato } from "./measure.js";
import { report } from "./report.js";

// The 14 queries of the Lehigh University Benchmark (Guo, Pan and Heflin, 2005), as patterns.
const department = "<www.Department0.University0.edu>";
const university = "<www.University0.edu>";
const lubmQueries = [
  "?x a :GraduateStudent; :takesCourse :GraduateCourse0",
  "?x a :GraduateStudent; :memberOf ?z; :undergraduateDegreeFrom ?y. ?y a :University. ?z a :Department; :subOrganizationOf ?y",
  "?x a :Publication; :publicationAuthor :AssistantProfessor0",
  `?x a :Professor; :worksFor ${department}; :name ?n; :emailAddress ?e; :telephone ?t`,
  `?x a :Person; :memberOf ${department}`,
  "?x a :Student",
  "?x a :Student; :takesCourse ?y. ?y a :Course. :AssociateProfessor0 :teacherOf ?y",
  `?x a :Student; :memberOf ?y; :emailAddress ?z. ?y a :Department; :subOrganizationOf ${university}`,
  "?x a :Student; :advisor ?y; :takesCourse ?z. ?y a :Faculty; :teacherOf ?z. ?z a :Course",
  "?x a :Student; :takesCourse :GraduateCourse0",
  `?x a :ResearchGroup; :subOrganizationOf ${university}`,
  `?x a :Chair; :worksFor ?y. ?y a :Department; :subOrganizationOf ${university}`,
  `?x a :Person. ${university} :hasAlumnus ?x`,
  "?x a :UndergraduateStudent",
];

/** So many copies of the department, which share the universities. */
function departments(text, count) {
  const lines = text.split("\n");
  const facts = lines.filter((line) => /^\((instance|related) /.test(line));
  const copies = Array.from({ length: count - 1 }, (_, copy) =>
    facts
      .map((line) => {
        const words = line.split(" ");
        for (const i of words[0] === "(related" ? [1, 2] : [1])
          if (!words[i].startsWith("www.University")) words[i] += `_${copy}`;
        return words.join(" ");
      })
      .join("\n"),
  );
  return [text, ...copies].join("\n");
}

export function select(files) {
  const lubm = files.find((file) => basename(file) === "lubm.txt");
  if (lubm === undefined) return;
  const file = save("lubm100.fdl", departments(readFileSync(lubm, "utf8"), 100));
  const queries = lubmQueries.map((pattern) => `SELECT * { ${pattern} }`);
  const times = ["classical", "lukasiewicz"].map((logic) =>
    JSON.parse(execFileSync(python("bench"), [script("queries.py"), file, logic, ...queries])),
  );
  const steps = ["reading", "consistency", ...queries.map((_, i) => `query ${i + 1}`)];
  report(
    "select",
    ["100 departments, ms", "Classical", "Łukasiewicz"],
    steps.map((step, i) => [step, times[0][i], times[1][i]]),
    2,
  );
}

export function rules() {
  const text = `(range price *real* 0 500) (range nights *real* 0 10) (range total *real* 0 5000)
    (rule (and (value ?h price ?p) (value ?h nights ?n) (multiply ?t ?p ?n)) (value ?h total ?t))
    (rule (and (related ?h ?m near) (instance ?m Museum) (value ?h total ?t) (less-than ?t 600)) (instance ?h Goal) 0.9)`;
  const rows = [5_000, 50_000, 500_000].map((size) => {
    const table = (name, header, row) =>
      save(name, [header, ...Array.from({ length: size }, (_, i) => row(i))].join("\n"));
    const files = [
      save("rules.fdl", text),
      table("hotels.csv", "id,price,nights", (i) => `h${i},${40 + ((i * 37) % 400)},${1 + (i % 7)}`),
      table(
        "near.csv",
        "subject,role,object,degree",
        (i) => `h${i},near,m${(i * 13) % (size / 10)},0.${5 + (i % 5)}`,
      ),
      table("museums.csv", "individual,concept,degree", (i) => `m${i % (size / 10)},Museum,0.${6 + (i % 4)}`),
    ];
    return [
      String(size),
      sfumato(["info", ...files], patience).time,
      sfumato(["instances", ...files, "Goal"], patience).time,
    ];
  });
  report("rules", ["Hotels", "`info`, ms", "`instances`, ms"], rows, 0);
}
