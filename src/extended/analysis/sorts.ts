/**
 * Tells functions of numbers from functions of streams, by how their text uses each parameter. Plain operators take
 * both, so `sq(n) = n*n` says nothing, and needs nothing said: on a stream it works as it stands.
 */
import type { Callee } from "../../calculus/calls.js";
import { stronglyConnected } from "../../streams/graph.js";
import { isStream, type Value } from "../../streams/node.js";
import type { Application, Equation, Expression } from "../../syntax/ast.js";
import { childrenOf, freeNamesOf } from "../../syntax/walk.js";
import type { Program, Text } from "./program.js";
import { ARGUMENT, EITHER, NUMBER, Pass, RESULT, STREAM, UNKNOWN, type Signature } from "./signature.js";

const MOST_ROUNDS = 12;
const MOST_NESTED_EQUATIONS = 100;

export class Sorts {
  private readonly signatures = new Map<Text, Signature>();
  private readonly parts = new Map<Text, Map<Expression, number>>();
  private readonly equations = new Set<Equation>();

  constructor(private readonly program: Program) {}

  /** Whether a call gives numbers or booleans as long as those are what its result is made from. */
  givesScalar(callee: Callee): boolean {
    return (this.signatureOf(callee).gives & (STREAM | UNKNOWN)) === 0;
  }

  givesStream(callee: Callee): boolean {
    return (this.signatureOf(callee).gives & STREAM) !== 0;
  }

  givesOnlyTruth(callee: Callee): boolean {
    return this.signatureOf(callee).gives === 0;
  }

  /** Whether some branch of a part of a function's text is sure to give a stream. A function that is passed may not. */
  isStreamIn(text: Text, expression: Expression): boolean {
    const { program } = this;
    const seen = new Set([text]);
    const places: [Text, Expression][] = [[text, expression]];
    for (const [within, part] of places) {
      if (!(this.partsOf(within).get(part)! & STREAM)) continue;
      if (["name", "cons", "tail", "pointwise", "turns"].includes(part.kind)) return true;
      let inner = part.kind === "if" ? [part.whenTrue, part.whenFalse] : childrenOf(part);
      if (part.kind === "apply") {
        const [target, builtin] = [program.named(within, part.callee), program.builtinIn(within, part.callee)];
        if (builtin && !builtin.operation && !builtin.isTest && !builtin.givesNumber) return true;
        if (target && !seen.has(target)) places.push([target, target.callee.body]);
        if (target) seen.add(target);
        inner = builtin?.operation ? part.args : [];
      }
      for (const each of inner) places.push([within, each]);
    }
    return false;
  }

  /** Whether a function's text puts a stream in front of another. */
  makesRows(text: Text): boolean {
    return text.parts.some(({ expression }) => expression.kind === "cons" && this.isStreamIn(text, expression.left));
  }

  isStream(equation: Equation): boolean {
    return (this.givenBy(equation) & STREAM) !== 0;
  }

  /** Whether this call gives a stream, or passes on one that it is given. */
  givesStreamFor(callee: Callee, args: readonly Value[]): boolean {
    const { uses } = this.signatureOf(callee);
    return this.givesStream(callee) || args.some((value, at) => isStream(value) && (uses[at] & RESULT) !== 0);
  }

  /** The parameters for which a stream makes this a function of numbers that is applied to a stream. */
  numberPlaces(callee: Callee, hasFunction = false): number[] {
    const { uses, gives } = this.signatureOf(callee);
    const asNumber = hasFunction ? NUMBER : NUMBER | ARGUMENT;
    return gives & STREAM ? [] : [...uses.keys()].filter((at) => uses[at] & asNumber && !(uses[at] & STREAM));
  }

  /** The parameters that are streams or functions. */
  streamPlaces(callee: Callee): number[] {
    return this.signatureOf(callee).uses.flatMap((use, at) => (use & STREAM ? [at] : []));
  }

  /** The arguments to take element by element, given which are streams. None unless one stands for a number. */
  liftedAmong(callee: Callee, areStreams: readonly boolean[], hasFunction: boolean): number[] {
    if (!this.numberPlaces(callee, hasFunction).some((at) => areStreams[at])) return [];
    const { uses } = this.signatureOf(callee);
    return [...uses.keys()].filter((at) => areStreams[at] && uses[at] !== EITHER && !(uses[at] & STREAM));
  }

