// The module that TeaVM makes of org.cardseal.browser. See those classes for what each member does.

export type Bytes = Int8Array<ArrayBuffer>;

/** Empty if all went well. */
export type Outcome = "" | "MALFORMED" | "BAD_SIGNATURE" | "ROLLED_BACK" | "UNAVAILABLE";

/** Times are in seconds since 1970. */
export interface Summary {
  issuedAt: number;
  nextUpdate: number;
  complete: boolean;
  /** The publisher's name. Empty in the older list, which gives none. */
  authority: string;
}

export interface Host {
  sha256(message: Bytes): Promise<Bytes>;
  verify(algorithm: string, publicKey: Bytes, message: Bytes, signature: Bytes): Promise<boolean>;
  download(path: string, limit: number): Promise<Bytes | null>;
  get(name: string): Promise<Bytes | null>;
  put(name: string, content: Bytes): Promise<void>;
  retain(names: string[]): Promise<void>;
}

export interface Session {
  load(): Promise<Outcome>;
  refresh(): Promise<Outcome>;
  refreshFrom(trustFile: Bytes): Promise<Outcome>;
  tryAnchors(): Promise<Outcome>;
  problem(): string;
  summary(): Summary | null;
  verify(code: Bytes, epochSecond: number, offsetSeconds: number): Promise<string>;
}

export function open(anchorPem: string, host: Host): Session | null;
export function isChipFile(name: string): boolean;
export function packChipFiles(paths: string[], contents: Bytes[]): Bytes;
