/** What Lab's Help menu opens: the manual, and a copy of the tour. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../../kernel/about.js";
import { COPIES, copyExamples, RECORD } from "../examples.js";
import { Folder } from "./folder.js";
import { json, type Reply, type Route } from "./http.js";
import { bytesOf } from "./models.js";

export function helpRoutes(folder: Folder): Route[] {
  return [
    ["GET", /^\/help\/([\w-]+\.md)$/, ({ parts }) => manualPage(parts[0])],
    ["POST", /^\/api\/tour$/, () => json({ path: copyOfTour(folder) })],
  ];
}

async function manualPage(name: string): Promise<Reply> {
  const docs = new Folder(packagePath("docs"));
  const cells = [{ cell_type: "markdown", source: String(bytesOf(docs.existing(name))) }];
  const { renderPage } = await import("../page/page.js");
  const body = renderPage({ metadata: {}, cells }, name, { directory: docs.root });
  return { status: 200, headers: { "Content-Type": "text/html; charset=utf-8" }, body };
}

/** The folder that Lab serves may be the copies' own, as it is after `corec tour`. */
function copyOfTour(folder: Folder): string {
  const { path, location } = folder.place(existsSync(join(folder.root, RECORD)) ? "" : COPIES);
  copyExamples(location);
  return folder.place(`${path}/tour.ipynb`).path;
}