  /** Whether a number would do in `place`, as in `f(n) = sum(n*nat())(3)`, given which of the arguments are streams. */
  takesNumberToo(callee: Callee, place: number, areStreams: readonly boolean[], depth = 0): boolean {
    const { program } = this;
    const text = program.textOf(callee);
    if (this.signatureOf(callee).uses[place] & STREAM || depth > MOST_ROUNDS) return false;
    const pass = this.passOver(text, (other) => this.signatureOf(other.callee));
    const [whole, single] = [-2, place].map((number) =>
      pass.gives((at) => (areStreams[at] && at !== number ? STREAM : 0)),
    );
    const changes = (part: Expression): boolean => (whole.get(part)! & ~single.get(part)! & STREAM) !== 0;
    return [...pass.contexts()].every(([part, context]) => {
      if (context === STREAM && changes(part)) return false;
      const target = part.kind === "apply" ? program.named(text, part.callee) : undefined;
      const args = part.kind === "apply" ? part.args : [];
      const streams = args.map((each) => (whole.get(each)! & STREAM) !== 0);
      return (
        !target ||
        args.every((each, at) => !changes(each) || this.takesNumberToo(target.callee, at, streams, depth + 1))
      );
    });
  }

  /** Whether a recursion that builds a list tests this parameter as a number, and puts numbers made from it in the list. */
  endsRecursionBy(callee: Callee, place: number): boolean {
    const text = this.program.textOf(callee);
    const isIn = (root: Expression): boolean =>
      freeNamesOf(root).some(({ name }) => name === callee.parameters[place].name);
    const usedIn = (kind: "if" | "cons"): boolean =>
      text.parts.some(({ expression }) => expression.kind === kind && isIn(childrenOf(expression)[0]));
    const isNumber = (this.signatureOf(callee).uses[place] & (NUMBER | STREAM)) === NUMBER;
    return isNumber && this.givesStream(callee) && this.program.groupOf(text).cyclic && usedIn("if") && usedIn("cons");
  }

  /** Whether a stream in this place is taken whole, and its function then gives a number. */
  reducesWhole(callee: Callee, place: number): boolean {
    return this.givesScalar(callee) && this.signatureOf(callee).uses[place] === EITHER;
  }

  /** Whether a call within `caller` is sure, or sure not, to put a stream where `target` has a number. */
  passesStream(caller: Text, { args }: Application, target: Callee): boolean | undefined {
    const parts = this.partsOf(caller);
    const given = this.numberPlaces(target).reduce((bits, at) => bits | parts.get(args[at])!, 0);
    return given & STREAM ? true : given & UNKNOWN ? undefined : false;
  }

  private partsOf(caller: Text): Map<Expression, number> {
    if (!this.parts.has(caller)) {
      // A stream in any of these places would have had the caller applied element by element.
      const [numbers, { uses }] = [this.numberPlaces(caller.callee, true), this.signatureOf(caller.callee)];
      const pass = this.passOver(caller, (text) => this.signatureOf(text.callee));
      this.parts.set(
        caller,
        pass.gives((place) => (numbers.includes(place) ? 0 : uses[place] & STREAM || UNKNOWN)),
      );
    }
    return this.parts.get(caller)!;
  }

  private passOver(text: Text, signatureOf: (text: Text) => Signature): Pass {
    this.program.meter.spend(4 * text.parts.length);
    const others = { signatureOf, givenBy: (equation: Equation) => this.givenBy(equation) };
    return new Pass(this.program, text, others, this.program.groupOf(text).cyclic);
  }

  /** Only a stream can lead back to itself. */
  private givenBy(equation: Equation): number {
    const { name, body } = equation;
    if (this.equations.has(equation)) return STREAM;
    if (this.equations.size === MOST_NESTED_EQUATIONS) return UNKNOWN;
    this.equations.add(equation);
    try {
      return this.signatureOf({ name: name.name, span: name.span, parameters: [], body }).gives;
    } finally {
      this.equations.delete(equation);
    }
  }

  private signatureOf(callee: Callee): Signature {
    const { program, signatures } = this;
    const root = program.textOf(callee);
    if (signatures.has(root)) return signatures.get(root)!;
    const unseen = (text: Text): Text[] => program.mentioned(text).filter((other) => !signatures.has(other));
    for (const { nodes } of stronglyConnected([root], unseen)) {
      const found = new Map(nodes.map((text) => [text, { uses: text.callee.parameters.map(() => EITHER), gives: 0 }]));
      const lookUp = (text: Text): Signature => found.get(text) ?? signatures.get(text)!;
      for (let round = 0, before = ""; round < MOST_ROUNDS; round++) {
        for (const text of nodes.toReversed()) {
          const [pass, signature] = [this.passOver(text, lookUp), lookUp(text)];
          signature.uses = pass.uses();
          signature.gives = pass.gives((place) => signature.uses[place] & STREAM).get(text.callee.body)!;
        }
        if (before === (before = JSON.stringify([...found.values()]))) break;
      }
      for (const [text, signature] of found) signatures.set(text, signature);
    }
    return signatures.get(root)!;
  }
}
