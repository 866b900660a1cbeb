// A table as the server reads it, and what the console notes on its rows.

import type { Card, Columns, Fault } from "../common/types.js";

export interface Heading {
  header: string;
  column?: string;
  sample: string;
  chosen: boolean;
  doubtful: boolean;
}

export interface Row {
  number: number;
  values: Record<string, unknown>;
  codedProblems?: Fault[];
  codedWarnings?: Fault[];
  /** The console makes the rest. These start as the coded problems, in place of the English. */
  problems: Fault[];
  /** The row's card, once it is known to be issued. */
  card?: Card;
  outcome?: "issued" | "resealed" | "earlier" | "resealable" | "unprintable";
  /** It was sent to be sealed, and no reply came. */
  unsure?: boolean;
  photo?: Blob;
  /** The warnings of the latest check or issue, beside those from the reading of the file. */
  cardWarnings?: Fault[];
}

export interface Table {
  headers: Record<string, string>;
  headings: Heading[];
  codedNotes: Fault[];
  total: number;
  rows: Row[];
}

/** What a table is read for. */
export interface TableKind {
  /** Under which its choices of columns are remembered. */
  name: string;
  /** The task whose first screen takes the file. */
  task: string;
  request: { purpose?: string; type?: string };
  columns: Columns["columns"];
  /** One column of each of these lists must be there. */
  needed: string[][];
  /** The console's words for what its cells may name. */
  words?: Record<string, string>;
}
