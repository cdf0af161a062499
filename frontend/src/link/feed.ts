/** What a screen is drawn from: a seat's socket, or a replay. */
import { signal } from "@preact/signals";
import type { Command, JournalLine, Member, Refusal, View } from "../generated/wire";

export type Status = "connecting" | "live" | "stale" | "denied";
export type Result = "done" | "not-sent" | "unanswered" | Refusal;

export abstract class Feed {
  readonly status = signal<Status>("connecting");
  readonly view = signal<View | null>(null);
  readonly journal = signal<readonly JournalLine[]>([]);
  readonly you = signal<Member | null>(null);
  readonly members = signal<readonly Member[]>([]);
  readonly pace = signal({ rate: 1, paused: true });
  /** The server cannot keep up with the rate, so the clock waits for the trains. */
  readonly slowed = signal(false);

  private readonly onShow = new Set<readonly string[]>();

  constructor(readonly seat: string) {}

  /** The menus that are open on the screen. The view is lean, and holds no others. */
  get menus(): string[] {
    return [...new Set([...this.onShow].flat())];
  }

  /** Returns the function that closes them again. */
  open(menus: readonly string[]): () => void {
    this.onShow.add(menus);
    this.fetchMenus();
    return () => {
      this.onShow.delete(menus);
      this.fetchMenus();
    };
  }

  protected abstract fetchMenus(): void;

  /** Railway time, `aheadMs` of real time from now. */
  abstract now(aheadMs?: number): number;

  abstract submit(seat: string, command: Command): Promise<Result>;

  /** For the list of refused attempts: the user has tried a control that the view shows as refused. */
  abstract noteAttempt(seat: string, command: Command): void;

  abstract refresh(): void;

  /** The page of the journal that comes before a line, or null if it cannot be had now. */
  turnBack?(before: number): Promise<readonly JournalLine[] | null>;
}
