// What the API answers of the contact, other authorities and sources.

import type { Fault } from "../common/types.js";

export interface Contact {
  email: string;
  telephone: string;
  termsUrl?: string;
  informationUrl?: string;
}

export interface Named {
  name: string;
  country: string;
  registrationNumber: string;
}

export interface Seal {
  sha256: string;
  types: string[];
  acceptUntil: string;
  subject: string;
  issuer: string;
  notBefore: string;
  notAfter: string;
  qualified?: boolean;
  codedNotes?: Fault[];
}

export interface OwnNotification extends Named, Contact {
  statusUrl: string;
  certificates: Pick<Seal, "sha256" | "types" | "acceptUntil">[];
}

export interface Freshness {
  fresh: boolean;
  asOf?: string;
  freshUntil?: string;
  codedFailure?: Fault;
}

export interface OtherAuthority extends Named, Partial<Contact> {
  id: string;
  types: string[];
  source?: string;
  certificates: Seal[];
  revocations?: Freshness & { entries: number };
  replaces?: { name: string; dropped: string[] };
}

export interface Source extends Named, Freshness {
  id: string;
  url: string;
  anchors: string[];
  types: string[];
  countries: string[];
  ownOnly: boolean;
  followed?: boolean;
  published?: number;
  offered?: { scopes: number; codedRefused?: Fault[] };
}

/** A row of a list: an imported authority, one that comes through a source, or a source. */
export interface Listed {
  id: string;
  name: string;
  country: string;
  types: string[];
  fresh: boolean;
  feed?: string;
  codedVia?: Fault[];
}
