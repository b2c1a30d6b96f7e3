/**
 * Tells functions of numbers from functions of streams, by how their text uses each parameter. Plain operators take
 * both, so `sq(n) = n*n` says nothing, and needs nothing said: on a stream it works as it stands.
 */
import type { Callee } from "../../calculus/calls.js";
import type { Builtin } from "../../language/builtin.js";
import { isComparison } from "../../numbers/operations.js";
import { stronglyConnected } from "../../streams/graph.js";
import { isStream, OtherValue, type Value } from "../../streams/node.js";
import type { Application, Expression, Name } from "../../syntax/ast.js";
import { childrenOf, isFree, type Part } from "../../syntax/walk.js";
import type { Program, Text } from "./program.js";

/** Uses of a parameter, and contexts of an expression, as bits. Within a stream's elements, either sort will do. */
const [EITHER, NUMBER, RESULT, STREAM] = [0, 1, 2, 4];
/** Further bits for what an expression gives. With neither `STREAM` nor `UNKNOWN`, it is a number or a boolean. */
const [UNKNOWN, TRUTH] = [8, 16];

const MOST_ROUNDS = 12;

interface Signature {
  uses: readonly number[];
  gives: number;
}

export class Sorts {
  private readonly signatures = new Map<Text, Signature>();

  constructor(private readonly program: Program) {}

  /** Whether a call gives numbers or booleans as long as those are what its result is made from. */
  givesScalar(callee: Callee): boolean {
    return (this.signatureOf(callee).gives & (STREAM | UNKNOWN)) === 0;
  }

  givesStream(callee: Callee): boolean {
    return (this.signatureOf(callee).gives & STREAM) !== 0;
  }

  givesTruth(callee: Callee): boolean {
    return (this.signatureOf(callee).gives & TRUTH) !== 0;
  }

  /** Whether this call gives a stream, or passes on one that it is given. */
  givesStreamFor(callee: Callee, args: readonly Value[]): boolean {
    const { uses } = this.signatureOf(callee);
    return this.givesStream(callee) || args.some((value, at) => isStream(value) && (uses[at] & RESULT) !== 0);
  }

  /** Whether a stream for some parameter would make this a function of numbers that is applied to a stream. */
  isOfNumbers(callee: Callee): boolean {
    return (
      this.liftedAmong(
        callee,
        callee.parameters.map(() => true),
      ).length > 0
    );
  }

  /** The arguments to take element by element, given which are streams. None unless one stands for a number. */
  liftedAmong(callee: Callee, areStreams: readonly boolean[]): number[] {
    if (!this.givesScalar(callee)) return [];
    const { uses } = this.signatureOf(callee);
    const places = [...uses.keys()].filter((at) => areStreams[at] && uses[at] !== EITHER && !(uses[at] & STREAM));
    return places.some((at) => uses[at] & NUMBER) ? places : [];
  }

  private signatureOf(callee: Callee): Signature {
    const { program, signatures } = this;
    const root = program.textOf(callee);
    if (signatures.has(root)) return signatures.get(root)!;
    const unseen = (text: Text): Text[] => program.mentioned(text).filter((other) => !signatures.has(other));
    for (const { nodes, cyclic } of stronglyConnected([root], unseen)) {
      const found = new Map(nodes.map((text) => [text, { uses: text.callee.parameters.map(() => EITHER), gives: 0 }]));
      const lookUp = (text: Text): Signature => found.get(text) ?? signatures.get(text)!;
      for (let round = 0, before = ""; round < MOST_ROUNDS; round++) {
        for (const text of nodes.toReversed()) {
          program.meter.spend(4 * text.parts.length);
          const pass = new Pass(program, text, lookUp, cyclic);
          lookUp(text).uses = pass.uses();
          lookUp(text).gives = pass.gives();
        }
        if (before === (before = JSON.stringify([...found.values()]))) break;
      }
      for (const [text, signature] of found) signatures.set(text, signature);
    }
    return signatures.get(root)!;
  }
}

/** One pass over one function, with what is known of the others so far. */
class Pass {
  constructor(
    private readonly program: Program,
    private readonly text: Text,
    private readonly signatureOf: (text: Text) => Signature,
    private readonly isRecursive: boolean,
  ) {}

