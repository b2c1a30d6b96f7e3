import assert from "node:assert/strict";
import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { openSocket, THEMES, useServer } from "./support.js";

const EVENTS = "/api/events/subscribe";

const API = [
  ["GET", "/api"],
  ["GET", "/api/me"],
  ["GET", "/api/contents"],
  ["POST", "/api/contents", { type: "notebook" }],
  ["PUT", "/api/contents/new.txt", { type: "file", format: "text", content: "" }],
  ["DELETE", "/api/contents/notes.txt"],
  ["GET", "/api/kernelspecs"],
  ["POST", "/api/kernels", {}],
  ["POST", "/api/sessions", { path: "a.ipynb" }],
  ["GET", `/lab/api/settings/${THEMES}`],
  ["PUT", "/lab/api/workspaces/default", { data: {} }],
  ["POST", "/api/shutdown"],
];
const LINKS = ["/lab", "/lab/tree/notes.txt", "/static/main.js", "/files/notes.txt", "/kernelspecs/corec/mode.js"];

describe("who the Lab server answers", () => {
  const lab = useServer();
  beforeEach(() => writeFileSync(lab.file("notes.txt"), "private"));

  async function assertRefused(requests, headers, message) {
    for (const [method, path, body] of requests) {
      const { status, json } = await lab.call(method, path, body, headers);
      assert.equal(status, 403, `${method} ${path}`);
      assert.match(json.message, message);
    }
    assert.deepEqual([readdirSync(lab.root), (await lab.call("GET", "/api/kernels")).json], [["notes.txt"], []]);
  }
  const everything = [...API, ...LINKS.map((path) => ["GET", path])];

  async function earnCookie() {
    const { headers } = await lab.call("GET", `/lab?token=${lab.token}`, undefined, { authorization: null });
    assert.match(headers["set-cookie"][0], /HttpOnly/);
    return headers["set-cookie"][0].split(";")[0];
  }

  it("listens on loopback only", () => assert.equal(lab.server.address.address, "127.0.0.1"));

  it("wants the token for everything", async () => {
    await assertRefused(everything, { authorization: null }, /needs the token/);
    for (const wrong of ["", "x", lab.token.slice(1), `${lab.token}0`]) {
      await assertRefused(everything.slice(0, 3), { authorization: `token ${wrong}` }, /token/);
    }
  });

  it("makes a long new token for each run", async () => {
    const first = lab.token;
    await lab.server.close();
    await lab.start();
    assert.match(lab.token, /^[0-9a-f]{48}$/);
    await assertRefused(everything, { authorization: `token ${first}` }, /earlier run/);
  });

  it("lets the cookie open links and no more, and gives no token for it", async () => {
    const headers = { authorization: null, cookie: `other=1; ${await earnCookie()}` };
    assert.ok(!headers.cookie.includes(lab.token));
    for (const path of LINKS) {
      const { status, text } = await lab.call("GET", path, undefined, headers);
      assert.deepEqual([status, text.includes(lab.token)], [200, false], path);
    }
    await assertRefused(API, headers, /needs the token/);
    assert.equal(await openSocket(lab, EVENTS, { headers: { cookie: headers.cookie } }), 403);
    await assertRefused([["GET", LINKS[0]]], { ...headers, cookie: `${headers.cookie}0` }, /needs the token/);
  });

  it("takes the browser's ticket once", async () => {
    const path = `/lab/tree/notes.txt?ticket=${lab.server.guard.newTicket()}`;
    await assertRefused([["GET", `${path}0`]], { authorization: null }, /needs the token/);
    const { headers } = await lab.call("GET", path, undefined, { authorization: null });
    assert.equal(headers.location, `${lab.origin}/lab/tree/notes.txt?token=${lab.token}`);
    await assertRefused([["GET", path]], { authorization: null }, /needs the token/);
  });

  it("refuses another Host, even with the token", async () => {
    const { port } = lab.server.address;
    for (const host of [`example.invalid:${port}`, `localhost.example.invalid:${port}`, `localhost:${port + 1}`]) {
      await assertRefused(everything, { host }, /answers only as 127\.0\.0\.1/);
    }
    assert.equal((await lab.call("GET", "/api/contents", undefined, { host: `localhost:${port}` })).status, 200);
  });

  it("refuses another Origin, even with the token, and invites none", async () => {
    for (const origin of ["http://example.invalid", "null", `http://127.0.0.1:${lab.server.address.port + 1}`]) {
      await assertRefused([...everything, ["OPTIONS", "/api/contents"]], { origin }, /only its own pages/);
    }
    const { status, headers } = await lab.call("GET", "/api/contents", undefined, { origin: lab.origin });
    assert.deepEqual([status, headers["access-control-allow-origin"]], [200, undefined]);
  });

  it("holds a socket to the token, the Host and the Origin", async () => {
    for (const path of [EVENTS, "/api/kernels/any/channels"]) {
      const withToken = `${path}?token=${lab.token}`;
      assert.equal(await openSocket(lab, path), 403);
      assert.equal(await openSocket(lab, `${path}?token=wrong`), 403);
      assert.equal(await openSocket(lab, withToken, { origin: "http://example.invalid" }), 403);
      assert.equal(await openSocket(lab, withToken, { headers: { host: "example.invalid" } }), 403);
    }
    assert.equal(await openSocket(lab, `/api/kernels/any/channels?token=${lab.token}`), 404);
    (await openSocket(lab, `${EVENTS}?token=${lab.token}`, { origin: lab.origin })).close();
  });

  it("lets Lab's page run only the site's scripts, and a served file none", async () => {
    const { headers, text } = await lab.call("GET", `/lab/tree/${encodeURIComponent("</script><b>")}`);
    const scripts = /script-src ([^;]*)/.exec(headers["content-security-policy"])[1].split(" ");
    assert.deepEqual(
      scripts.filter((source) => !/^http:\/\/[\w.]+:\d+\/(static|kernelspecs\/corec)\/$/.test(source)),
      ["'unsafe-eval'"],
    );
    assert.match(headers["content-security-policy"], /default-src 'none'.*frame-ancestors 'none'/);
    assert.ok(!text.includes("<b>"));

    for (const name of ["page.html", "picture.svg"]) {
      writeFileSync(lab.file(name), "<script></script>");
      const { headers } = await lab.call("GET", `/files/${name}`);
      assert.deepEqual([headers["content-security-policy"], headers["x-content-type-options"]], ["sandbox", "nosniff"]);
    }
  });

  it("says what is wrong with a bad request, and goes on", async () => {
    const file = { type: "file", format: "text", content: "" };
    for (const [method, path, body, status, message] of [
      ["GET", "/nothing", undefined, 404, /nothing at \/nothing/],
      ["PUT", "/api/kernels", {}, 405, /does not take PUT/],
      ["GET", "/api/contents/%E0%A4", undefined, 400, /broken % escape/],
      ["GET", "/api/contents/a%00b", undefined, 400, /null character/],
      ["GET", "/api/contents/missing", undefined, 404, /there is no missing/],
      ["GET", "*", undefined, 400, /start with a slash/],
      ["PUT", "/api/contents/a", "{", 400, /not valid JSON/],
      ["PUT", "/api/contents/a", "[]", 400, /not a JSON object/],
      ["PUT", "/api/contents/a", { ...file, content: 1 }, 400, /"content" must be a string/],
      ["PUT", "/api/contents/a", { ...file, format: "base64", content: "?" }, 400, /not base64/],
      ["PUT", "/api/contents/a", { ...file, type: "link" }, 400, /"type" must be/],
      ["PUT", "/api/contents/a", { type: "notebook", content: {} }, 400, /not a notebook/],
      ["PUT", "/api/contents/no/a", file, 400, /folder does not exist/],
      ["PUT", `/api/contents/${"a".repeat(300)}`, file, 400, /name is too long/],
      ["POST", "/api/sessions", { path: "a", kernel: { name: "python3" } }, 400, /runs only Corec/],
      ["POST", "/api/kernels/none/restart", undefined, 404, /no kernel none/],
      ["PUT", "/lab/api/settings/constructor", { raw: "{}" }, 404, /no settings for constructor/],
    ]) {
      const reply = await lab.call(method, path, body);
      assert.equal(reply.status, status, `${method} ${path}: ${reply.text}`);
      assert.match(reply.json.message, message);
    }
    const huge = await lab.call("PUT", "/api/contents/a", undefined, { "content-length": 1e9 });
    assert.deepEqual([huge.status, existsSync(lab.file("a"))], [413, false]);
    const page = await lab.call("GET", "/lab", undefined, { authorization: null, accept: "text/html" });
    assert.match(page.text, /^Corec: this needs the token; open the address/);
  });
});
