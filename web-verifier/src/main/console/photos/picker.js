// The form's photograph: chosen or taken with the camera, and then cropped by sliders or by dragging.

import { cameraProblem } from "../../js/camera-problem.js";
import { announce, byId } from "../../js/dom.js";
import { fromBase64, toBase64 } from "../common/api.js";
import { act, isBusy, on } from "../common/screen.js";
import { t } from "../common/words.js";
import {
  drawPortrait,
  kept,
  mostZoom,
  openPicture,
  photoFault,
  portrait,
  USUAL_CROP,
} from "./portrait.js";

/** @type {Record<ReturnType<typeof cameraProblem>, string>} */
const CAMERA_PROBLEMS = {
  "camera.refused": t(
    "The camera is blocked. Allow it in the browser’s settings, or choose a file.",
  ),
  "camera.missing": t("No camera was found. Choose a file instead."),
  "camera.failed": t(
    "The camera is not working. Close other programs that use it, or choose a file.",
  ),
};

/** Enough to bring a head out of a picture of the whole person. */
const MAX_ZOOM = 6;

export class PhotoPicker {
  /** The field, which the form puts among its others. */
  field = byId("photo-field");
  #input = byId("photo-file", HTMLInputElement);
  #video = byId("photo-video", HTMLVideoElement);
  #canvas = byId("photo-canvas", HTMLCanvasElement);
  #camera = byId("photo-camera");
  #cropping = byId("photo-cropping");
  #zoom = byId("photo-zoom", HTMLInputElement);
  #across = byId("photo-across", HTMLInputElement);
  #down = byId("photo-down", HTMLInputElement);
  /** @type {ImageBitmap | null} */
  #picture = null;
  /** @type {MediaStream | null} */
  #stream = null;
  /** Counts the camera's stops, so that one which starts late is stopped too. */
  #stops = 0;
  /** A finished photograph, which goes back as it came unless it is cropped anew. */
  #finished = "";

  constructor() {
    this.#input.onchange = () => (isBusy() ? this.clear() : act(() => this.#choose()));
    // The browser's question about the camera may never be answered, so nothing waits for it.
    byId("photo-start").onclick = () =>
      isBusy() || this.#film().catch((fault) => act(() => Promise.reject(fault)));
    on("photo-take", () => this.#take());
    on("photo-stop", () => this.#leave(() => this.#stopCamera()));
    on("photo-turn", () => this.#turn());
    on("photo-remove", () => this.#leave(() => this.clear()));
    this.#cropping.oninput = () => this.#draw();
    this.#canvas.onpointerdown = (start) => {
      const from = this.#crop();
      this.#canvas.setPointerCapture(start.pointerId);
      this.#canvas.onpointermove = ({ clientX, clientY }) =>
        this.#drag(from, clientX - start.clientX, clientY - start.clientY);
    };
    this.#canvas.onlostpointercapture = () => {
      this.#canvas.onpointermove = null;
    };
    // The camera is on only while its picture can be seen.
    document.addEventListener("visibilitychange", () => this.#stopCamera());
    new MutationObserver(() => this.#stopCamera()).observe(byId("screen-one"), {
      attributes: true,
    });
  }

  /** The cropped photograph in base64, or an empty string. */
  async value() {
    if (this.#finished && this.#zoom.valueAsNumber === USUAL_CROP.zoom) {
      return this.#finished;
    }
    return this.#picture ? toBase64(await portrait(this.#picture, this.#crop())) : "";
  }

  /** @param {string} finished a photograph as {@link value} gives it, or an empty string */
  async show(finished) {
    this.clear();
    if (finished) {
      this.#use(await createImageBitmap(new Blob([fromBase64(finished)])));
      this.#finished = finished;
    }
  }

  clear() {
    this.#input.value = "";
    this.#use(null);
  }

  async #choose() {
    const file = this.#input.files?.[0];
    // The last picture must not stay in the place of one that is refused.
    this.#use(null);
    try {
      this.#use(file ? await openPicture({ size: file.size, read: async () => file }) : null);
    } catch (fault) {
      this.clear();
      throw fault;
    }
  }

  async #film() {
    this.#stopCamera();
    const stops = this.#stops;
    try {
      const video = { facingMode: "user", width: { ideal: 1920 }, height: { ideal: 1080 } };
      const stream = await navigator.mediaDevices.getUserMedia({ video });
      if (stops !== this.#stops) {
        stream.getVideoTracks()[0]?.stop();
        return;
      }
      this.#video.srcObject = this.#stream = stream;
      this.#camera.hidden = false;
      await this.#video.play();
      byId("photo-take").focus();
    } catch (error) {
      if (stops === this.#stops) {
        this.#stopCamera();
        throw photoFault(CAMERA_PROBLEMS[cameraProblem(error)]);
      }
    }
  }

  async #take() {
    const picture = await openPicture({ size: 0, read: async () => this.#video });
    this.#input.value = "";
    this.#use(picture);
    this.#zoom.focus();
  }

  async #turn() {
    const picture = /** @type {ImageBitmap} */ (this.#picture);
    const turned = new OffscreenCanvas(picture.height, picture.width);
    const pen = /** @type {OffscreenCanvasRenderingContext2D} */ (turned.getContext("2d"));
    pen.setTransform(0, 1, -1, 0, picture.height, 0);
    pen.drawImage(picture, 0, 0);
    this.#use(await openPicture({ size: 0, read: async () => turned }));
  }

  /** @param {() => void} hide takes away the button that has the focus */
  #leave(hide) {
    hide();
    this.#input.focus();
  }

  #stopCamera() {
    this.#stops++;
    this.#stream?.getVideoTracks()[0]?.stop();
    this.#stream = this.#video.srcObject = null;
    this.#camera.hidden = true;
  }

  /** @param {ImageBitmap | null} picture */
  #use(picture) {
    this.#stopCamera();
    this.#picture?.close();
    this.#picture = picture;
    this.#finished = "";
    this.#cropping.hidden = !picture;
    this.#canvas.width = 0;
    if (picture) {
      this.#zoom.max = String(Math.min(MAX_ZOOM, mostZoom(picture)));
      this.#zoom.valueAsNumber = USUAL_CROP.zoom;
      this.#across.valueAsNumber = USUAL_CROP.across;
      this.#down.valueAsNumber = USUAL_CROP.down;
      this.#draw();
      announce(t("The photograph is ready. The sliders that follow crop it."));
    }
  }

  #crop() {
    return {
      zoom: this.#zoom.valueAsNumber,
      across: this.#across.valueAsNumber,
      down: this.#down.valueAsNumber,
    };
  }

  #draw() {
    if (this.#picture) {
      drawPortrait(this.#canvas, this.#picture, this.#crop());
    }
  }

  /**
   * @param {import("./portrait.js").Crop} from where the drag began
   * @param {number} right how far it has gone, in the screen's pixels
   * @param {number} down
   */
  #drag(from, right, down) {
    const picture = /** @type {ImageBitmap} */ (this.#picture);
    const { width, height } = kept(picture, from);
    const scale = width / this.#canvas.clientWidth;
    this.#across.valueAsNumber = from.across - (right * scale) / Math.max(1, picture.width - width);
    this.#down.valueAsNumber = from.down - (down * scale) / Math.max(1, picture.height - height);
    this.#draw();
  }
}
