import { isObject, type JsonObject } from "./json.js";

/** A well-signed request whose content makes no sense. Its sender gets an error reply rather than silence. */
export class BadRequest extends Error {}

/** Reads the content of a request. A field that is absent or null takes its default, where it has one. */
export class Fields {
  constructor(private readonly content: JsonObject) {}

  text(name: string, otherwise?: string): string {
    return this.read(name, otherwise, "a string", (value) => typeof value === "string");
  }

  flag(name: string, otherwise: boolean): boolean {
    return this.read(name, otherwise, "true or false", (value) => typeof value === "boolean");
  }

  number(name: string, otherwise: number): number {
    return this.read(name, otherwise, "a number", (value) => typeof value === "number");
  }

  object(name: string): JsonObject {
    return this.read(name, {}, "an object", isObject);
  }

  private read<T>(name: string, otherwise: T | undefined, kind: string, is: (value: unknown) => value is T): T {
    const value = this.content[name] ?? otherwise;
    if (!is(value)) throw new BadRequest(`"${name}" must be ${kind}`);
    return value;
  }
}
