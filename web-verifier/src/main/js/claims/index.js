// The sealed fields, as rows to compare with what is printed.

/** @import { Layout, Verdict } from "../types.js" */

import { cardLayout } from "./card.js";
import { dccLayout } from "./dcc.js";
import { vehicleLayout } from "./vehicle.js";

/** @type {Record<string, (claims: Record<string, unknown>) => Layout>} */
const LAYOUTS = { dcc: dccLayout, vehicle: vehicleLayout };

/**
 * @param {Verdict} verdict
 * @returns {Layout}
 */
export function layOut({ type = "", claims }) {
  return claims ? (LAYOUTS[type] ?? cardLayout)(claims) : { rows: [] };
}
