/** Lab's Print, and Save and Export Notebook As. Nothing is run: an export shows the notebook as it was saved. */
import { basename, dirname, extname } from "node:path";
import { LANGUAGE_INFO } from "../../kernel/about.js";
import { joined, type Notebook } from "../notebook.js";
import type { Folder, Place } from "./folder.js";
import { json, Refusal, type Reply, type Request, type Route } from "./http.js";
import { bytesOf, notebookOf } from "./models.js";

interface Format {
  readonly output_mimetype: string;
  readonly extension: string;
  readonly write: (notebook: Notebook, place: Place, folder: Folder) => string | Promise<string>;
}

const FORMATS: Readonly<Record<string, Format>> = {
  html: { output_mimetype: "text/html", extension: ".html", write: page },
  script: { output_mimetype: LANGUAGE_INFO.mimetype, extension: LANGUAGE_INFO.file_extension, write: program },
};

export function exportRoutes(folder: Folder): Route[] {
  return [
    ["GET", /^\/api\/nbconvert$/, () => json(FORMATS)],
    ["GET", /^\/nbconvert\/([^/]+)\/(.+)$/, (request) => exported(folder, request)],
  ];
}

async function exported(folder: Folder, { parts: [kind, path] }: Request): Promise<Reply> {
  if (!Object.hasOwn(FORMATS, kind)) throw new Refusal(404, `there is no export to ${kind}`);
  const { output_mimetype: type, extension, write } = FORMATS[kind];
  const place = folder.existing(path);
  const headers = {
    "Content-Type": `${type}; charset=utf-8`,
    "Content-Disposition": `attachment; filename*=UTF-8''${encodeURIComponent(stem(place) + extension).replaceAll("'", "%27")}`,
  };
  return { status: 200, headers, body: await write(notebookOf(place, bytesOf(place)), place, folder) };
}

function stem({ name }: Place): string {
  return basename(name, extname(name));
}

/** Stored outputs may be anybody's, but the page's policy runs none of their scripts, and Lab prints it with all off. */
async function page(notebook: Notebook, place: Place, folder: Folder): Promise<string> {
  const { renderPage } = await import("../page/page.js");
  return renderPage(notebook, stem(place), {
    directory: dirname(place.location),
    mayRead: (file) => folder.holds(file),
  });
}

/** The cells of code, with the others as comments. */
function program({ cells }: Notebook): string {
  const texts = cells.map(({ cell_type: type, source }) => {
    const text = joined(source).trim();
    return type === "code" || text === "" ? text : text.replace(/^(?=.)/gm, "// ");
  });
  return `${texts.filter((text) => text !== "").join("\n\n")}\n`;
}
