import { dice } from "./generators.js";
import { measure, patience, peakMemory, python, save, script, sfumato } from "./measure.js";
import { report } from "./report.js";

const table = (name, header, count, row) =>
  save(`${name}.csv`, [header, ...Array.from({ length: count }, (_, i) => row(i + 1).join()), ""].join("\n"));

const shop = `(define-fuzzy-logic zadeh)
(table buyers Buyer (key id)) (table goods Good (key id))
(table sales Sale (key id) (link buyer buyers) (link good goods))
(inverse bought buyer) (closed bought Refunded wait)
(range wait *real* 0 99) (range size *real* 0 99)
(define-fuzzy-concept Quick left-shoulder(0, 99, 3, 9))
(define-fuzzy-concept Small left-shoulder(0, 99, 10, 40))
(define-fuzzy-concept Most right-shoulder(0, 1, 0.4, 0.9))
(define-fuzzy-concept Dear right-shoulder(0, 999, 150, 350))
(define-fuzzy-concept Many right-shoulder(0, 999, 2, 8))
(define-feature quick (share bought (some wait Quick)))
(define-feature basket (avg bought price))
(define-feature small (count bought (some good (some size Small))))
(define-concept Goal (and Buyer (w-sum (0.3 (some quick Most)) (0.2 (some basket Dear)) (0.2 (some small Many))
  (0.2 (all bought (not Refunded))) (0.1 (not (some bought (missing wait)))))))`;

function writeShop(sales) {
  const { next } = dice(1);
  const upTo = (limit) => 1 + Math.floor(next() * limit);
  return [
    save("shop.fdl", shop),
    table("buyers", "id", sales / 10, (id) => [id]),
    table("goods", "id,size", sales / 100, (id) => [id, upTo(500) / 10]),
    table("sales", "id,buyer,good,price,wait,Refunded", sales, (id) => [
      id,
      upTo(sales / 10),
      upTo(sales / 100),
      upTo(50_000) / 100,
      next() < 0.03 ? "" : upTo(12),
      next() < 0.05 ? "yes" : "no",
    ]),
  ];
}

const column = ({ stdout }) =>
  stdout
    .split("\n")
    .slice(1, -1)
    .map((line) => Number(line.split("\t")[1]));
const total = (run) => column(run).reduce((sum, value) => sum + value, 0);
const peer = (...args) => measure(python("bench"), [script("linked.py"), ...args]);
const memoryOfPeer = (args) =>
  Number(
    /(\d+)\s*$/.exec(
      measure("/usr/bin/time", ["-f", "%M", python("bench"), script("linked.py"), ...args], { runs: 1 })
        .stderr,
    )?.[1],
  ) / 1024;

export function linked() {
  const rows = [100_000, 1_000_000].map((sales) => {
    const files = writeShop(sales);
    const args = ["instances", ...files, "Goal"];
    const own = sfumato(args, patience);
    const peers = ["pandas", "polars"].map((method) => peer(method, ...files.slice(1)));
    if (peers.some((other) => !(Math.abs(total(other) - total(own)) < 1e-3)))
      throw new Error("The degrees differ.");
    const memory = [peakMemory(args), memoryOfPeer(["pandas", ...files.slice(1)])];
    return [`${sales} sales`, own.time, ...peers.map(({ time }) => time), ...memory];
  });
  report("linked", ["ms", "Sfumato", "pandas", "Polars", "Sfumato, MB", "pandas, MB"], rows, 3);
}

const tipping = `(define-fuzzy-logic zadeh)
(range food *real* 0 10) (range service *real* 0 10) (range tip *real* 0 25)
(define-fuzzy-concept Poor left-shoulder(0, 10, 0, 5))
(define-fuzzy-concept Fair triangular(0, 10, 0, 5, 10))
(define-fuzzy-concept Good right-shoulder(0, 10, 5, 10))
(define-fuzzy-concept Low left-shoulder(0, 25, 0, 13))
(define-fuzzy-concept Medium triangular(0, 25, 0, 13, 25))
(define-fuzzy-concept High right-shoulder(0, 25, 13, 25))
(define-concept Tipping (or (and (or (some food Poor) (some service Poor)) (some tip Low))
  (and (some service Fair) (some tip Medium)) (and (or (some food Good) (some service Good)) (some tip High))))`;

export function centroids() {
  const count = 100_000;
  const { next } = dice(1);
  const mark = () => Math.floor(next() * 10_001) / 1000;
  const meals = table("meals", "id,food,service", count, (id) => [`m${id}`, mark(), mark()]);
  const own = sfumato(["defuzzify", save("tipping.fdl", tipping), meals, "Tipping", "tip"], patience);
  const values = column(own);
  const integrals = column(peer("integral", meals));
  const errorOf = (all) =>
    integrals.slice(0, all.length).reduce((most, value, i) => Math.max(most, Math.abs(value - all[i])), 0);
  const runs = [["Sfumato", own], ...["fuzzylite", "skfuzzy"].map((method) => [method, peer(method, meals)])];
  if (values.length !== count || !(errorOf(values) < 1e-3)) throw new Error("The centroids differ.");
  const rows = runs.map(([name, run]) => [name, run.time, errorOf(column(run)).toExponential(0)]);
  report("centroids", ["100,000 rows", "ms", "Greatest error"], rows, 1);
}
