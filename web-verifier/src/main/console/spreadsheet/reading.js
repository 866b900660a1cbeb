// Has a chosen spreadsheet read, and asks the clerk whatever the server will not guess about it.

import { byId, show } from "../../js/dom.js";
import { Refusal } from "../common/api.js";
import { chosen, offer } from "../common/controls.js";
import { advance, on, open } from "../common/screen.js";
import { t } from "../common/words.js";
import { labelOf } from "../server/labels.js";
import { said, saidAll } from "../server/said.js";
import { askForColumns } from "./columns.js";
import { recall, remember } from "./memory.js";
import { readTable, upload } from "./upload.js";

/** @import { Problem } from "../common/types.js" */
/** @import { Choices } from "./memory.js" */
/** @import { Heading, Table, TableKind } from "./types.js" */

/** The most that the server takes. */
const MOST_CHOICES = 200;

/** Goes on with the reading that asked the question. */
let answered = async (/** @type {string} */ _answer) => {};

on("question-form", () => answered(chosen("question-answers")));

export class Reading {
  #input;
  #use;
  /** @type {TableKind} */
  #kind = { name: "", task: "", request: {}, columns: [], needed: [] };
  #file = {};
  /** @type {Record<string, string>} */
  #settings = {};
  /** @type {Choices} */
  #choices = new Map();
  /** @type {Heading[]} those of the last table that was used */
  #headings = [];

  /**
   * @param {string} input the file's
   * @param {(table: Table, kind: TableKind) => Promise<void>} use
   */
  constructor(input, use) {
    this.#input = byId(input, HTMLInputElement);
    this.#use = use;
  }

  /** The chosen file. */
  file() {
    const picked = this.#input.files?.[0];
    if (!picked) {
      throw new Refusal({ field: "file", detail: t("Choose a file.") });
    }
    return picked;
  }

  /** Otherwise the browser would keep the file as it was before the clerk corrected it. */
  forget() {
    this.#input.value = "";
  }

  /** @param {TableKind} kind */
  async start(kind) {
    this.#file = await upload(this.file()).catch((failure) => {
      if (failure instanceof Refusal && failure.problem.code === "file-changed") {
        this.forget();
      }
      throw failure;
    });
    const names = ["", ...kind.columns.map(({ name }) => name)];
    this.#kind = kind;
    this.#settings = {};
    this.#choices = new Map([...recall(kind.name)].filter(([, name]) => names.includes(name)));
    await this.#read();
  }

  /**
   * @param {string} setting
   * @param {string} answer
   */
  readAgainWith(setting, answer) {
    this.#settings[setting] = answer;
    return this.#read();
  }

  changeColumns() {
    this.#askForColumns(this.#headings, []);
  }

  async #read() {
    try {
      const table = await readTable(this.#request());
      const doubts = table.codedNotes.filter(({ code }) => code === "table-header-doubtful");
      if (doubts.length) {
        return this.#askForColumns(table.headings, saidAll(doubts));
      }
      await this.#use(table, this.#kind);
      this.#headings = table.headings;
    } catch (failure) {
      if (!(failure instanceof Refusal) || ![400, 410].includes(failure.problem.status ?? 0)) {
        throw failure;
      }
      this.#settle(failure.problem);
    }
  }

  #request() {
    const { request, columns, words } = this.#kind;
    const labels = columns.map(({ name, label }) => [name, labelOf(label)]);
    return {
      ...request,
      ...this.#file,
      settings: this.#settings,
      columns: Object.fromEntries([...this.#choices].slice(-MOST_CHOICES)),
      words: { ...Object.fromEntries(labels), ...words },
    };
  }

  /** @param {Problem & { headings?: Heading[] }} problem */
  #settle({ setting, answers, headings, detail }) {
    if (headings) {
      this.#askForColumns(headings, [detail]);
    } else if (setting && answers) {
      answered = (answer) => this.readAgainWith(setting, answer);
      show("question-cause", detail);
      offer(
        "question-answers",
        "answer",
        answers.map(({ value, codedMeaning }) => ({ value, meaning: said(codedMeaning) })),
      );
      byId("question-again").setAttribute("href", `#${this.#kind.task}`);
      advance("question");
    } else {
      open(this.#kind.task);
      this.forget();
      throw new Refusal({ field: "file", detail });
    }
  }

  /**
   * @param {Heading[]} headings
   * @param {string[]} causes
   */
  #askForColumns(headings, causes) {
    askForColumns(this.#kind, headings, causes, (choices) => {
      remember(this.#kind.name, choices);
      this.#choices = new Map([...this.#choices, ...choices]);
      return this.#read();
    });
  }
}
