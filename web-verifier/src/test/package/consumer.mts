// NpmPackageIT compiles this against the installed package. It is never run.

import { createVerifier, type Status, TrustError, type Verdict } from "cardseal-verifier";

export async function check(anchor: string, code: Uint8Array): Promise<string | undefined> {
  const verifier = await createVerifier({ url: "https://cards.example.org/", anchor });
  try {
    await verifier.refresh({ signal: AbortSignal.timeout(5000) });
  } catch (error) {
    if (error instanceof TrustError && error.kind === "ROLLED_BACK") {
      return verifier.trustData?.issuedAt.toISOString();
    }
  }
  const verdict: Verdict = await verifier.verify(code, { at: new Date() });
  const status: Status = verdict.status;
  verdict.contact?.email satisfies string | undefined;
  // @ts-expect-error There is no such status.
  verdict.status = "OK";
  // @ts-expect-error The anchor is required.
  await createVerifier({ url: "https://cards.example.org/" });
  return status === "VALID" ? verdict.claims?.serial : verdict.codes.reason.code;
}
