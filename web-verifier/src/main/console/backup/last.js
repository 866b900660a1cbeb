import { call } from "../common/api.js";

/** @import { AuditPage } from "../common/types.js" */

/**
 * When the last page of a backup was last given out, here or to the command. It needs the auditor's
 * role.
 * @returns {Promise<string | undefined>} an instant
 */
export async function lastBackup() {
  /** @type {AuditPage} */
  const { entries } = await call("GET", "audit?action=backup.finished&order=newest&limit=1");
  return entries[0]?.at;
}
