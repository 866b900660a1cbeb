// The authority's own design for each face of a card: tried on a sample, stored, fetched and removed.

import { byId, element, show, showList } from "../../js/dom.js";
import { call, Refusal, toBase64 } from "../common/api.js";
import { labelled, pictures } from "../common/controls.js";
import { download, fileName } from "../common/downloads.js";
import { captioned, figure } from "../common/formats.js";
import { faultsOf } from "../common/problems.js";
import { advance, button, on, open, progress } from "../common/screen.js";
import { loadTypes, types } from "../common/type-list.js";
import { t } from "../common/words.js";
import { labelOf, typeName } from "../server/labels.js";
import { saidAll } from "../server/said.js";

/** @import { CardType, Faces } from "../common/types.js" */

/** The server applies the exact limit of 1 MB. This one keeps the request small enough to send. */
const MAX_FILE = 2 * 2 ** 20;

/** What the admin is being asked to agree to. */
let agreed = async () => {};

export function artworkTask() {
  on("sample-yes", () => agreed());
  on("sample-no", () => open("artwork"));
  return list;
}

async function list() {
  await loadTypes();
  show("artwork-done", "");
  byId("artwork-faces").replaceChildren(
    ...types
      .filter(({ artwork }) => artwork.length)
      .flatMap((type) => [
        element("h2", typeName(type.type)),
        button(captioned(t("See a sample"), typeName(type.type)), () =>
          showSample(
            type,
            {},
            { title: captioned(t("Sample"), typeName(type.type)), no: t("Go back") },
          ),
        ),
        ...type.artwork.map((face) => form(type, face)),
      ]),
  );
}

/**
 * @param {CardType} type
 * @param {CardType["artwork"][number]} surface
 */
function form(type, { face, width, height, stored, fields }) {
  const [id, path] = [`art-${type.type}-${face}`, `artwork/${type.type}/${face}`];
  const title = `${typeName(type.type)}, ${labelOf(face)}`;
  const input = Object.assign(document.createElement("input"), {
    type: "file",
    accept: ".pdf,.png,.jpg,.jpeg",
  });
  const hint = [
    stored ? t("Your artwork is in use.") : t("No artwork is stored."),
    t("A PDF, PNG or JPEG of {size} mm, up to 1 MB.", {
      size: `${figure(width)} × ${figure(height)}`,
    }),
  ].join(" ");
  const names = Object.assign(element("p", fields.join(", ")), { translate: false });
  const forDesigners = element("details", element("summary", t("A PDF’s form fields")), names);
  forDesigners.className = "last";

  /**
   * @param {string} outcome
   * @param {string} method
   * @param {object} [content]
   */
  const change = (outcome, method, content) => async () => {
    await call(method, path, content);
    await list();
    open("artwork");
    show("artwork-done", captioned(title, outcome));
    byId("artwork-done").focus();
  };
  /** @type {(from: string, name: string) => () => Promise<void>} */
  const save = (from, name) => async () =>
    download(`${fileName(name)}.pdf`, /** @type {{ file: Blob }} */ (await call("GET", from)).file);
  const remove = async () => {
    const text = t("This cannot be undone. Download the artwork first if you have no copy.");
    const question = {
      title: `${t("Delete the artwork?")} ${title}`,
      text,
      yes: t("Yes, delete it"),
    };
    await showSample(type, {}, { ...question, no: t("No, keep it") });
    agreed = change(t("Artwork deleted"), "DELETE");
  };
  const made = element(
    "form",
    labelled(input, { id, name: id, label: title, hint }),
    ...(fields.length ? [forDesigners] : []),
    element("button", t("Try this artwork")),
    ...(fields.length
      ? [button(t("Download a starter PDF"), save(`${path}/starter`, `${title} ${t("Sample")}`))]
      : []),
    ...(stored
      ? [
          button(t("Download the artwork"), save(path, title)),
          button(t("Delete the artwork"), remove),
        ]
      : []),
  );
  made.setAttribute("aria-label", captioned(typeName(type.type), labelOf(face)));
  return on(made, async () => {
    const file = input.files?.[0];
    if (!file || file.size > MAX_FILE) {
      throw new Refusal({ field: id, detail: t("Choose a file of up to 1 MB.") });
    }
    const data = await toBase64(file);
    // Otherwise the browser would keep the file as it was before the designer corrected it.
    input.value = "";
    const text = t("Nothing is stored yet. The sample has long values, to show how they fit.");
    const question = {
      title: captioned(t("Check the sample"), title),
      text,
      yes: t("Use this artwork"),
    };
    await showSample(type, { face, data }, { ...question, no: t("Choose another file") }).catch(
      (failure) => {
        const faults = failure instanceof Refusal ? faultsOf(failure.problem) : [];
        const details = faults.map(({ field, detail }) =>
          field ? captioned(t("The field “{field}”", { field }), detail) : detail,
        );
        throw faults.length ? new Refusal({ field: id, detail: details.join(" ") }) : failure;
      },
    );
    agreed = change(t("Artwork stored"), "PUT", { data });
  });
}

/**
 * @param {CardType} type
 * @param {{ face?: string, data?: string }} artwork to try in place of what is stored
 * @param {{ title: string, text?: string, yes?: string, no: string }} question
 */
async function showSample({ type }, artwork, { title, text = "", yes = "", no }) {
  progress(t("Drawing a sample"));
  /** @type {Faces} */
  const sample = await call("POST", `artwork/${type}`, artwork).catch((failure) => {
    // Stored artwork that cannot be drawn must still be deletable.
    if (artwork.data || !(failure instanceof Refusal) || failure.problem.status === 401) {
      throw failure;
    }
    return {
      faces: [],
      codedWarnings: [{ detail: `${t("No sample can be drawn.")} ${failure.message}` }],
    };
  });
  show("sample-title", title);
  show("sample-text", text);
  showList("sample-warnings", saidAll(sample.codedWarnings));
  byId("sample-faces").replaceChildren(pictures(sample, t("Sample")));
  show("sample-yes", yes);
  show("sample-no", no);
  advance("sample");
}
