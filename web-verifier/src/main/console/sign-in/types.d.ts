export interface Ceremony {
  console: string;
  relyingParty: string;
  challenge: string;
}

export interface Enrolment extends Ceremony {
  user: { id: string; name: string; authority: string; credentialIds: string[] };
}

export interface Session {
  roles: string[];
  idleSeconds: number;
  maxSeconds: number;
}

export interface NewSession extends Session {
  token: string;
}
