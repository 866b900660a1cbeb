// The first screen: the tasks, and any warning that needs attention.

import { showList } from "../../js/dom.js";
import { call } from "../common/api.js";

/** @import { Status } from "../common/types.js" */

export async function homeTask() {
  const { warnings } = /** @type {Status} */ (await call("GET", "status"));
  showList("home-warnings", warnings);
}
