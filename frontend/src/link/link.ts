/** One WebSocket, watching one seat. It keeps the view in step, or knows that it is not. */
import { batch } from "@preact/signals";
import { boot } from "../boot";
import type {
  Answer,
  ClientMessage,
  ClockReading,
  Command,
  JournalLine,
  ServerMessage,
} from "../generated/wire";
import { CLOSE_NOT_ALLOWED, CLOSE_NOT_FOUND, CLOSE_SIGNED_OUT, HEARTBEAT_S, JOURNAL_LINES } from "../limits";
import { Feed, type Result } from "./feed";
import { patched } from "./patch";
import { Transit } from "./transit";

// Two missed heartbeats and a little: stale must show within five seconds.
const SILENCE_MS = 2.25 * HEARTBEAT_S * 1000;
const OPENING_MS = 8000;
const RETRY_MS = [250, 500, 1000, 2000];
const DENIALS: readonly number[] = [CLOSE_SIGNED_OUT, CLOSE_NOT_ALLOWED, CLOSE_NOT_FOUND];
const LEAVING: ReadonlyArray<Command["verb"]> = ["sign-off", "hand-over"];

interface Waiting {
  settle: (result: Result) => void;
  /** Set once the command is acknowledged. It counts as done when the view shows it. */
  sequence?: number;
}

