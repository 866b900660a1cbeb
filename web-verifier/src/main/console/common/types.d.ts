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

export interface Columns {
  columns: Pick<Column, "name" | "label" | "required">[];
  tableColumns?: Column[];
}

export interface CardType {
  type: string;
  label: string;
  columns: Column[];
  tableColumns: Column[];
  serialPattern?: string;
  prints: Print[];
  letters: Print[];
  artwork: { face: string; width: number; height: number; stored: boolean; fields: string[] }[];
  braille: boolean;
  /** Whether the authority has or has had a seal for it. */
  issued: boolean;
  codedNotices: Fault[];
}

export interface Print {
  file: string;
  label: string;
  layouts: ("pages" | "sheets" | "press")[];
}

export interface Faces {
  faces: { name: string; png: string }[];
  codedWarnings?: Fault[];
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
  /** This, `reprint` and the holder's details come only from the routes that read. */
  state?: "in-force" | "expired" | "revoked" | "key-withdrawn";
  reprint?: "ready" | "from-details" | "none";
  givenName?: string;
  familyName?: string;
  dateOfBirth?: string;
  reference?: string;
  replaces?: string;
  replacedBy?: string;
  renewal?: boolean;
  renewed?: boolean;
  erasedAt?: string;
  /** Why the entitlement ended, after the card was revoked for another reason. */
  ended?: string;
  issuedAt: string;
  expires?: string | null;
  revokedAt?: string;
  reason?: string;
  codedWarnings?: Fault[];
}

export interface CardRecord {
  card: Card;
  before: Card[];
  after: Card[];
  history: AuditEntry[];
  details?: Record<string, string | boolean>;
}

export interface Found {
  cards: Card[];
  next?: string;
  near?: Card[];
  incomplete?: boolean;
}

export interface Figures {
  issued: number;
  renewed: number;
  revoked: Record<string, number>;
  inForce: number;
}

export interface Statistics {
  year: number;
  timeZone: string;
  incomplete?: boolean;
  types: { type: string; months: (Figures & { month: string })[]; total: Figures }[];
}

export interface Register {
  revision: number;
  serialPatterns: Record<string, string>;
  retentionMonths: number;
  patternTypes: string[];
  examples: Record<string, string>;
  reprintDays: number;
}

/** A sentence. One of the server's has a code, and its `detail` is English until `said` is called. */
export interface Fault {
  detail: string;
  field?: string;
  code?: string;
  arguments?: string[];
  cause?: Fault;
}

/** The console's sentences for the server's codes. Each is given its code's arguments. */
export type Sentences = Record<string, (...values: string[]) => string>;

export interface Problem extends Fault {
  status?: number;
  errors?: Fault[];
  setting?: string;
  answers?: { value: string; codedMeaning: Fault }[];
}

export interface Result {
  status: number;
  card?: Card;
  problem?: Problem;
  printable?: boolean;
  reseal?: boolean;
  cards?: Card[];
  codedWarnings?: Fault[];
  files?: Record<string, string>;
}

export interface Me {
  id: string;
  name: string;
  roles: string[];
  authority: { name: string };
}

export interface AuditEntry {
  at: string;
  actor: string;
  actorName: string;
  action: string;
  details: Record<string, string>;
  names?: Record<string, string>;
}

export interface AuditPage {
  entries: AuditEntry[];
  next?: string;
  incomplete?: boolean;
}

/** The console's own: how a task was opened. */
export interface Visit {
  /** False if the clerk came by the browser's Back or Forward. */
  anew: boolean;
  /** What follows the slash in its address. */
  id: string;
}
