// Prints a table, and saves it as Markdown and as a dot plot on a logarithmic axis.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { results } from "./measure.js";

const colours = ["#2b6cc4", "#c8581a", "#1b8562", "#9a4bb5", "#a07800"];
const escaped = (text) => String(text).replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`);

function cell(value) {
  if (typeof value !== "number") return value;
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "n/a" : "unsettled";
  return value.toFixed(value >= 10 || Number.isInteger(value) ? 0 : 2);
}

function plot(header, rows, series) {
  const x = (value) => 250 + 100 * Math.log10(Math.max(1, value));
  const height = 60 + 18 * (rows.length + series);
  const text = (left, top, words, fill = "#222") =>
    `<text x="${left}" y="${top}" fill="${fill}">${escaped(words)}</text>`;
  const shapes = header
    .slice(1, series + 1)
    .map((title, i) => text(250, 18 + 18 * i, `● ${title}`, colours[i]));
  for (let tick = 1; tick <= 1e5; tick *= 10) {
    shapes.push(
      `<path d="M${x(tick)} ${14 + 18 * series}V${height - 30}" stroke="#ddd"/>`,
      text(x(tick) - 4, height - 12, tick),
    );
  }
  rows.forEach(([name, ...values], row) => {
    const y = 28 + 18 * (row + series);
    shapes.push(text(8, y + 4, name));
    values.slice(0, series).forEach((value, i) => {
      if (Number.isFinite(value))
        shapes.push(`<circle cx="${x(value).toFixed(1)}" cy="${y}" r="4" fill="${colours[i]}"/>`);
    });
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="820" height="${height}" font-family="sans-serif" font-size="12">
<rect width="820" height="${height}" fill="#fff"/>\n${shapes.join("\n")}\n</svg>\n`;
}

/** The first `series` columns of numbers are plotted. */
export function report(name, header, rows, series = 1) {
  const lines = [
    header,
    header.map((_, i) => (i === 0 ? "---" : "--:")),
    ...rows.map((row) => row.map(cell)),
  ];
  const table = `${lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n")}\n`;
  console.log(table);
  writeFileSync(join(results, `${name}.md`), table);
  writeFileSync(join(results, `${name}.svg`), plot(header, rows, series));
}
