import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** The absolute path of a file of this package, given from its root. This module runs from `dist/kernel`. */
export function packagePath(relative: string): string {
  return fileURLToPath(new URL(`../../${relative}`, import.meta.url));
}

export const VERSION = (JSON.parse(readFileSync(packagePath("package.json"), "utf8")) as { version: string }).version;

export const KERNEL_NAME = "corec";
export const DISPLAY_NAME = "Corec";

/**
 * Front ends store this in the notebook. `assets` has Corec's own highlighting for JupyterLab and classic Notebook. The
 * others borrow F#'s, which is the nearest: `//` comments, double quotes, `if then else`. So does a Lab without ours.
 */
export const LANGUAGE_INFO = {
  name: KERNEL_NAME,
  version: VERSION,
  mimetype: "text/x-corec",
  file_extension: ".corec",
  codemirror_mode: { name: KERNEL_NAME, mime: "text/x-fsharp" },
  pygments_lexer: "fsharp",
} as const;
