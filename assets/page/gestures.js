// One finger or the mouse turns the picture, two fingers or the wheel move and zoom it, and a tap asks.

/** A finger that travels no more than this many pixels has tapped. */
const TAP_TRAVEL = 8;
/** A drag across the picture's height turns it by this many radians. */
const TURN_A_HEIGHT = 2.6;
const ZOOM_A_WHEEL_PIXEL = 0.0015;
/** In `PointerEvent.buttons`. */
const RIGHT_BUTTON = 2;

/**
 * @typedef {object} GestureHandlers
 * @property {(right: number, down: number) => void} turn In radians.
 * @property {(right: number, down: number) => void} pan In shares of the picture's height.
 * @property {(factor: number) => void} magnify
 * @property {(place: [number, number]) => void} tap From -1 to 1, rightward and upward.
 */

/**
 * @param {HTMLElement} surface
 * @param {GestureHandlers} handlers
 */
export function listenToGestures(surface, handlers) {
  /** @type {Map<number, PointerEvent>} */
  const fingers = new Map();
  let travel = 0;

  surface.addEventListener("pointerdown", (event) => {
    travel = fingers.size === 0 ? 0 : Infinity;
    fingers.set(event.pointerId, event);
    surface.setPointerCapture(event.pointerId);
  });
  surface.addEventListener("pointermove", (event) => {
    const before = fingers.get(event.pointerId);
    if (!before) {
      return;
    }
    fingers.set(event.pointerId, event);
    travel += pixelsBetween(before, event);
    const right = (event.clientX - before.clientX) / surface.clientHeight;
    const down = (event.clientY - before.clientY) / surface.clientHeight;
    const other = [...fingers.values()].find((finger) => finger !== event);
    if (other) {
      // The point between two fingers moves half as far as one of them.
      handlers.pan(right / 2, down / 2);
      handlers.magnify((pixelsBetween(event, other) + 1) / (pixelsBetween(before, other) + 1));
    } else if (event.buttons === RIGHT_BUTTON) {
      handlers.pan(right, down);
    } else {
      handlers.turn(right * TURN_A_HEIGHT, down * TURN_A_HEIGHT);
    }
  });
  surface.addEventListener("pointerup", (event) => {
    if (fingers.delete(event.pointerId) && travel <= TAP_TRAVEL) {
      const x = event.offsetX / surface.clientWidth;
      const y = event.offsetY / surface.clientHeight;
      handlers.tap([2 * x - 1, 1 - 2 * y]);
    }
  });
  surface.addEventListener("pointercancel", (event) => fingers.delete(event.pointerId));
  surface.addEventListener("contextmenu", (event) => event.preventDefault());
  surface.addEventListener("wheel", (event) => {
    event.preventDefault();
    handlers.magnify(Math.exp(-event.deltaY * ZOOM_A_WHEEL_PIXEL));
  });
}

/**
 * @param {PointerEvent} a
 * @param {PointerEvent} b
 * @returns {number}
 */
function pixelsBetween(a, b) {
  return Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
}
