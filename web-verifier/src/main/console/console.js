// Starts the console, and names its tasks.

import { byId } from "../js/dom.js";
import { artworkTask } from "./artwork/artwork.js";
import { auditTask } from "./audit/audit.js";
import { backupTask } from "./backup/backup.js";
import { cardTask, printTask } from "./card/card.js";
import { startLanguage } from "./common/language.js";
import { openTasks, startNavigation, tasks } from "./common/navigation.js";
import { isBusy } from "./common/screen.js";
import { loadTypes, types } from "./common/type-list.js";
import { designTask } from "./design/design.js";
import { expiringTask } from "./expiring/expiring.js";
import { federationTasks } from "./federation/tasks.js";
import { guideTasks } from "./guide/guide.js";
import { holderTask } from "./holder/holder.js";
import { homeTask } from "./home/home.js";
import { oneCardTasks } from "./one-card/one-card.js";
import { revokeFileTask } from "./revoking/from-file.js";
import { revokeTask } from "./revoking/one.js";
import { sealTasks } from "./seals/seals.js";
import { searchTasks } from "./search/search.js";
import { settingsTask } from "./settings/settings.js";
import { invitationTask } from "./sign-in/invitation.js";
import { identify, startSignIn } from "./sign-in/sign-in.js";
import { spreadsheetTask } from "./spreadsheet/spreadsheet.js";
import { accountTask } from "./staff/account.js";
import { inviteTask, personTask, staffTask } from "./staff/staff.js";
import { newTokenTask, tokensTask } from "./staff/tokens.js";
import { statisticsTask } from "./statistics/statistics.js";
import { statusTasks } from "./status/status.js";

/** @import { Task } from "./common/navigation.js" */

async function enter() {
  if (tasks.size > 0) {
    return;
  }
  await identify();
  await loadTypes();
  const [oneCard, search] = [oneCardTasks(), searchTasks()];
  /** @type {[name: string, needs: string, prepare: Task["prepare"]][]} */
  const all = [
    ["home", "", homeTask],
    ["find", "", search.find],
    ["found", "", search.found],
    ["card", "", cardTask],
    ["expiring", "", expiringTask()],
    ["statistics", "", statisticsTask()],
    ...statusTasks(),
    ...guideTasks(),
    ...sealTasks(),
    ["one", "issuer", oneCard.issue],
    ["renew", "issuer", oneCard.renew],
    ["reprint", "issuer", oneCard.reprint],
    ["replace", "issuer revoker", oneCard.replace], // not a phrase
    ["table", "issuer", spreadsheetTask()],
    ["print", "issuer", printTask],
    ["holder", "issuer", holderTask()],
    ["revoke", "revoker", revokeTask()],
    ["revocations", "revoker", revokeFileTask()],
    ["audit", "auditor", auditTask()],
    ["account", "", accountTask()],
    ["staff", "auditor", staffTask],
    ["invite", "admin", inviteTask()],
    ["person", "admin", personTask()],
    ["tokens", "auditor", tokensTask()],
    ["new-token", "admin", newTokenTask()],
    ["settings", "admin", settingsTask()],
    ["backup", "admin", backupTask()],
    ...federationTasks(),
    ["design", "admin", designTask(types)],
    ["artwork", "admin", artworkTask()],
  ];
  for (const [name, needs, prepare] of all) {
    tasks.set(name, { needs, prepare });
  }
}

addEventListener("beforeunload", (event) => {
  if (isBusy() && !byId("progress").hidden) {
    event.preventDefault();
  }
});

startLanguage();
startSignIn();
openTasks.set("invitation", invitationTask());
startNavigation(enter);
