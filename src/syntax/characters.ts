/** Characters that come with text pasted from a PDF, a word processor or a web page. */

export interface Wording {
  readonly message: string;
  readonly hint: string;
}

/** The characters, what they are called, and what to type for them. */
const LOOKALIKES: readonly (readonly [string, string, string])[] = [
  ["“”„‟«»″‘’‚", "a typographic quote", '"'],
  ["−", "a typographic minus sign", "-"],
  ["‐‑‒–—―", "a typographic dash", "-"],
  ["ˆ\u0302∧", "a typographic circumflex", "^"],
  ["∗⋆", "a typographic asterisk", "*"],
  ["×·⋅∙", "a multiplication sign", "*"],
  ["÷∕⁄", "a division sign", "/"],
  ["∶", "a ratio sign", ":"],
  ["≤⩽", "a mathematical sign", "<="],
  ["≥⩾", "a mathematical sign", ">="],
  ["≠", "a mathematical sign", "!="],
  ["‖∥", "a mathematical sign", "||"],
  ["↦", "a mathematical sign", "="],
  ["¬", "a mathematical sign", "not"],
  ["∨", "a mathematical sign", "or"],
  ["√", "a mathematical sign", "sqrt(…)"],
  ["⊕", "a mathematical sign", "+"],
  ["⊗", "a mathematical sign", "*"],
  ["→", "an arrow", "->"],
];

function codeOf(character: string): string {
  return `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** What is wrong with a character that no token can hold. */
export function strayCharacter(character: string): Wording {
  const retype = (name: string, plain: string): Wording => ({
    message: `\`${character}\` is ${name}`,
    hint: `Type \`${plain}\` in its place.`,
  });
  const lookalike = LOOKALIKES.find(([characters]) => characters.includes(character));
  if (lookalike) return retype(lookalike[1], lookalike[2]);

  const code = codeOf(character);
  if (/[\p{Zl}\p{Zp}\u0085]/u.test(character)) {
    return { message: `this is an unusual line break (${code})`, hint: "Replace it with an ordinary line break." };
  }
  if (/\p{Zs}/u.test(character)) {
    const name = /[\u00A0\u2007\u202F]/.test(character) ? "a non-breaking space" : "an unusual space";
    return { message: `this is ${name} (${code})`, hint: "Replace it with an ordinary space." };
  }
  if (/[\p{C}\p{M}]/u.test(character)) {
    const name = /[\u200B\u2060\uFEFF]/.test(character) ? "a zero-width space" : "an invisible character";
    return { message: `there is ${name} (${code}) here`, hint: "Delete it, or type the line again." };
  }

  const plain = character.normalize("NFKC");
  if (/[ﬀ-ﬆ]/.test(character)) return retype("a ligature", plain);
  if (/[⁰¹²³⁴-⁹]/.test(character)) return retype("a superscript", `**${plain}`);
  if (/^\d+⁄\d+$/.test(plain)) return retype("a fraction sign", plain.replace("⁄", "/"));
  if (plain !== character && /^[!-~]$/.test(plain)) return retype("a look-alike of an ordinary character", plain);
  if (character === "…")
    return { message: "`…` cannot continue a pattern", hint: "Give the rule, as in `x = 1:(x + 2)`." };
  return {
    message: `\`${character}\` has no meaning in Corec`,
    hint: "Remove it, or put it in a string or a comment.",
  };
}
