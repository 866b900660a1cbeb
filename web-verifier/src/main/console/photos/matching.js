// Finds a row's photograph by a file's name or by a serial, as the command does. Case and Unicode's
// forms do not count.

import { t } from "../common/words.js";
import { photoFault } from "./portrait.js";

/** @import { PhotoFile } from "../common/types.js" */

/** A serial such as 12/2031 is in a file's name as 12_2031 or 12-2031. */
const NOT_IN_NAMES = /[\\/:*?"<>|]/g;

const PICTURE = /\.(jpe?g|jfif|png|webp|hei[cf]|avif|tiff?|bmp|gif)$/;

/** @param {string} text */
const plain = (text) => text.normalize().toLowerCase().replaceAll("\\", "/");

/** @param {string} path */
const lastPart = (path) => path.slice(path.lastIndexOf("/") + 1);

/** @param {string} path */
const folderOf = (path) => path.split("/").at(-2)?.replace(/^\.$/, "");

export class PhotoIndex {
  /** @type {Map<string, PhotoFile[]>} */
  #byName = new Map();
  /** @type {Map<string, PhotoFile[]>} */
  #byStem = new Map();

  /** @param {PhotoFile[]} files */
  constructor(files) {
    for (const file of files) {
      const name = lastPart(plain(file.path));
      add(this.#byName, name, file);
      if (PICTURE.test(name)) {
        add(this.#byStem, name.replace(PICTURE, ""), file);
      }
    }
  }

  /**
   * The file that a cell names, with or without its extension. If both have a folder, it must be
   * the same: cameras give the same names to different people's pictures.
   * @param {string} cell
   */
  named(cell) {
    const path = plain(cell);
    const found = this.#byName.get(lastPart(path)) ?? this.#byStem.get(lastPart(path)) ?? [];
    const agreeing = found.filter((file) => {
      const [wanted, own] = [folderOf(path), folderOf(plain(file.path))];
      return !wanted || !own || wanted === own;
    });
    if (found[0] && agreeing.length === 0) {
      throw photoFault(
        t("“{wanted}” is not there. “{found}” is in another folder.", {
          wanted: cell,
          found: found[0].path,
        }),
      );
    }
    return only(agreeing, cell);
  }

  /** @param {string} serial */
  ofSerial(serial) {
    const stems = new Set(["_", "-"].map((mark) => plain(serial).replace(NOT_IN_NAMES, mark)));
    return only(
      [...stems].flatMap((stem) => this.#byStem.get(stem) ?? []),
      serial,
    );
  }
}

/**
 * @param {Map<string, PhotoFile[]>} index
 * @param {string} key
 * @param {PhotoFile} file
 */
function add(index, key, file) {
  const files = index.get(key) ?? [];
  files.push(file);
  index.set(key, files);
}

/**
 * @param {PhotoFile[]} found
 * @param {string} wanted
 */
function only(found, wanted) {
  if (found.length > 1) {
    const [one, other] = found.map(({ path }) => path).sort();
    throw photoFault(t("Both “{one}” and “{other}” could be meant. Remove one.", { one, other }));
  }
  if (!found[0]) {
    throw photoFault(t("No picture is called “{wanted}”.", { wanted }));
  }
  return found[0];
}
