/** When a railway ends or goes on as another session, the server's page for this seat leads to what is left. */
import { effect } from "@preact/signals";
import { boot } from "../boot";
import { addressOf, LOBBY, shownSeat } from "../route";
import { lobby } from "./session";

export function followToTheNextSession(): void {
  if (boot.exercise) return;
  effect(() => {
    if (lobby.status.value === "denied" || lobby.view.value?.ended) void moveOn(shownSeat.peek());
  });
}

const AGAIN_MS = 2000;

async function moveOn(seat: string): Promise<void> {
  const page = await fetch(addressOf(LOBBY)).catch(() => null);
  if (!page || page.status >= 500) setTimeout(moveOn, AGAIN_MS, seat);
  // Whoever has only lost their role is refused, and stays to read the banner.
  else if (page.ok && new URL(page.url).pathname.startsWith("/railways/")) location.replace(addressOf(seat));
}
