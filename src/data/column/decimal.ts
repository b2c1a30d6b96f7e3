/** Settles a column's decimal mark. One cell such as `2.5` decides for all of them, `1,234` included. */
import { isNumber, plainNumber, shown } from "./cells.js";
import { rowError } from "./doubt.js";
import type { DataFile } from "./open.js";
import type { DecimalMark } from "./options.js";

export interface Witness {
  readonly cell: string;
  readonly row: number;
}

const MARK_NAMES = { ".": "point", ",": "comma" };

/** The only mark under which the cell is a number, if there is just one. */
function provenMark(cell: string): DecimalMark | undefined {
  const point = isNumber(cell, ".");
  return point === isNumber(cell, ",") ? undefined : point ? "." : ",";
}

export class DecimalEvidence {
  private mark?: DecimalMark;
  private proof?: Witness;
  /** A cell with two values, one under each mark. One with a comma is kept in preference. */
  private doubt?: Witness;
  /** Whether the column has a number below 1000 with no mark, and one such as `1.250` that ends in a zero. */
  private hasShort = false;
  private hasPadded = false;

  constructor(
    private readonly file: DataFile,
    stated?: DecimalMark,
  ) {
    this.mark = stated;
  }

  /** Whether the cell is a number. Throws if it is one only under the other mark. */
  admit(cell: string, row: number): boolean {
    if (this.mark && isNumber(cell, this.mark)) return true;
    if (!isNumber(cell)) return false;
    if (this.mark) {
      const reason = this.proof ? `${shown(this.proof.cell)} in row ${this.proof.row} has` : "`decimal` asks for";
      const problem = `${shown(cell)} does not fit the decimal ${MARK_NAMES[this.mark]} that ${reason}`;
      throw rowError(this.file, row, problem, "Use one decimal mark throughout the column.");
    }
    this.hasShort ||= cell.length <= 4 && /^[-+]?\d{1,3}$/.test(cell);
    if (!/[.,]/.test(cell)) return true;
    this.hasPadded ||= /\.\d\d0$/.test(cell);
    this.mark = provenMark(cell);
    if (this.mark) this.proof = { cell, row };
    else if (!this.doubt || (cell.includes(",") && !this.doubt.cell.includes(","))) this.doubt = { cell, row };
    return true;
  }

  /**
   * Where the column itself proves nothing, the cells of the other numeric columns may. `1.234` is taken at face value
   * unless something speaks for decimal commas, as semicolons between the cells do. So does `980` beside `1.250`, since
   * whatever pads one decimal to three places pads the other too.
   */
  conclude(delimiter: string, neighbours: readonly string[]): DecimalMark {
    if (this.mark || !this.doubt) return this.mark ?? ".";
    const { cell, row } = this.doubt;
    const marks = new Set(neighbours.map(provenMark));
    const suspect = cell.includes(",") || delimiter === ";" || (delimiter !== "," && this.hasShort && this.hasPadded);
    if (!marks.has(",") && (marks.has(".") || !suspect)) return ".";
    if (marks.has(",") && !marks.has(".") && suspect) return ",";
    const [point, comma] = [plainNumber(cell, "."), plainNumber(cell, ",")];
    throw rowError(this.file, row, `${shown(cell)} may be ${point} or ${comma}`, undefined, [
      { when: `it is ${point}`, options: { decimal: "." } },
      { when: `it is ${comma}`, options: { decimal: "," } },
    ]);
  }
}
