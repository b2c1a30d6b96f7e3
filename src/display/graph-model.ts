/** An equation graph as data, already cut down to a size that can be drawn. */
export interface GraphPicture {
  readonly nodes: readonly {
    readonly label: string;
    /** The root is the stream that was asked about; an elision stands for variables that were left out. */
    readonly role: "root" | "variable" | "elision";
  }[];
  /** Loops and parallel edges occur. */
  readonly edges: readonly {
    readonly from: number;
    readonly to: number;
    /** Such as "+2 −1". */
    readonly label: string;
    /** Whether it lies on the tightest or the guilty cycle. */
    readonly marked: boolean;
  }[];
  readonly wellDefined: boolean;
  readonly caption: string;
}
