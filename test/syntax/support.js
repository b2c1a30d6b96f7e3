import assert from "node:assert/strict";
import { CorecError } from "#src/base/errors";
import { initialSettings } from "#src/base/settings";
import { parse } from "#src/syntax/parse";

export function items(text, settings = {}) {
  return parse({ text }, { ...initialSettings(), ...settings });
}

/** An expression with every grouping made explicit. */
export function bracketed(node) {
  switch (node.kind) {
    case "name":
      return node.name;
    case "number":
      return node.text;
    case "boolean":
    case "string":
      return JSON.stringify(node.value);
    case "apply": {
      const options = node.options.map(({ name, value }) => `${name.name}=${bracketed(value)}`);
      return `${bracketed(node.callee)}(${[...node.args.map(bracketed), ...options].join(", ")})`;
    }
    case "if":
      return `(if ${bracketed(node.condition)} then ${bracketed(node.whenTrue)} else ${bracketed(node.whenFalse)})`;
    case "not":
      return `(not ${bracketed(node.operand)})`;
    case "negate":
      return `(-${bracketed(node.operand)})`;
    case "tail":
      return `(${bracketed(node.operand)}${"^".repeat(node.count)})`;
    default: {
      const operator = node.kind === "pointwise" ? `[${node.operator}]` : node.operator;
      return `(${bracketed(node.left)} ${operator} ${bracketed(node.right)})`;
    }
  }
}

export function failureOf(text, settings) {
  try {
    items(text, settings);
  } catch (error) {
    if (error instanceof CorecError) return error;
    throw error;
  }
  return assert.fail(`${JSON.stringify(text.slice(0, 80))} was accepted`);
}