function commandId(): string {
  // crypto.randomUUID is missing on plain-HTTP pages.
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

export class Link extends Feed {
  private socket: WebSocket | null = null;
  private sequence = -1;
  private seen = 0;
  private reading = { railwayMs: 0, localMs: 0 };
  private failures = 0;
  private timer = 0;
  /** The menus that this socket has asked for. */
  private asked: readonly string[] = [];
  private readonly waiting = new Map<string, Waiting>();
  /** Those who wait for a page of the journal. Pages come in the order asked. */
  private readonly readers: Array<(lines: readonly JournalLine[] | null) => void> = [];
  /** The user has signed off or handed over here, so losing the seat is no surprise. */
  givenUp = false;

  constructor(seat: string) {
    super(seat);
    this.connect();
  }

  /** It stands still while the link is down. A slowed clock moves only when the server says so. */
  now(aheadMs = 0): number {
    const { rate, paused } = this.pace.value;
    if (paused || this.slowed.value || this.status.value !== "live") return this.reading.railwayMs;
    return this.reading.railwayMs + (performance.now() + aheadMs - this.reading.localMs) * rate;
  }

  /** Sends now or never: a lever pulled late is dangerous. */
  submit(seat: string, command: Command): Promise<Result> {
    if (this.status.value !== "live") return Promise.resolve("not-sent");
    const id = commandId();
    // Noted beforehand: the lobby may hear that the seat is gone before this socket has its answer.
    if (seat === this.seat) this.givenUp = LEAVING.includes(command.verb);
    return new Promise((settle) => {
      this.waiting.set(id, { settle });
      this.send({ type: "command", id, seat, command, seen: this.seen });
    });
  }

  noteAttempt(seat: string, command: Command): void {
    this.send({ type: "tried", id: commandId(), seat, command, seen: this.seen });
  }

  /** Asks for everything again, which is also how the list of members is renewed. */
  refresh(): void {
    this.send({ type: "resync" });
  }

  override turnBack(before: number): Promise<readonly JournalLine[] | null> {
    if (this.status.value !== "live") return Promise.resolve(null);
    this.send({ type: "turn-back", before });
    return new Promise((settle) => this.readers.push(settle));
  }

  close(): void {
    clearTimeout(this.timer);
    if (this.socket) {
      this.socket.onclose = this.socket.onmessage = null;
      this.socket.close();
      this.socket = null;
    }
    for (const { settle, sequence } of this.waiting.values()) {
      settle(sequence === undefined ? "unanswered" : "done");
    }
    this.waiting.clear();
    for (const settle of this.readers.splice(0)) settle(null);
  }

  protected fetchMenus(): void {
    // One menu may close as another opens, and that is one message.
    queueMicrotask(() => {
      const menus = this.menus.sort();
      if (this.status.value !== "live" || menus.join() === this.asked.join()) return;
      this.asked = menus;
      this.send({ type: "open", menus });
    });
  }

  private connect(): void {
    const origin = location.origin.replace(/^http/, "ws");
    this.socket = new WebSocket(
      `${origin}/ws/railways/${boot.railway}/${encodeURIComponent(this.seat)}/?view=lean`,
    );
    this.asked = [];
    const transit = new Transit();
    this.socket.onmessage = (event) => {
      const message: ServerMessage = JSON.parse(event.data);
      if ("stamp" in message) {
        this.seen = message.stamp;
        this.expectNews(SILENCE_MS - transit.delayMs(message.stamp));
      }
      batch(() => this.receive(message));
    };
    this.socket.onclose = (event) => this.lose(DENIALS.includes(event.code) ? "denied" : "stale");
    this.expectNews(OPENING_MS);
  }

  private expectNews(withinMs: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.lose("stale"), withinMs);
  }

  private lose(status: "stale" | "denied"): void {
    this.close();
    this.status.value = status;
    if (status === "denied") return;
    const delayMs = RETRY_MS[Math.min(this.failures++, RETRY_MS.length - 1)] ?? 0;
    // Spread out, so that a hall of consoles does not come back in the same instant.
    this.timer = setTimeout(() => this.connect(), delayMs * (0.75 + Math.random() / 2));
  }

  private send(message: ClientMessage): void {
    if (this.socket?.readyState === WebSocket.OPEN) this.socket.send(JSON.stringify(message));
  }

  private receive(message: ServerMessage): void {
    switch (message.type) {
      case "sync":
        this.sequence = message.sequence;
        this.failures = 0;
        this.view.value = message.view;
        this.journal.value = message.journal;
        this.you.value = message.you;
        this.members.value = message.members;
        this.status.value = "live";
        this.fetchMenus();
        this.setClock(message.clock);
        break;
      case "push":
        // One that brings a menu stays at the same sequence.
        if (message.sequence <= this.sequence && message.since !== this.sequence) break;
        if (message.since !== this.sequence || !this.view.value) {
          this.catchUp();
          break;
        }
        this.sequence = message.sequence;
        this.view.value = patched(this.view.value, message.patch);
        if (message.journal.length) {
          this.journal.value = [...this.journal.value, ...message.journal].slice(-JOURNAL_LINES);
        }
        this.setClock(message.clock);
        break;
      case "page":
        this.readers.shift()?.(message.journal);
        break;
      case "heartbeat":
        this.send({ type: "pong" });
        if (message.sequence > this.sequence || this.status.value !== "live") this.catchUp();
        else this.setClock(message.clock);
        break;
      case "answer":
        this.noteAnswer(message);
        break;
    }
    this.settleShownCommands();
  }

  private catchUp(): void {
    if (this.status.value === "live") this.status.value = "stale";
    this.refresh();
  }

  private setClock({ now_ms, rate, paused, slowed = false }: ClockReading): void {
    this.slowed.value = slowed;
    this.reading = { railwayMs: now_ms, localMs: performance.now() };
    if (rate !== this.pace.value.rate || paused !== this.pace.value.paused)
      this.pace.value = { rate, paused };
  }

  private noteAnswer({ id, sequence, refusal }: Answer): void {
    // An answer without an id is to a message that the server could not read: the oldest unanswered one.
    const key = id ?? [...this.waiting].find(([, entry]) => entry.sequence === undefined)?.[0] ?? "";
    const waiting = this.waiting.get(key);
    if (!waiting) return;
    if (refusal) {
      this.waiting.delete(key);
      this.givenUp = false;
      waiting.settle(refusal);
    } else {
      waiting.sequence = sequence ?? this.sequence;
    }
  }

  private settleShownCommands(): void {
    for (const [id, { settle, sequence }] of this.waiting) {
      if (sequence === undefined || sequence > this.sequence) continue;
      this.waiting.delete(id);
      settle("done");
    }
  }
}
