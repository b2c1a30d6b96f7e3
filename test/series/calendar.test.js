import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { examples, Notebook } from "../support/session.js";
import { useFolder } from "../support/folder.js";

describe("the calendar", () => {
  const folder = useFolder();
  examples([
    ['time("2024-01-31 09:00")', "1706691600"],
    ['time("31.1.2024 10:00:00.25+01:00") - time("2024-01-31T09:00Z")', "1/4 ≈ 0.25"],
    ['time("01/02/2024", dates="dmy") == time("2024-02-01")', "true"],
    ['time("2024-02-01", zone="CET") - time("2024-02-01")', "-3600"],
    ['time("09:30")', "34200"],
    ['time("01/02/2024")', "DataError"],
    ['time("2023-02-29")', "DataError"],
    ['time("")', "DataError"],
    ["time(5)", "TypeError"],
    ['hour(0, zone="Mars")', "TypeError"],
    ["take(year(-1/2 + nat()), 2)", "[1969, 1970]"],
    ['take(day(time("2024-02-28") + 86400*nat()), 3)', "[28, 29, 1]"],
    ['take(month(time("1900-02-28") + 86400*nat()), 2)', "[2, 3]"],
    ['take(weekday(time("2024-01-06") + 86400*nat()), 3)', "[6, 7, 1]"],
    ['hour(0, zone="-07:00")', "17"],
    ["hour(float(7200))", "2.0"],
    ['year(time("2024-02-29") + 10**20*146097*86400) - 4*10**22', "2024"],
    ["table(dates(nat()/3), n=2)", /0 +1970-01-01T00:00:00Z\n1 +1970-01-01T00:00:00.333333333Z$/],
    ["table(dates(float(-0.1) + nat()), n=1)", /1969-12-31T23:59:59.9Z$/],
    ["table(every(2, dates(1/nat())), n=2)", /undefined\n.*00:00:00.5Z$/],
  ]);

  it("keeps the zone in which a column was written, through `save` and back", async () => {
    const directory = folder.path;
    writeFileSync(join(directory, "log.csv"), "time,v\n2024-01-31 23:30+05:30,1\n2024-02-01 00:15:00.5+05:30,2\n");
    const notebook = new Notebook({ directory });
    assert.equal(await notebook.text('t = csv("log.csv", "time"); take(hour(t), 2)'), "[23, 0]");
    assert.equal(await notebook.text("take(day(t + 1800), 2)"), "[1, 1]");
    assert.equal(await notebook.text('take(hour(t, zone="UTC"), 2)'), "[18, 18]");
    await notebook.text('save("o.csv", dates(t), t); save("o.jsonl", dates(t))');
    const lines = (name) => readFileSync(join(directory, name), "utf8").split("\n");
    assert.equal(lines("o.csv")[2], "2024-02-01T00:15:00.5+05:30,1706726700.5");
    assert.deepEqual(JSON.parse(lines("o.jsonl")[0]), { "dates(t)": "2024-01-31T23:30:00+05:30" });
    assert.equal(await notebook.text('take(csv("o.csv", 1) - jsonl("o.jsonl") + csv("o.csv", 2) - t, 2)'), "[0, 0]");
  });

  it("makes a time axis of `dates`", async () => {
    const axis = async (times) => (await new Notebook().text(`plot(nat(), x=${times})`)).split("\n").slice(-3).join();
    assert.match(await axis('dates(time("2024-01-01") + 86400*nat())'), /Jan/);
    assert.doesNotMatch(await axis('time("2024-01-01") + 86400*nat()'), /Jan/);
  });
});
