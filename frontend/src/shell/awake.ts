/** Keeps the screen on while a seat is held. Browsers allow it only over HTTPS and on the server's own machine. */
import { effect, signal } from "@preact/signals";
import { seatLinks } from "../link/session";

export function stayAwakeOnDuty(): void {
  // The browser lets go whenever the page is hidden.
  const visible = signal(!document.hidden);
  document.addEventListener("visibilitychange", () => {
    visible.value = !document.hidden;
  });
  effect(() => {
    if (!visible.value || !seatLinks.value.size) return;
    // It is refused when the battery is low, and the console works as well without.
    const lock = navigator.wakeLock?.request("screen").catch(() => null);
    return () => void lock?.then((held) => held?.release());
  });
}
