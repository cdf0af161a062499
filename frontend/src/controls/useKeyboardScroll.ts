import type { RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

/** Makes a box a tab stop while it is overfull and holds no control, so that the arrow keys can scroll it. */
export function useKeyboardScroll<Box extends HTMLElement>(): RefObject<Box | null> {
  const ref = useRef<Box>(null);
  // After every render, since the content may be new. The observer measures once the browser has laid it out.
  useLayoutEffect(() => {
    const box = ref.current;
    if (!box) return;
    const observer = new ResizeObserver(() => {
      const overfull = box.scrollHeight > box.clientHeight || box.scrollWidth > box.clientWidth;
      const controls = () => [...box.querySelectorAll(":enabled:not(fieldset), a[href]")];
      if (overfull && controls().every((control) => control.closest("[hidden]"))) box.tabIndex = 0;
      else box.removeAttribute("tabindex");
    });
    for (const element of [box, ...box.children]) observer.observe(element);
    return () => observer.disconnect();
  });
  return ref;
}
