import type { RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

/** How much a crowded desk folds away. desk.css says what each means. */
const FOLDS = ["nothing", "details", "cards"];

function fold(desk: HTMLElement): void {
  const last = desk.querySelector(".sooner") ?? desk.querySelector(".tasks");
  for (const folded of FOLDS) {
    desk.dataset.folded = folded;
    if (
      !last ||
      last.getBoundingClientRect().bottom + desk.scrollTop <= desk.getBoundingClientRect().bottom + 1
    )
      return;
  }
}

/** Folds as little as will leave in sight all that needs the seat, and the next three trains. */
export function useRoom(): RefObject<HTMLDivElement | null> {
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const desk = ref.current;
    // Nothing may move while a question is being answered.
    if (desk && !desk.querySelector(".second-step")) fold(desk);
  });
  useLayoutEffect(() => {
    const desk = ref.current;
    if (!desk) return;
    const observer = new ResizeObserver(() => fold(desk));
    for (const room of [desk.closest(".panes"), desk.closest(".pane")]) if (room) observer.observe(room);
    void document.fonts.ready.then(() => fold(desk));
    return () => observer.disconnect();
  }, []);
  return ref;
}
