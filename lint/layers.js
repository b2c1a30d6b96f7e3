/** An ESLint rule that keeps imports running one way, between the folders of src/ and between files. Types count too. */
import { existsSync, readFileSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";

/** Lowest first. A folder may import those in the rows above its own. */
const LAYERS = [
  ["base"],
  ["numbers", "syntax"],
  ["data", "display", "streams"],
  ["calculus", "series"],
  ["algebra"],
  ["elements"],
  ["limits", "explain"],
  ["language"],
  ["extended"],
  ["library", "productivity"],
  ["views"],
  ["editor"],
  ["session"],
  ["live"],
  ["index.ts"],
];

const SOURCE = resolve(import.meta.dirname, "..", "src");
const folderOf = (file) => relative(SOURCE, file).split(sep)[0];
const heightOf = (file) => LAYERS.findIndex((row) => row.includes(folderOf(file)));
const targetOf = (file, specifier) => resolve(dirname(file), specifier.replace(/\.js$/, ".ts"));

function importsOf(file, known) {
  if (!known.has(file)) {
    const found = existsSync(file) ? [...readFileSync(file, "utf8").matchAll(/ from "(\.[^"]*)";/g)] : [];
    known.set(
      file,
      found.map(([, specifier]) => targetOf(file, specifier)),
    );
  }
  return known.get(file);
}

function problemWith(file, target, known) {
  if (folderOf(file) !== ".." && folderOf(target) !== folderOf(file) && !target.includes(`${sep}grammar${sep}`)) {
    if (heightOf(file) < 0) return `${folderOf(file)} has no place among the layers in lint/layers.js.`;
    if (heightOf(target) < 0 || heightOf(target) >= heightOf(file)) {
      return `${folderOf(file)} may not import ${folderOf(target)}.`;
    }
  }
  const reached = new Set([target]);
  for (const each of reached) for (const next of importsOf(each, known)) reached.add(next);
  return reached.has(file) ? "This import leads back to this file." : undefined;
}

export const layers = {
  create(context) {
    const known = new Map();
    return {
      "ImportDeclaration, ExportNamedDeclaration[source]"(node) {
        if (!node.source.value.startsWith(".")) return;
        const message = problemWith(context.filename, targetOf(context.filename, node.source.value), known);
        if (message) context.report({ node, message });
      },
    };
  },
};
