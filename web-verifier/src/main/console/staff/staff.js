// The staff: who they are, inviting them, their roles, and removing them.

import { byId, show, visible } from "../../js/dom.js";
import { call, maybeDone, Refusal } from "../common/api.js";
import { link, showFacts, showTable } from "../common/controls.js";
import { moment } from "../common/formats.js";
import { leaveFor } from "../common/navigation.js";
import { may } from "../common/roles.js";
import { advance, notify, on, open } from "../common/screen.js";
import { t } from "../common/words.js";
import { noSuchPerson } from "../server/access.js";
import { identify } from "../sign-in/sign-in.js";
import { secretScreen } from "./controls.js";
import { staffName } from "./names.js";
import { offerRoles, rolesInWords, tickedRoles } from "./roles.js";

/** @import { Visit } from "../common/types.js" */
/** @import { Person } from "./types.js" */

const showLink = secretScreen("invited", "invited-link");

export async function staffTask() {
  showTable(
    "staff-list",
    [t("Name"), t("Roles"), t("Status")],
    (await present()).map((person) => [
      may("admin") ? link(staffName(person.name), `#person/${person.id}`) : staffName(person.name),
      rolesInWords(person.roles),
      stateOf(person),
    ]),
  );
}

export function inviteTask() {
  const name = byId("invite-name", HTMLInputElement);

  function clear() {
    name.value = "";
    offerRoles("invite-roles");
  }

  on("invite-form", async () => {
    const wanted = { name: name.value.trim().normalize(), roles: tickedRoles("invite-roles") };
    showInvitation(await call("POST", "staff", wanted).catch((it) => inviteAfter(it, wanted)));
    clear();
  });

  clear();
  return (/** @type {Visit} */ { anew }) => void (anew && clear());
}

export function personTask() {
  const name = byId("person-name", HTMLInputElement);
  /** @type {Person} */
  let shown;

  /** @param {string} id */
  async function read(id) {
    const person = (await present()).find((it) => it.id === id);
    if (person) {
      shown = person;
      const used = person.passkeys.map((passkey) => passkey.used).sort();
      show("person-heading", visible(staffName(person.name)));
      showFacts("person-facts", {
        [t("Status")]: stateOf(person),
        [t("Last used")]: used.map(moment).at(-1),
      });
      name.value = person.name;
      offerRoles("person-roles", person.roles);
    }
    return person;
  }

  on("person-form", async () => {
    const { id, revision } = shown;
    const change = { revision, name: name.value, roles: tickedRoles("person-roles") };
    await call("PUT", `staff/${id}`, change).catch(async (failure) => {
      if (failure.problem?.code === "person-changed") {
        await read(id);
      }
      throw failure;
    });
    // Admins may have changed their own name or roles.
    await identify();
    await leaveFor("#staff");
    notify(t("Saved."));
  });

  /** @type {[button: string, screen: string][]} */
  const questions = [
    ["person-reinvite", "reinvite"],
    ["person-remove", "remove-person"],
  ];
  for (const [button, screen] of questions) {
    on(button, () => {
      showFacts(`${screen}-facts`, factsOf(shown));
      advance(screen);
    });
    on(`${screen}-no`, () => open("person"));
  }
  on("reinvite-yes", async () => showInvitation(await inviteAgain(shown)));
  on("remove-person-yes", async () => {
    await call("DELETE", `staff/${shown.id}`);
    await leaveFor("#staff");
    notify(t("Removed: {name}", { name: staffName(shown.name) }));
  });

  return async (/** @type {Visit} */ { id }) => {
    if (!(await read(id))) {
      notify(noSuchPerson());
      return "#staff";
    }
    return "person";
  };
}

/** @returns {Promise<Person[]>} */
export async function everyone() {
  return /** @type {{ staff: Person[] }} */ (await call("GET", "staff")).staff;
}

const present = async () => (await everyone()).filter(({ state }) => state !== "removed");

/** @type {(person: Person) => Promise<Person>} */
const inviteAgain = ({ id }) => call("POST", `staff/${id}/invitation`);

/**
 * A link is shown once. If its reply was lost, the person is there, and needs another.
 * @param {unknown} failure
 * @param {{ name: string, roles: string[] }} wanted
 */
async function inviteAfter(failure, { name, roles }) {
  const isTaken = failure instanceof Refusal && failure.problem.code === "person-name-taken";
  const added = (isTaken && maybeDone(failure) ? await present() : []).find(
    (it) => it.name === name && it.state === "invited" && it.roles.join() === roles.join(),
  );
  if (!added) {
    throw failure;
  }
  return inviteAgain(added);
}

/** @param {Person} person */
function showInvitation(person) {
  showFacts("invited-facts", { ...factsOf(person), [t("Status")]: stateOf(person) });
  showLink(person.link ?? "");
}

/** @param {{ name: string, roles: string[] }} holder */
export function factsOf({ name, roles }) {
  return { [t("Name")]: staffName(name), [t("Roles")]: rolesInWords(roles) };
}

/** @param {Person} person */
function stateOf({ state, invitedUntil }) {
  if (state === "active") {
    return t("Has a passkey");
  }
  return invitedUntil
    ? t("Invited until {date}", { date: moment(invitedUntil) })
    : t("Needs a new invitation");
}
