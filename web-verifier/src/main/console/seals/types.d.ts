// What the API answers of seals and of the installation. Its OpenAPI document describes each field.

import type { Fault, Visit } from "../common/types.js";

export type TaskLine = [name: string, needs: string, prepare: (visit: Visit) => unknown];

export interface Certificate {
  sha256: string;
  subject: string;
  issuer: string;
  notBefore: string;
  notAfter: string;
  qualified?: boolean;
  basis?: { service: string; provider?: string };
  codedNotes?: Fault[];
}

export interface Seal {
  id: string;
  state: "created" | "certified" | "active" | "retired" | "withdrawn";
  types: string[];
  sealing: string[];
  acceptUntil?: string;
  certificate?: Certificate;
  store?: {
    kind: "csc" | "pkcs11";
    address: string;
    token?: string;
    name: string;
    callsPerMinute?: number;
    signatures?: { cards: number; lists: number; other: number }[];
  };
}

export interface Setup {
  authority: { name: string; country: string; registrationNumber: string };
  specimen: boolean;
  fixedBy?: "cards" | "certificate";
  address?: string;
  devices: boolean;
}

export interface Status {
  codedWarnings?: Fault[];
  codedNotes?: Fault[];
  list?: { issuedAt: string; nextUpdate: string; fresh: boolean; waiting: boolean };
  keys: Seal[];
}

export interface TrustedLists {
  downloads: boolean;
  waiting: boolean;
  readAt?: string;
  lists: { territory: string; nextUpdate?: string; codedProblem?: Fault }[];
}

export interface Publisher {
  current: string;
  pinned: string[];
  anchor: string;
}
