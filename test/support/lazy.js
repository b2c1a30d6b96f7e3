/**
 * A lazy language on lists of integers, as Haskell would run the same text. It shares nothing with the product. Operators
 * zip lists and go down into rows, and a function whose name starts with `h` is one of numbers, which maps over a list. A
 * list that ends goes on with `END`, and a remainder by 0 is a `GAP`. Both spread to whatever needs them.
 */

export class Loop extends Error {}
export class OutOfFuel extends Error {}
/** A list's next cell hangs on a gap. */
export class Stall extends Error {}

export const [GAP, END] = [Symbol("gap"), Symbol("end")];

const LEVELS = [["or"], ["and"], ["==", "<", "<="], [":"], ["||"], ["+", "-"], ["*", "%"]];
const OPERATIONS = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "%": (a, b) => (b === 0n ? GAP : ((a % b) + b) % b),
  "==": (a, b) => a === b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
};

function parse(line) {
  const tokens = line.match(/\w+|->|\.\.|\|\||[=<]=|\S/g);
  const accept = (token) => tokens[0] === token && tokens.shift();
  const list = () => {
    const items = [];
    while (!accept(")")) if (!accept(",")) items.push(expression());
    return items;
  };
  function brackets() {
    if (accept("]")) return ["name", "[]"];
    const first = expression();
    if (!accept("..")) return [":", first, (accept(","), brackets())];
    const last = expression();
    return accept("]") && ["apply", ["name", "[..]"], [first, last]];
  }
  function operand() {
    const token = tokens.shift();
    if (token === "if") return ["if", expression(), accept("then") && expression(), accept("else") && expression()];
    if (token === "not") return ["==", ["and", operand(), ["number", 1n]], ["number", 0n]];
    if (token === "let") {
      const definitions = [definition()];
      while (accept(",")) definitions.push(definition());
      return ["let", definitions, accept("in") && expression()];
    }
    if (accept("->")) return ["lambda", [token], expression()];
    const items = token === "(" && list();
    if (items && accept("->")) return ["lambda", items.map(([, name]) => name), expression()];
    let tree = items
      ? items[0]
      : token === "["
        ? brackets()
        : /^\d/.test(token)
          ? ["number", BigInt(token)]
          : ["name", token];
    for (let next; (next = accept("^") || accept("("));) tree = next === "^" ? ["tail", tree] : ["apply", tree, list()];
    return tree;
  }
  function expression(level = 0) {
    if (level === LEVELS.length) return operand();
    let tree = expression(level + 1);
    while (LEVELS[level].includes(tokens[0])) {
      const operator = tokens.shift();
      tree = [operator, tree, expression(operator === ":" ? level : level + 1)];
    }
    return tree;
  }
  function definition() {
    const name = tokens.shift();
    const parameters = accept("(") && list().map(([, each]) => each);
    accept("=");
    return [name, parameters ? ["lambda", parameters, expression(), name] : expression()];
  }
  return definition();
}

const isList = (value) => typeof value === "object";
const isUndefined = (value) => typeof value === "symbol";
const asElement = (value) => (typeof value === "boolean" ? BigInt(value) : value);
const spread = (...values) => (values.includes(END) ? END : values.find(isUndefined));
const EMPTY = { head: () => END, rest: () => EMPTY };

function asList(value) {
  if (value === GAP) throw new Stall();
  return value === END ? EMPTY : value;
}

/** What cannot be written in the language itself. Arguments are thunks. */
const BUILTINS = {
  "[]": EMPTY,
  true: true,
  false: false,
  empty: (s) => spread(s()) ?? s().head() === END,
  defined: (x) => !isUndefined(x()),
  "[..]": function range(a, b) {
    const [first, last] = [asElement(a()), asElement(b())];
    const from = (n) => (n > last ? EMPTY : { head: () => n, rest: () => from(n + 1n) });
    return spread(first, last) ?? from(first);
  },
};

export class Lazy {
  depth = 0;
  globals = new Map(Object.entries(BUILTINS).map(([name, value]) => [name, () => value]));

