// What the embedded server says of itself.

import { dayOf } from "../common/formats.js";
import { t } from "../common/words.js";
import { unexpected } from "./requests.js";

/** @type {import("../common/types.js").Sentences} */
export const SERVING = {
  "https-needed": unexpected,
  "only-while-running": (hours) =>
    t(
      "Keep the computer that runs Cardseal switched on. Once it has been off for {n, plural, one {# hour} other {# hours}}, checks of your cards answer “Cannot tell” until it is back.",
      { n: Number(hours) },
    ),
  "tls-ending": (end) =>
    t("This website’s certificate ends on {date}. Renew it, or nobody can connect after that.", {
      date: dayOf(end),
    }),
  "tls-renewal-refused": () =>
    t("This website’s new certificate cannot be used. The server’s log says why."),
};
