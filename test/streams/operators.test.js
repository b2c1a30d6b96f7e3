import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { packagePath } from "#kernel/about";
import { useFolder } from "../support/folder.js";
import { examples } from "../support/session.js";

const RULES = {
  noun: '"even part"',
  rule: '"even"',
  reach: '() => ({ shape: "prefix" })',
  element: "(node, index, reading) => reading.request(node.operands[0], index)",
  copies: "true",
  stationary: "true",
  strict: "true",
  identity: "() => []",
  notation: '() => ({ form: "call", name: "even" })',
};

describe("a new operator", () => {
  const folder = useFolder();

  it("compiles with every rule, and with none left out", () => {
    const node = JSON.stringify(packagePath("dist/src/streams/node.js"));
    const recordWithout = (missing) => {
      const rules = Object.entries(RULES).flatMap(([name, text]) => (name === missing ? [] : `${name}: ${text}`));
      return `export const without_${missing}: Operator<"even"> = { kind: "even", ${rules.join(", ")} };`;
    };
    const path = join(folder.path, "even.mts");
    const header = `import type { Operator } from ${node}; declare module ${node} { interface Parameters { even: undefined } }`;
    writeFileSync(path, [header, ...["nothing", ...Object.keys(RULES)].map(recordWithout)].join("\n"));
    const options = { strict: true, module: ts.ModuleKind.NodeNext, lib: ["lib.es2023.d.ts"], types: [] };
    const program = ts.createProgram([path], options);
    const missing = program
      .getSemanticDiagnostics(program.getSourceFile(path))
      .map(
        ({ messageText }) => /Property '(\w+)' is missing/.exec(ts.flattenDiagnosticMessageText(messageText, " "))?.[1],
      );
    assert.deepEqual(missing, Object.keys(RULES));
  });
});

describe("options", () => examples([["plot(nat(), n=1, n=2)", "SyntaxError"]]));
