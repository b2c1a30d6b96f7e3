/** What a browser loads by address: Lab's page, the site's files, and the user's own. */
import { statSync } from "node:fs";
import { KERNEL_NAME, packagePath, VERSION } from "../../kernel/about.js";
import { Folder, type Place } from "./folder.js";
import { json, Refusal, type Reply, type Request, type Route } from "./http.js";
import { mimeType } from "./models.js";

const ASSETS = `/kernelspecs/${KERNEL_NAME}/`;

export function pageRoutes(folder: Folder, site: string, port: number): Route[] {
  const [built, assets] = [new Folder(site), new Folder(packagePath("kernel/assets"))];
  return [
    ["GET", /^\/$/, ({ query }) => ({ status: 302, headers: { Location: `/lab?${query.toString()}` } })],
    [
      "GET",
      /^\/(lab|doc)(?:\/workspaces\/([\w-]+))?(?:\/tree(?:\/(.*))?)?\/?$/,
      (request) => page(request, port, folder),
    ],
    ["GET", /^\/static\/(.+)$/, ({ parts }) => file(built.existing(parts[0]))],
    ["GET", new RegExp(`^${ASSETS}(.+)$`), ({ parts }) => file(assets.existing(parts[0]))],
    ["GET", /^\/files\/(.+)$/, ({ parts }) => file(folder.existing(parts[0]))],
    ["GET", /^\/api\/?$/, () => json({ version: VERSION })],
    ["GET", /^\/api\/me$/, () => json({ identity: identity(), permissions: {} })],
  ];
}

/**
 * Script runs only from the site and the kernel's assets: none that is inline, and none from the user's folder. So an
 * output can run none, even in a notebook that its user has trusted. Lab compiles its settings' schemas, hence the eval.
 */
function policy(port: number): string {
  const own = (scheme: string, path: string): string =>
    ["127.0.0.1", "localhost"].map((name) => `${scheme}://${name}:${port}${path}`).join(" ");
  return [
    "default-src 'none'",
    `script-src ${own("http", "/static/")} ${own("http", ASSETS)} 'unsafe-eval'`,
    `connect-src 'self' ${own("ws", "")}`,
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob: https:",
    "media-src 'self' data:",
    "font-src 'self' data:",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join("; ");
}

/** It holds no secret, since the cookie is enough to get it. Lab's entry point takes the token from the address. */
function page({ parts: [mode, workspace, treePath] }: Request, port: number, { root }: Folder): Reply {
  const config = {
    appName: "JupyterLab",
    corecVersion: VERSION,
    appUrl: "/lab",
    baseUrl: "/",
    settingsUrl: "/lab/api/settings",
    themesUrl: "/static/themes",
    treeUrl: "/lab/tree",
    extensionUrl: `${ASSETS}labextension.js`,
    mode: mode === "doc" ? "single-document" : "multiple-document",
    workspace: workspace || "default",
    treePath,
    serverRoot: root,
    appendToken: true,
    quitButton: true,
    notebookStartsKernel: true,
    untracked_message_types: ["interrupt_request"],
  };
  const body = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>JupyterLab</title>
<link rel="icon" href="${ASSETS}logo-svg.svg">
<link rel="stylesheet" href="/static/main.css">
<script id="jupyter-config-data" type="application/json">${JSON.stringify(config).replaceAll("<", "\\u003c")}</script>
<script type="module" src="/static/main.js"></script>
</head>
<body class="jp-ThemedContainer"></body>
</html>
`;
  const headers = { "Content-Type": "text/html; charset=utf-8", "Content-Security-Policy": policy(port) };
  return { status: 200, headers, body };
}

function file({ path, name, location }: Place): Reply {
  if (!statSync(location).isFile()) throw new Refusal(400, `${path} is not a file`);
  const type = name.endsWith(".ipynb") ? "application/json" : (mimeType(name) ?? "application/octet-stream");
  const headers = { "Content-Type": type.startsWith("text/") ? `${type}; charset=utf-8` : type };
  return { status: 200, headers, body: { file: location } };
}

function identity(): Record<string, string> {
  const name = process.env.USER ?? process.env.USERNAME ?? "you";
  return { username: name, name, display_name: name, initials: name.slice(0, 1).toUpperCase() };
}
