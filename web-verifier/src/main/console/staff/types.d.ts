export interface Passkey {
  id: string;
  host: string;
  created: string;
  used: string;
}

export interface Person {
  id: string;
  name: string;
  roles: string[];
  revision: number;
  state: "active" | "invited" | "needs-invitation" | "removed";
  passkeys: Passkey[];
  invitedUntil?: string;
  link?: string;
}

export interface Token {
  id: string;
  name: string;
  roles: string[];
  state: "active" | "expired" | "revoked";
  expires?: string;
  token?: string;
}