  constructor(program, fuel = 300_000) {
    this.fuel = fuel;
    for (const [name, tree] of program.split("\n").map(parse))
      this.globals.set(
        name,
        this.delay(() => this.value(tree, this.globals)),
      );
  }

  take(name, count) {
    return this.elements(this.globals.get(name), count);
  }

  /** Up to `count` elements before the end, of each row too. */
  elements(list, count) {
    const elements = [];
    for (let rest = list; elements.length < count; rest = rest().rest) {
      const head = asList(rest()).head();
      if (head === END) break;
      elements.push(isList(head) ? this.elements(() => head, count) : asElement(head));
    }
    return elements;
  }

  delay(compute) {
    let [state, value] = ["new"];
    return () => {
      if (state === "done") return value;
      if (state === "busy") throw new Loop();
      if (this.fuel-- < 0 || ++this.depth > 700) throw new OutOfFuel();
      state = "busy";
      [value, state] = [compute(), "done"];
      this.depth--;
      return value;
    };
  }

  zip(combine, values) {
    if (!values.some(isList)) return combine(...values.map((value) => () => value));
    return {
      head: this.delay(() => asElement(combine(...values.map((value) => (isList(value) ? value.head : () => value))))),
      rest: this.delay(() =>
        this.zip(
          combine,
          values.map((value) => (isList(value) ? asList(value.rest()) : value)),
        ),
      ),
    };
  }

  operate(operator, x, y) {
    if (!isList(x) && !isList(y)) return spread(x, y) ?? OPERATIONS[operator](asElement(x), asElement(y));
    return this.zip((a, b) => spread(a(), b()) ?? this.operate(operator, a(), b()), [x, y]);
  }

  turns(first, second) {
    const [list, later] = [asList(first()), (compute) => this.delay(compute)];
    return { head: list.head, rest: later(() => this.turns(second, list.rest)) };
  }

  at(list, index) {
    if (isUndefined(index) || isUndefined(list)) return spread(index, list);
    if (index < 0n) return GAP;
    for (let left = asElement(index); left > 0n; left--) list = asList(list.rest());
    return list.head();
  }

  value([tag, a, b, c], names) {
    const now = (tree) => this.value(tree, names);
    const later = (tree) => (tree[0] === "name" ? names.get(tree[1]) : this.delay(() => now(tree)));
    if (tag === "number") return a;
    if (tag === "name") return names.get(a)();
    if (tag === ":") return { head: later(a), rest: later(b) };
    if (tag === "tail") return asList(asList(now(a)).rest());
    if (tag === "||") return this.turns(later(a), later(b));
    if (tag === "let") {
      const inner = new Map(names);
      for (const [name, tree] of a)
        inner.set(
          name,
          this.delay(() => this.value(tree, inner)),
        );
      return this.value(b, inner);
    }
    if (tag === "and" || tag === "or") {
      const truth = (value) => spread(value) ?? !!value;
      const first = truth(now(a));
      return first === (tag === "and") ? truth(now(b)) : first;
    }
    if (tag === "if") {
      const test = now(a);
      if (test === END && (b[0] === ":" || c[0] === ":")) return EMPTY;
      return isList(test)
        ? this.zip((x, y, z) => spread(x()) ?? (x() ? y() : z()), [test, now(b), now(c)])
        : (spread(test) ?? now(test ? b : c));
    }
    if (tag === "lambda") {
      const call = (...args) =>
        this.delay(() => this.value(b, new Map([...names, ...a.map((name, at) => [name, args[at]])])))();
      return c?.startsWith("h") ? (argument) => this.zip(call, [argument()]) : call;
    }
    if (tag !== "apply") return this.operate(tag, now(a), now(b));
    const callee = later(a);
    // A list is not needed for its cells to be counted, so `s(t)` looks at `t` first.
    if (b.length === 1 && a[0] === "name" && /^[ab]$/.test(a[1]))
      return this.zip((i) => this.at(callee(), i()), [now(b[0])]);
    return typeof callee() !== "function"
      ? this.zip((i) => this.at(callee(), i()), [now(b[0])])
      : callee()(...b.map(later));
  }
}
