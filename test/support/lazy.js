/**
 * A lazy language on lists of integers, as Haskell would run the same text. It shares nothing with the product. Operators
 * zip lists, and a function whose name starts with `h` is one of numbers, which maps over a list.
 */

export class Loop extends Error {}
export class OutOfFuel extends Error {}

const LEVELS = [["or"], ["and"], ["==", "<", "<="], [":"], ["||"], ["+", "-"], ["*", "%"]];
const OPERATIONS = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "%": (a, b) => ((a % b) + b) % b,
  "==": (a, b) => a === b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
};

function parse(line) {
  const tokens = line.match(/\w+|->|\|\||[=<]=|\S/g);
  const accept = (token) => tokens[0] === token && tokens.shift();
  const list = () => {
    const items = [];
    while (!accept(")")) if (!accept(",")) items.push(expression());
    return items;
  };
  function operand() {
    const token = tokens.shift();
    if (token === "if") return ["if", expression(), accept("then") && expression(), accept("else") && expression()];
    if (accept("->")) return ["lambda", [token], expression()];
    let tree = token === "(" ? list()[0] : /^\d/.test(token) ? ["number", BigInt(token)] : ["name", token];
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
  const name = tokens.shift();
  const parameters = accept("(") && list().map(([, each]) => each);
  accept("=");
  return [name, parameters ? ["lambda", parameters, expression(), name] : expression()];
}

const isList = (value) => typeof value === "object";

export class Lazy {
  depth = 0;
  globals = new Map();

  constructor(program, fuel = 300_000) {
    this.fuel = fuel;
    for (const [name, tree] of program.split("\n").map(parse))
      this.globals.set(
        name,
        this.delay(() => this.value(tree, this.globals)),
      );
  }

  take(name, count) {
    const elements = [];
    for (let rest = this.globals.get(name); elements.length < count; rest = rest().rest)
      elements.push(BigInt(rest().head()));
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
      head: this.delay(() => BigInt(combine(...values.map((value) => (isList(value) ? value.head : () => value))))),
      rest: this.delay(() =>
        this.zip(
          combine,
          values.map((value) => (isList(value) ? value.rest() : value)),
        ),
      ),
    };
  }

  turns(first, second) {
    const [list, later] = [first(), (compute) => this.delay(compute)];
    return { head: list.head, rest: later(() => this.turns(second, list.rest)) };
  }

  at(list, index) {
    for (let left = index; left > 0n; left--) list = list.rest();
    return list.head();
  }

  value([tag, a, b, c], names) {
    const now = (tree) => this.value(tree, names);
    const later = (tree) => (tree[0] === "name" ? names.get(tree[1]) : this.delay(() => now(tree)));
    if (tag === "number") return a;
    if (tag === "name") return names.get(a)();
    if (tag === ":") return { head: later(a), rest: later(b) };
    if (tag === "tail") return now(a).rest();
    if (tag === "||") return this.turns(later(a), later(b));
    if (tag === "and" || tag === "or") return now(a) === (tag === "or") ? tag === "or" : now(b);
    if (tag === "if") {
      const test = now(a);
      return isList(test) ? this.zip((x, y, z) => (x() ? y() : z()), [test, now(b), now(c)]) : now(test ? b : c);
    }
    if (tag === "lambda") {
      const call = (...args) =>
        this.delay(() => this.value(b, new Map([...names, ...a.map((name, at) => [name, args[at]])])))();
      return c?.startsWith("h") ? (argument) => this.zip(call, [argument()]) : call;
    }
    if (tag !== "apply") return this.zip((x, y) => OPERATIONS[tag](x(), y()), [now(a), now(b)]);
    const callee = later(a);
    // A list is not needed for its cells to be counted, so `s(t)` looks at `t` first.
    if (b.length === 1 && a[0] === "name" && /^[ab]$/.test(a[1]))
      return this.zip((i) => this.at(callee(), i()), [now(b[0])]);
    return isList(callee()) ? this.zip((i) => this.at(callee(), i()), [now(b[0])]) : callee()(...b.map(later));
  }
}
