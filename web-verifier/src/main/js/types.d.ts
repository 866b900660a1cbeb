import type { Bytes } from "./verifier/compiled.js";

/** A point of a picture, in fractions of its width and height. */
export interface Point {
  x: number;
  y: number;
}

/** A QR symbol in a picture. */
export interface Sighting {
  /** Null if the symbol was seen, but could not be read. */
  code: Bytes | null;
  corners: Point[];
}

/** What a picture held. */
export interface Reading {
  /** The one nearest the middle first. */
  sightings: Sighting[];
  /** A small copy of the picture, if it has several symbols. */
  preview?: ImageBitmap;
}

/** A code to judge, and where it came from. */
export interface Find extends Partial<Sighting> {
  code: Bytes | null;
  /** Only a symbol has error correction, so only its bytes are surely the card's. */
  source: "symbol" | "text" | "chip" | "file";
  preview?: ImageBitmap;
  /** Of a PDF, from 1. */
  page?: number;
}

/** A message of the verifier, by its stable code. */
export interface Coded {
  code: string;
  arguments: string[];
}

/** The JSON that `cardseal verify --json` prints too. */
export interface Verdict {
  status: string;
  reason?: string;
  type?: string;
  checks?: Record<string, string>;
  issuer?: { name: string; country: string; qualified: boolean };
  contact?: { email: string; telephone: string };
  claims?: Record<string, unknown>;
  codes: { reason: Coded; warnings: Coded[] };
}

export interface Judged extends Find {
  verdict: Verdict;
}

/** One line of a list of facts. */
export interface Row {
  label: string;
  value: string;
  /** The harmonised code that is printed beside a vehicle's field. */
  code?: string;
  stressed?: boolean;
  /** Where the value leads. It is never a text from the data as it stands. */
  link?: string;
}

/** A credential's fields, laid out. */
export interface Layout {
  /** What it certifies, where its type does not say. */
  subject?: string;
  rows: Row[];
  /** Shown on request. */
  folded?: Row[];
}
