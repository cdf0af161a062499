/**
 * A second tap within half a second is the same tap.
 *
 * It is stopped for the whole page, not by each control, because the first tap changes what lies under the
 * finger: a lever has turned into its opposite, the next card has moved up, or a question has opened.
 */

const SAME_TAP_MS = 500;
const SAME_PLACE_PX = 24;
/** What is worked by tapping it again and again. */
const EXEMPT = "[data-repeats]";

interface Tap {
  endedMs: number;
  button: Element | null;
  /** A key has none. */
  place: { x: number; y: number } | null;
}

const around = ({ target }: Event, selector: string) =>
  target instanceof Element ? target.closest(selector) : null;

function stop(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}

export function ignoreSecondTaps(): void {
  let last: Tap | null = null;
  const ignored = new Set<number>();
  let ignoreClick = false;

  function isRepeat(event: MouseEvent, place: Tap["place"]): boolean {
    if (!last || event.timeStamp - last.endedMs > SAME_TAP_MS || around(event, EXEMPT)) return false;
    if (last.button && last.button === around(event, "button")) return true;
    return (
      !!place && !!last.place && Math.hypot(place.x - last.place.x, place.y - last.place.y) < SAME_PLACE_PX
    );
  }

  function note(event: MouseEvent, place: Tap["place"]): void {
    last = { endedMs: event.timeStamp, button: around(event, "button"), place };
  }

  function onPress(event: PointerEvent): void {
    ignored.delete(event.pointerId);
    if (!isRepeat(event, { x: event.clientX, y: event.clientY })) return;
    ignored.add(event.pointerId);
    event.stopImmediatePropagation();
  }

  function onRelease(event: PointerEvent): void {
    if (event.button === 0) note(event, { x: event.clientX, y: event.clientY });
    ignoreClick = ignored.delete(event.pointerId);
    if (ignoreClick) event.stopImmediatePropagation();
  }

  function onClick(event: MouseEvent): void {
    if (event.detail > 0) {
      if (ignoreClick) stop(event);
    } else if (around(event, "button")) {
      if (isRepeat(event, null)) stop(event);
      note(event, null);
    }
  }

  function onKey(event: KeyboardEvent): void {
    if (event.repeat && event.key === "Enter") stop(event);
  }

  addEventListener("pointerdown", onPress, true);
  addEventListener("pointerup", onRelease, true);
  addEventListener("click", onClick, true);
  addEventListener("keydown", onKey, true);
}
