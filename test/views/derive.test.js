/** The paper's derivation figures. */
import assert from "node:assert/strict";
import { Notebook } from "../support/session.js";

const derive = (code) => new Notebook().text(code);

/** The figures leave out the side conditions. */
const withoutWd = (tree) => tree.replace(/\n *(\((main|wf-\S+)\) )?wd\(.*/g, "");
const rules = (tree, prefix) =>
  [...tree.matchAll(new RegExp(`\\((${prefix}[^)]*)\\) `, "g"))].map(([, rule]) => rule).join(" ");

describe("derive", () => {
  it("derives f() for f()=g() g()=1:f()", async () => {
    assert.equal(
      withoutWd(await derive("f()=g()  g()=1:f()\nderive(f())")),
      `(invk) f(), ∅, ∅ ⇓ (x, {x ↦ y, y ↦ 1:x})
  (invk) g(), ∅, {f() ↦ x} ⇓ (y, {y ↦ 1:x})
    (cons) 1:f(), ∅, {f() ↦ x, g() ↦ y} ⇓ (1:x, ∅)
      (val) 1, ∅, {f() ↦ x, g() ↦ y} ⇓ (1, ∅)
      (corec) f(), ∅, {f() ↦ x, g() ↦ y} ⇓ (x, ∅)`,
    );
  });

  it("derives f() for f()=g(2:f()) g(s)=1:s", async () => {
    assert.equal(
      withoutWd(await derive("f()=g(2:f())  g(s)=1:s\nderive(f())")),
      `(invk) f(), ∅, ∅ ⇓ (x, {x ↦ y, y ↦ 1:2:x})
  (args) g(2:f()), ∅, {f() ↦ x} ⇓ (y, {y ↦ 1:2:x})
    (cons) 2:f(), ∅, {f() ↦ x} ⇓ (2:x, ∅)
      (val) 2, ∅, {f() ↦ x} ⇓ (2, ∅)
      (corec) f(), ∅, {f() ↦ x} ⇓ (x, ∅)
    (invk) g(2:x), ∅, {f() ↦ x} ⇓ (y, {y ↦ 1:2:x})
      (val) 1:2:x, ∅, {f() ↦ x, g(2:x) ↦ y} ⇓ (1:2:x, ∅)`,
    );
  });

  it("stops where undef() is stuck", async () => {
    assert.equal(
      await derive("undef()=(undef()(0)):undef()\nderive(undef())"),
      `(invk) undef(), ∅, ∅ ⇓ (?, ?)
  (cons) (undef()(0)):undef(), ∅, {undef() ↦ x} ⇓ (?, ?)
    (at) undef()(0), ∅, {undef() ↦ x} ⇓ (?, ?)
      (corec) undef(), ∅, {undef() ↦ x} ⇓ (x, ∅)
      (val) 0, ∅, {undef() ↦ x} ⇓ (0, ∅)
      at(x, 0) = ?  ← stuck
stuck: element 0 of \`undef()\` is read while that stream is still being defined (OpenStreamError)`,
    );
  });

  it("derives wd and at for nat()", async () => {
    const tree = await derive("derive(nat()(1))");
    assert.match(rules(tree, "wf-"), / wf-var wf-cons wf-pw wf-corec wf-var wf-cons wf-corec$/);
    assert.equal(rules(tree, "at-"), "at-var at-cons-n at-pw at-var at-cons-0 at-var at-cons-0");
  });

  it("derives wd and at for 0:1:(2:x^)^", async () => {
    const tree = await derive("t() = 0:1:(2:t()^)^\nderive(t()(2))");
    assert.equal(rules(tree, "wf-"), "wf-var wf-cons wf-cons wf-tail wf-cons wf-tail wf-corec");
    assert.deepEqual(
      [...tree.matchAll(/\{x ↦ (\d)\}\)/g)].map(([, count]) => Number(count)),
      [0, 1, 2, 1, 2, 1],
    );
    assert.equal(rules(tree, "at-"), "at-var at-cons-n at-cons-n at-tail at-cons-n at-tail at-var at-cons-n at-cons-0");
  });

  it("shows the judgment at which the wd check fails", async () => {
    assert.match(await derive("bad() = 0:bad()^\nderive(bad())"), /\n {10}wd\(x, ρ, \{x ↦ 0\}\) {2}← stuck\nstuck: /);
  });

  it("starts from the environment of earlier equations", async () => {
    assert.equal(
      await derive("ones = 1:ones\nderive(2:ones)"),
      "(val) 2:ones, {ones ↦ 1:ones}, ∅ ⇓ (2:ones, {ones ↦ 1:ones})",
    );
  });

  it("cuts a derivation that is too long, without calling it stuck", async () => {
    for (const code of ["f(n) = n:f(n+1); derive(f(0))", "derive(fib()(500))"]) {
      const tree = await derive(code);
      assert.match(tree, /too long to show|the rest is left out/);
      assert.doesNotMatch(tree, /stuck/);
    }
  });

  it("can be folded", async () => {
    const { result } = await new Notebook().run("derive(repeat(0))", {});
    assert.match(result.data["text/html"], /<details open><summary.*\(invk\).*<details><summary.*\(main\)/);
  });
});
