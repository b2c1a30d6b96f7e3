import assert from "node:assert/strict";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { ENDLESS } from "../kernel/support.js";
import { connect, useServer } from "./support.js";

describe("kernels in Lab", () => {
  const lab = useServer();
  const open = async (path) => (await lab.call("POST", "/api/sessions", { path, kernel: { name: "corec" } })).json;

  it("run in the notebook's folder, outlive a page, and are interrupted, restarted and shut down", async () => {
    mkdirSync(lab.file("sub"));
    writeFileSync(lab.file("sub", "data.csv"), "v\n7\n");
    const [session, again] = await Promise.all([open("sub/a.ipynb"), open("sub/a.ipynb")]);
    const { id } = session.kernel;
    assert.equal(again.kernel.id, id);

    const first = await connect(lab, id);
    assert.equal(await first.run('x = csv("data.csv", "v")(0); x'), "7");
    first.socket.close();
    const [page, onlooker] = [await connect(lab, id), await connect(lab, id)];
    const endless = page.run(ENDLESS);
    await onlooker.until(({ content }) => /^Working/.test(content.data?.["text/plain"]));
    assert.equal((await lab.call("GET", `/api/kernels/${id}`)).json.execution_state, "busy");
    await lab.call("POST", `/api/kernels/${id}/interrupt`);
    assert.deepEqual([await endless, await page.run("x + 1")], ["Interrupted", "8"]);
    assert.ok(onlooker.received.every(({ channel }) => channel === "iopub"));

    onlooker.socket.send("no message");
    assert.equal((await once(onlooker.socket, "close"))[0], 1007);

    await lab.call("PATCH", "/api/contents/sub", { path: "moved" });
    await lab.call("PATCH", `/api/sessions/${session.id}`, { path: "moved/a.ipynb" });
    await lab.call("POST", `/api/kernels/${id}/restart`);
    assert.deepEqual([await page.run("x"), await page.run('csv("data.csv", "v")(0)')], ["NameError", "7"]);

    const closed = once(page.socket, "close");
    await lab.call("DELETE", `/api/sessions/${session.id}`);
    assert.deepEqual([(await closed)[0], (await lab.call("GET", "/api/kernels")).json], [1000, []]);
  });
});
