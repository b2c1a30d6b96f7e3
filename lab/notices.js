// The copyright notices that must go with copies of other packages. The worker, Lab and each page get those of what they hold.
import { existsSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** The folders of the packages that went into a bundle, from esbuild's `metafile`, whose paths start at `root`. */
export function bundledPackages({ inputs }, root) {
  const folders = Object.keys(inputs).map(
    (path) => /^(?:[\w()]{2,}:)?(.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+)/.exec(path)?.[1],
  );
  return folders.filter(Boolean).map((folder) => resolve(root, folder));
}

/** For packages that come as bundles of their own: their folders, and those of all that they depend on. */
export function withDependencies(packages, from) {
  const folders = new Set(packages.map((name) => installed(name, from)));
  for (const each of folders) {
    const names = Object.keys(manifestOf(each).dependencies ?? {}).filter((name) => !name.startsWith("@types/"));
    for (const name of names) folders.add(installed(name, each));
  }
  return [...folders];
}

function installed(name, from) {
  const folder = join(from, "node_modules", name);
  if (existsSync(folder)) return realpathSync(folder);
  if (dirname(from) === from) throw new Error(`${name} is not installed`);
  return installed(name, dirname(from));
}

/** A package with no licence file states its licence in its manifest, and often its copyright in its code. */
function noticeOf(folder) {
  const files = readdirSync(folder, { withFileTypes: true }).filter(
    (entry) => entry.isFile() && /^(licen[cs]e|copying|notice|copyright)/i.test(entry.name),
  );
  const texts = files.map(({ name }) => readFileSync(join(folder, name), "utf8").replace(/\r\n?/g, "\n").trim());
  if (texts.length > 0) return texts.join("\n\n");
  const { license, author, main = "index.js" } = manifestOf(folder);
  const entry = [main, `${main}.js`]
    .map((name) => join(folder, name))
    .find((path) => path.endsWith("js") && existsSync(path));
  const stated = entry && /Copyright (\(c\)|©|\d)[^\n*]{0,120}/i.exec(readFileSync(entry, "utf8"))?.[0].trim();
  const holder = author?.name ?? author ?? "its authors";
  return `${stated || `Copyright (c) ${holder}`}\nLicence: ${license}, whose text is at https://spdx.org/licenses/${license}`;
}

/** Packages with the same notice share it. */
export function noticesOf(subject, folders) {
  const names = new Map();
  for (const folder of [...new Set(folders)].sort()) {
    const [{ name, version }, notice] = [manifestOf(folder), noticeOf(folder)];
    names.set(notice, new Set(names.get(notice)).add(`${name} ${version}`));
  }
  const sections = [...names].map(([notice, packages]) => `${[...packages].join(", ")}\n\n${notice}\n`);
  return [`${subject} includes these packages, under their own licences.\n`, ...sections].join(`\n${"=".repeat(80)}\n`);
}
