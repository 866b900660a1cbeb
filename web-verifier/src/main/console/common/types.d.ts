// What the API answers. Its OpenAPI document describes each field.

export interface Column {
  name: string;
  label: string;
  kind: string;
  required: boolean;
  choices: string[];
  hint: string;
  section: string;
}

export interface CardType {
  type: string;
  label: string;
  columns: Column[];
  prints: { file: string; label: string }[];
  artwork: { face: string; width: number; height: number; stored: boolean }[];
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
  files?: Record<string, string>;
}

export interface Row {
  number: number;
  values: Record<string, unknown>;
  problems: string[];
  /** Added by the console, once the row is known to be issued. */
  card?: Card;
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
