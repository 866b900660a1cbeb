// What the API answers. Its OpenAPI document describes each field.

export interface Column {
  name: string;
  label: string;
  kind: string;
  sentAs: "STRING" | "BOOLEAN" | "PICTURE";
  required: boolean;
  choices: string[];
  hint: string;
  section: string;
}

export interface CardType {
  type: string;
  label: string;
  columns: Column[];
  prints: Print[];
  letters: Print[];
  artwork: { face: string; width: number; height: number; stored: boolean; fields: string[] }[];
  braille: boolean;
  notices: string[];
}

export interface Print {
  file: string;
  label: string;
  layouts: ("pages" | "sheets" | "press")[];
}

export interface Faces {
  faces: { name: string; png: string }[];
  warnings?: string[];
}

export interface Design {
  revision: number;
  languages: string[];
  words: Record<string, Record<string, string>>;
  address: string;
  contact: string;
  note: string;
  braille: Record<string, string>;
  confirmed: string[];
}

export interface DesignView {
  design: Design;
  standard: {
    words: Record<string, Record<string, string>>;
    machineTranslated: string[];
    address: string;
    contact: string;
  };
}

/** A file in a folder or a zip. */
export interface PhotoFile {
  path: string;
  size: number;
  read: () => Promise<Blob>;
}

export interface Card {
  id: string;
  type: string;
  serial: string;
  status: "active" | "revoked";
  issuedAt: string;
  expires?: string | null;
  revokedAt?: string;
  reason?: string;
  warnings?: string[];
}

export interface Fault {
  detail: string;
  field?: string;
  code?: string;
  arguments?: string[];
}

export interface Problem extends Fault {
  status?: number;
  errors?: Fault[];
  setting?: string;
  answers?: { value: string; meaning: string }[];
}

export interface Result {
  status: number;
  card?: Card;
  problem?: Problem;
  printable?: boolean;
  warnings?: string[];
  files?: Record<string, string>;
}

export interface Row {
  number: number;
  values: Record<string, unknown>;
  problems: string[];
  /** Added by the console, once the row is known to be issued. */
  card?: Card;
  /** Added by the console too. */
  photo?: Blob;
  warnings?: string[];
}

export interface Table {
  headers: Record<string, string>;
  ignored: string[];
  notes: string[];
  total: number;
  rows: Row[];
}

export interface Me {
  name: string;
  roles: string[];
  authority: { name: string };
}

export interface Status {
  warnings: string[];
  list?: {
    sequence: number;
    issuedAt: string;
    nextUpdate: string;
    fresh: boolean;
    waiting: boolean;
  };
  keys: {
    id: string;
    state: string;
    types: string[];
    acceptUntil?: string;
    certificate?: { notAfter: string; qualified: boolean };
  }[];
}

export interface AuditPage {
  entries: { at: string; actorName: string; action: string; details: Record<string, string> }[];
  next?: string;
}
