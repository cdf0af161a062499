import { signal } from "@preact/signals";
import { text } from "../language";
import { Feed, type Result } from "../link/feed";

/** Feeds the consoles' own screens with the past. Nothing can be worked from it. */
export class Recording extends Feed {
  readonly atMs = signal(0);

  constructor(
    seat: string,
    protected readonly fetchMenus: () => void = () => {},
  ) {
    super(seat);
  }

  now(aheadMs = 0): number {
    const { rate, paused } = this.pace.value;
    return this.atMs.value + (paused ? 0 : aheadMs * rate);
  }

  async submit(): Promise<Result> {
    return {
      outcome: "locked",
      rule: "",
      citation: "",
      text: text("This is a replay. Nothing can be worked."),
    };
  }

  noteAttempt(): void {}

  refresh(): void {}
}
