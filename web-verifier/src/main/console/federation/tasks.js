// The tasks that concern other authorities, and the roles that each needs.

import { authorityTasks } from "./authorities.js";
import { contactTask } from "./contact.js";
import { followTask } from "./follow.js";
import { importTask } from "./import.js";
import { notificationTask } from "./notification.js";
import { sourceTasks } from "./sources.js";

/** @import { Task } from "../common/navigation.js" */

/** @returns {[name: string, needs: string, prepare: Task["prepare"]][]} */
export function federationTasks() {
  const [authorities, sources] = [authorityTasks(), sourceTasks()];
  return [
    ["contact", "auditor", contactTask()],
    ["notification", "auditor", notificationTask()],
    ["authorities", "auditor", (visit) => authorities.list.prepare(visit)],
    ["other-authority", "auditor", authorities.one],
    ["import-authority", "admin", importTask(authorities.add)],
    ["remove-other-authority", "admin", authorities.removal],
    ["sources", "auditor", (visit) => sources.list.prepare(visit)],
    ["source", "auditor", sources.one],
    ["add-source", "admin", followTask(sources.add)],
    ["remove-source", "admin", sources.removal],
  ];
}
