/** Tells news that the network held up, though the server's clock and the browser's are not set alike. */

// The clocks may also run at different speeds, but by far less than this.
const DRIFT = 0.001;

export class Transit {
  private quickestMs = Number.POSITIVE_INFINITY;
  private lastMs = 0;

  /** How much longer than the quickest a message that arrives now was on its way. */
  delayMs(stamp: number): number {
    const nowMs = performance.now();
    this.quickestMs = Math.min(nowMs - stamp, this.quickestMs + (nowMs - this.lastMs) * DRIFT);
    this.lastMs = nowMs;
    return nowMs - stamp - this.quickestMs;
  }
}
