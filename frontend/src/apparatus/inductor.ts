/** The one inductor that a case's block buttons and bells share (LB III 3). */
import { signal } from "@preact/signals";

export class Inductor {
  /** The track whose block button is down. */
  readonly pressed = signal<string | null>(null);
  /** Whole turns since it went down. */
  readonly turns = signal(0);
  /** Where the handle points, in turns. */
  readonly angle = signal(0);
  /** Turning by itself, for a bell or a held button. */
  readonly spinning = signal(false);
  private timer = 0;

  /** Puts a button down, unless another is. */
  press(track: string): boolean {
    if (this.pressed.value !== null) return false;
    this.turns.value = 0;
    this.pressed.value = track;
    return true;
  }

  release(): void {
    this.pressed.value = null;
    this.turns.value = 0;
    this.stop();
  }

  /** Moves the handle on by a part of a turn, and counts each time it passes the top. */
  crank(byTurns: number): void {
    const before = this.angle.value;
    this.angle.value = before + byTurns;
    if (this.pressed.value !== null) this.turns.value += Math.floor(this.angle.value) - Math.floor(before);
  }

  spin(durationMs: number): void {
    clearTimeout(this.timer);
    this.spinning.value = true;
    this.timer = setTimeout(() => this.stop(), durationMs);
  }

  private stop(): void {
    clearTimeout(this.timer);
    this.spinning.value = false;
  }
}
