// The 3D view: a canvas under the finger, the names of the vehicle's ends, and what a tapped piece is.

import { Camera, project, rayThrough } from "./camera.js";
import { one } from "./dom.js";
import { listenToGestures } from "./gestures.js";
import { Renderer } from "./renderer.js";
import { distanceToBox } from "./vectors.js";

/** @import { Piece } from "./plan.js" */
/** @import { Staging } from "./staging.js" */
/** @import { Vector } from "./vectors.js" */

/** Finer pixels cost a phone more than they show. */
const MAX_PIXEL_RATIO = 2;

export class View {
  camera = new Camera();
  canvas = one(document, "#view canvas", HTMLCanvasElement);
  tip = one(document, "#tip", HTMLElement);
  frontLabel = one(document, "#front", HTMLElement);
  rearLabel = one(document, "#rear", HTMLElement);
  /** @type {Staging | null} */
  staging = null;
  /**
   * When the frame that is waiting was asked for, or null if none is.
   * @type {number | null}
   */
  requestedAt = null;

  /**
   * Throws if the browser cannot draw in 3D.
   * @param {Map<number, string>} names Of the cargo rows.
   */
  constructor(names) {
    const gl = this.canvas.getContext("webgl2");
    if (!gl) {
      throw new Error("there is no WebGL 2");
    }
    this.names = names;
    this.renderer = new Renderer(gl);
    // A phone takes the context away while the page is in the background.
    this.canvas.addEventListener("webglcontextlost", (event) => event.preventDefault());
    this.canvas.addEventListener("webglcontextrestored", () => {
      this.renderer = new Renderer(gl);
      if (this.staging) {
        this.show(this.staging);
      }
    });
    new ResizeObserver(() => this.resize()).observe(this.canvas);
    this.listen();
  }

  listen() {
    listenToGestures(this.canvas, {
      turn: (right, down) => {
        this.camera.turn(right, down);
        this.requestFrame();
      },
      pan: (right, down) => {
        this.camera.pan(right, down);
        this.requestFrame();
      },
      magnify: (factor) => {
        this.camera.magnify(factor);
        this.requestFrame();
      },
      tap: (place) => this.tell(this.pieceAt(place)),
    });
  }

  /** @param {Staging} staging */
  show(staging) {
    this.staging = staging;
    this.tell(null);
    this.renderer.load(staging);
    this.camera.frame(staging.framed);
    if (matchMedia("(prefers-reduced-motion)").matches) {
      this.camera.endGlide();
    }
    this.requestFrame();
  }

  resize() {
    const { canvas, camera, staging } = this;
    const pixelRatio = Math.min(devicePixelRatio, MAX_PIXEL_RATIO);
    canvas.width = Math.max(canvas.clientWidth * pixelRatio, 1);
    canvas.height = Math.max(canvas.clientHeight * pixelRatio, 1);
    camera.aspect = canvas.width / canvas.height;
    if (staging) {
      camera.frame(staging.framed);
      camera.endGlide();
    }
    this.draw();
  }

  requestFrame() {
    if (this.requestedAt !== null) {
      return;
    }
    const requestedAt = performance.now();
    this.requestedAt = requestedAt;
    requestAnimationFrame(() => {
      this.requestedAt = null;
      const isGliding = this.camera.glide(performance.now() - requestedAt);
      this.draw();
      if (isGliding) {
        this.requestFrame();
      }
    });
  }

  draw() {
    this.renderer.draw(this.camera.lens(), Math.min(devicePixelRatio, MAX_PIXEL_RATIO));
    const space = this.staging?.space;
    const [length, width, height] = space?.max ?? [0, 0, 0];
    this.placeLabel(this.frontLabel, space ? [0, width / 2, height] : null);
    this.placeLabel(this.rearLabel, space ? [length, width / 2, 0] : null);
  }

  /**
   * @param {HTMLElement} label
   * @param {Vector | null} point
   */
  placeLabel(label, point) {
    const place = point && project(this.camera.lens(), point);
    label.hidden = !place;
    if (place) {
      label.style.left = `${50 + 50 * place[0]}%`;
      label.style.top = `${50 - 50 * place[1]}%`;
    }
  }

  /**
   * @param {[number, number]} place
   * @returns {Piece | null}
   */
  pieceAt(place) {
    const lens = this.camera.lens();
    const direction = rayThrough(lens, place);
    let nearest = null;
    let leastDistance = Infinity;
    for (const piece of this.staging ? [...this.staging.coloured, ...this.staging.pale] : []) {
      const distance = distanceToBox(lens.eye, direction, piece);
      if (distance < leastDistance) {
        nearest = piece;
        leastDistance = distance;
      }
    }
    return nearest;
  }

  /** @param {Piece | null} piece */
  tell(piece) {
    this.tip.hidden = !piece;
    if (piece) {
      // Only a pallet's deck has no number.
      const name = this.names.get(piece.number) ?? "Pallet";
      this.tip.textContent = `Step ${piece.step + 1}: ${name}`;
    }
  }
}