  uses(): number[] {
    const { callee, parts } = this.text;
    const uses = callee.parameters.map(() => EITHER);
    const contexts = new Map([[callee.body, RESULT]]);
    for (const part of parts) {
      const context = contexts.get(part.expression)!;
      if (this.placeOf(part) >= 0) uses[this.placeOf(part)] |= context;
      const inner = this.contextsIn(part.expression, context);
      childrenOf(part.expression).forEach((child, at) => contexts.set(child, inner[at] ?? EITHER));
    }
    return uses;
  }

  gives(): number {
    const given = new Map<Expression, number>();
    for (const part of this.text.parts.toReversed()) {
      const children = childrenOf(part.expression).map((child) => given.get(child)!);
      given.set(part.expression, this.givenBy(part, children));
    }
    return given.get(this.text.callee.body)!;
  }

  private placeOf(part: Part): number {
    return isFree(part) ? this.text.callee.parameters.findIndex(({ name }) => name === part.expression.name) : -1;
  }

  private contextsIn(expression: Expression, context: number): number[] {
    const same = context === STREAM ? EITHER : context;
    const test = same === EITHER ? EITHER : NUMBER;
    switch (expression.kind) {
      case "if": {
        // In a function of streams, a stream may well be the condition, unless it has to end a recursion.
        const mayBeStream = context === RESULT && this.signatureOf(this.text).gives & STREAM && !this.isRecursive;
        return [mayBeStream ? EITHER : test, context, context];
      }
      case "logic":
        return [test, same];
      case "scalar":
      case "not":
      case "negate":
        return [same, same];
      case "cons":
        return [NUMBER, STREAM];
      case "tail":
        return [STREAM];
      case "apply": {
        const called = this.calledBy(expression);
        if (called === "element") return [STREAM, test];
        if (typeof called === "string")
          return [EITHER, ...expression.args.map(() => (called === "mapped" ? same : EITHER))];
        const forNumber = called.gives & STREAM ? NUMBER : test;
        return [
          EITHER,
          ...called.uses.map((use) =>
            use & STREAM ? STREAM : use & NUMBER ? forNumber : use & RESULT ? same : EITHER,
          ),
        ];
      }
      default:
        return [];
    }
  }

  private givenBy(part: Part, children: readonly number[]): number {
    const { expression } = part;
    const all = children.reduce((bits, each) => bits | each, 0);
    switch (expression.kind) {
      case "number":
      case "string":
      case "lambda":
        return 0;
      case "boolean":
        return TRUTH;
      case "name":
        return this.placeOf(part) >= 0
          ? this.signatureOf(this.text).uses[this.placeOf(part)] & STREAM
          : this.givenByName(expression);
      case "if":
        return (children[0] & ~TRUTH) | children[1] | children[2];
      case "logic":
      case "not":
        return all | TRUTH;
      case "scalar":
        return isComparison(expression.operator) ? all | TRUTH : all;
      case "negate":
        return all;
      case "apply": {
        const called = this.calledBy(expression);
        const args = children.slice(1);
        if (typeof called === "string")
          return called === "element" ? (args[0] ?? 0) : called === "mapped" ? all : UNKNOWN;
        const passed = (bits: number, at: number): number =>
          called.uses[at] && !(called.uses[at] & STREAM) ? bits & ~TRUTH : 0;
        return args.reduce((bits, each, at) => bits | passed(each, at), called.gives);
      }
      default:
        return STREAM;
    }
  }

  private givenByName(name: Name): number {
    const found = this.program.global(this.text, name);
    if (!found || ("kind" in found && found.kind !== "value")) return 0;
    const { value, equation } = found;
    if (value === undefined) return equation.body.kind === "number" ? 0 : UNKNOWN;
    return isStream(value) ? STREAM : typeof value === "boolean" ? TRUTH : value instanceof OtherValue ? UNKNOWN : 0;
  }

  /** Nothing is known of a call that passes a function, which may do anything with the other arguments. */
  private calledBy({ callee, args }: Application): Signature | "element" | "mapped" | "unknown" {
    const { program, text } = this;
    const builtinOf = (expression: Expression): Builtin | undefined => {
      const found = program.global(text, expression);
      return found && "kind" in found && found.kind === "builtin" && found.builtin.apply ? found.builtin : undefined;
    };
    const called = program.named(text, callee);
    if (!called) return builtinOf(callee) ? (builtinOf(callee)!.operation ? "mapped" : "unknown") : "element";
    const passesFunction = args.some((each) => each.kind === "lambda" || program.named(text, each) || builtinOf(each));
    return passesFunction ? "unknown" : this.signatureOf(called);
  }
}
