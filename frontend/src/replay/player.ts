/** Where a replay stands, and moving it. The server works out every frame; this only asks for them. */
import { batch, effect, signal } from "@preact/signals";
import type { ReplayBoot } from "../boot";
import type { ReplayFrame } from "../generated/wire";
import { lobby } from "../link/session";
import { INSTRUCTOR } from "../route";
import { Recording } from "./recording";

const TICK_MS = 200;
const ADDRESS_AFTER_MS = 400;
const DAMAGED = 409;

type Moment = { record: number; keepTime?: boolean } | { at: number };
export type Step = "previous" | "next";
type Wanted = Moment | Step;

export class Player {
  readonly shown = new Recording(INSTRUCTOR, () => this.reload());
  readonly frame = signal<ReplayFrame | null>(null);
  readonly failure = signal<"damaged" | "unreachable" | null>(null);
  readonly seat = signal(INSTRUCTOR);
  readonly atMs = this.shown.atMs;
  readonly pace = this.shown.pace;

  private wanted: Wanted | null = null;
  private fetching = false;

  constructor(
    readonly boot: ReplayBoot,
    seat: string,
  ) {
    this.seat.value = seat;
    this.atMs.value = boot.atMs;
    this.pace.value = { rate: 5, paused: true };
    void this.load({ record: boot.record, keepTime: true });
    effect(() => (this.pace.value.paused ? this.keepAddress() : this.run()));
  }

  /** Of this moment, for the address bar and for starting a railway from it. */
  get query(): string {
    const record = this.frame.value?.sequence ?? this.boot.record;
    return `?record=${record}&at=${Math.round(this.atMs.value)}&seat=${encodeURIComponent(this.seat.value)}`;
  }

  setPace(rate: number, paused: boolean): void {
    this.pace.value = { rate, paused };
    // The railway may have gone on since its last record was fetched.
    if (!paused && this.frame.value?.holds_until_ms === null) this.reload();
  }

  /** A step is counted from the frame that is on its way, if one is. */
  goTo(record: number | Step): void {
    this.pace.value = { ...this.pace.value, paused: true };
    void this.load(typeof record === "number" ? { record } : record);
  }

  goToTime(atMs: number): void {
    const frame = this.frame.peek();
    if (!frame) return;
    const at = Math.min(Math.max(atMs, frame.first_ms), frame.last_ms);
    this.atMs.value = at;
    const holds = at >= frame.at_ms && (frame.holds_until_ms === null || at < frame.holds_until_ms);
    if (!holds || this.fetching) void this.load({ at: Math.round(at) });
  }

  watch(seat: string): void {
    this.seat.value = seat;
    this.reload();
  }

  retry(): void {
    if (this.frame.value) void this.load({ at: Math.round(this.atMs.value) });
    else this.reload();
  }

  private reload(): void {
    void this.load({ record: this.frame.value?.sequence ?? this.boot.record, keepTime: true });
  }

  private run(): () => void {
    let last = performance.now();
    const timer = setInterval(() => {
      const [now, { rate }] = [performance.now(), this.pace.peek()];
      this.goToTime(this.atMs.peek() + (now - last) * rate);
      last = now;
      const over = this.frame.peek()?.holds_until_ms === null && !this.fetching;
      if (over || this.failure.peek()) this.pace.value = { rate, paused: true };
    }, TICK_MS);
    return () => clearInterval(timer);
  }

  private keepAddress(): () => void {
    const query = this.query;
    const timer = setTimeout(() => history.replaceState(null, "", query), ADDRESS_AFTER_MS);
    return () => clearTimeout(timer);
  }

  /** One request at a time, and only the latest wish waits behind it, however fast the user scrubs. */
  private async load(wanted: Wanted): Promise<void> {
    this.wanted = wanted;
    if (this.fetching) return;
    this.fetching = true;
    while (this.wanted) {
      const asked = this.momentOf(this.wanted);
      this.wanted = null;
      const frame = await this.fetchFrame(asked);
      if (frame) this.show(frame, "record" in asked && !asked.keepTime);
    }
    this.fetching = false;
  }

  private momentOf(wanted: Wanted): Moment {
    if (typeof wanted !== "string") return wanted;
    const frame = this.frame.peek();
    return { record: frame?.[wanted] ?? frame?.sequence ?? this.boot.record };
  }

  private async fetchFrame(wanted: Moment): Promise<ReplayFrame | null> {
    const moment = "record" in wanted ? `record=${wanted.record}` : `at=${wanted.at}`;
    const menus = this.shown.menus.map((name) => `&open=${encodeURIComponent(name)}`).join("");
    let status = 0;
    try {
      const response = await fetch(
        `${this.boot.frames}?${moment}&seat=${encodeURIComponent(this.seat.peek())}&view=lean${menus}`,
      );
      status = response.status;
      if (response.ok) return await response.json();
    } catch {
      // No link, or the sign-in page in place of a frame.
    }
    this.failure.value = status === DAMAGED ? "damaged" : "unreachable";
    return null;
  }

  private show(frame: ReplayFrame, atItsOwnTime: boolean): void {
    batch(() => {
      this.failure.value = null;
      this.frame.value = frame;
      if (atItsOwnTime) this.atMs.value = frame.at_ms;
      lobby.view.value = frame.lobby;
      this.shown.view.value = frame.view;
      this.shown.journal.value = frame.journal;
      this.shown.status.value = "live";
    });
  }
}
