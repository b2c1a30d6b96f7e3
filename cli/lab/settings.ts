/** What Lab keeps from one run to the next: its user's settings, and the tabs that were open in each folder. */
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isObject, type JsonObject } from "../../kernel/json.js";
import { replaceFile } from "../../src/data/replace.js";
import { DONE, json, Refusal, type Reply, type Route } from "./http.js";
import { hashOf } from "./models.js";

const SETTING = /^\/lab\/api\/settings\/(.+)$/;
const WORKSPACE = /^\/lab\/api\/workspaces\/([\w-]+)$/;

/** The site's build lists each plugin that has settings. Lab itself checks the user's text against the schema. */
type Schemas = Record<string, { readonly schema: JsonObject; readonly version: string }>;

export function settingsRoutes(site: string, home: string, root: string): Route[] {
  const schemas = JSON.parse(readFileSync(join(site, "schemas.json"), "utf8")) as Schemas;
  const [settings, workspaces] = [join(home, "settings"), join(home, "workspaces", hashOf(Buffer.from(root)))];
  const fileOf = (id: string): string => {
    if (!Object.hasOwn(schemas, id)) throw new Refusal(404, `there are no settings for ${id}`);
    return `${id.replace(/\W+/g, "-").replace(/^-/, "")}.json5`;
  };
  const setting = (id: string): JsonObject => ({ id, raw: read(settings, fileOf(id)) ?? "{}", ...schemas[id] });
  return [
    ["GET", /^\/lab\/api\/settings\/?$/, () => json({ settings: Object.keys(schemas).map(setting) })],
    ["GET", SETTING, ({ parts: [id] }) => json(setting(id))],
    ["PUT", SETTING, ({ parts: [id], body }) => write(settings, fileOf(id), body.text("raw"))],
    ["GET", WORKSPACE, ({ parts: [id] }) => json({ data: layout(read(workspaces, `${id}.json`)), metadata: { id } })],
    ["PUT", WORKSPACE, ({ parts: [id], body }) => write(workspaces, `${id}.json`, JSON.stringify(body.object("data")))],
  ];
}

function read(directory: string, name: string): string | undefined {
  return existsSync(join(directory, name)) ? readFileSync(join(directory, name), "utf8") : undefined;
}

function write(directory: string, name: string, text: string): Reply {
  mkdirSync(directory, { recursive: true, mode: 0o700 });
  replaceFile(name, directory, (descriptor) => writeFileSync(descriptor, text));
  return DONE;
}

/** A layout that cannot be read is no reason not to open. */
function layout(text = "{}"): JsonObject {
  try {
    const data: unknown = JSON.parse(text);
    return isObject(data) ? data : {};
  } catch {
    return {};
  }
}
