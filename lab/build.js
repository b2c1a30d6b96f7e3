// node build.js OUT: bundles JupyterLab from the packages in package.json. `corec lab` runs this on first need.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { bundledPackages, noticesOf } from "./notices.js";
import { isLeftOut, withoutDeadItems } from "./site/omissions.js";

const HERE = fileURLToPath(new URL(".", import.meta.url));
const OUT = resolve(process.argv[2]);

const installed = (...path) => join(HERE, "node_modules", ...path);
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

/** Each package's `jupyterlab` field says what kind of extension it is, and where its settings' schemas are. */
const extensions = Object.keys(readJson(join(HERE, "package.json")).dependencies)
  .map((name) => readJson(installed(name, "package.json")))
  .filter(({ jupyterlab }) => jupyterlab?.extension || jupyterlab?.mimeExtension);

/** The module `corec:extensions`: all their styles, and their plugins by kind. */
function extensionsModule() {
  const ofKind = (kind) => extensions.flatMap(({ jupyterlab }, index) => (jupyterlab[kind] ? [`e${index}`] : []));
  return [
    ...extensions.filter((one) => one.styleModule).map(({ name, styleModule }) => `import "${name}/${styleModule}";`),
    ...extensions.map(({ name }, index) => `import e${index} from "${name}";`),
    `export const plugins = [${ofKind("extension")}].flat();`,
    `export const mimeExtensions = [${ofKind("mimeExtension")}].flat();`,
  ].join("\n");
}

/** What Lab's own bundler does by its configuration. */
const conventions = {
  name: "jupyterlab",
  setup({ onLoad, onResolve, resolve: locate }) {
    onResolve({ filter: /^corec:extensions$/ }, ({ path }) => ({ path, namespace: "generated" }));
    onLoad({ filter: /./, namespace: "generated" }, () => ({ contents: extensionsModule(), resolveDir: HERE }));
    onResolve({ filter: /^~/ }, ({ path, kind, resolveDir }) => locate(path.slice(1), { kind, resolveDir }));
    onLoad({ filter: /\.raw\.css$/ }, ({ path }) => ({ contents: readFileSync(path), loader: "text" }));

    // An SVG is text to JavaScript, and an address to CSS.
    onResolve({ filter: /\.svg([?#].*)?$/ }, async ({ path, kind, resolveDir }) => {
      if (kind !== "url-token") return undefined;
      const found = await locate(path.replace(/^~|[?#].*/g, ""), { kind: "import-statement", resolveDir });
      return { path: found.path, namespace: "picture" };
    });
    onLoad({ filter: /./, namespace: "picture" }, ({ path }) => ({ contents: readFileSync(path), loader: "file" }));

    // Split off, a CommonJS module has only `default`.
    onLoad({ filter: /mathjax-extension[\\/]lib[\\/]index\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(/import\('mathjax-full[^)]*\)/g, "$&.then((m) => m.default)"),
    }));

    onResolve({ filter: /^vega-embed$/ }, ({ importer }) =>
      importer.includes("vega5-extension") ? { path: join(HERE, "site", "vega.js") } : undefined,
    );
  },
};

const common = {
  absWorkingDir: HERE,
  bundle: true,
  minify: true,
  metafile: true,
  logLevel: "error",
  plugins: [conventions],
  loader: {
    ".svg": "text",
    ...Object.fromEntries([".png", ".gif", ".eot", ".ttf", ".woff", ".woff2"].map((ending) => [ending, "file"])),
  },
};

const site = await build({
  ...common,
  entryPoints: ["site/main.js"],
  outdir: OUT,
  format: "esm",
  splitting: true,
  inject: ["site/process.js"],
  // Diagrams in Markdown are left out, and with them half of the site's weight.
  external: ["mermaid", "@mermaid-js/*"],
  define: {
    global: "globalThis",
    "process.env.NODE_ENV": '"production"',
    __dirname: '""',
    __webpack_public_path__: '"/static/"',
    PACKAGE_VERSION: JSON.stringify(readJson(installed("mathjax-full", "package.json")).version),
  },
});

const themes = await build({
  ...common,
  entryPoints: extensions
    .filter(({ jupyterlab }) => jupyterlab.themePath)
    .map(({ name, jupyterlab }) => ({ in: installed(name, jupyterlab.themePath), out: `${name}/index` })),
  outdir: join(OUT, "themes"),
});

const bundled = [site, themes].flatMap(({ metafile }) => bundledPackages(metafile, HERE));
writeFileSync(join(OUT, "NOTICES.txt"), noticesOf("This JupyterLab", bundled));

const schemas = extensions.flatMap(({ name, version, jupyterlab: { schemaDir } }) =>
  (schemaDir ? readdirSync(installed(name, schemaDir)) : [])
    .map((file) => [`${name}:${file.replace(/\.json$/, "")}`, installed(name, schemaDir, file)])
    .filter(([id]) => !isLeftOut(id))
    .map(([id, file]) => [id, { version, schema: withoutDeadItems(readJson(file)) }]),
);
writeFileSync(join(OUT, "schemas.json"), JSON.stringify(Object.fromEntries(schemas)));
