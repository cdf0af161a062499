/** Every sound is synthesised. Browsers keep a page silent until the user has touched it. */
import { signal } from "@preact/signals";
import { sound } from "../preferences";

export const soundAwake = signal(false);
let context: AudioContext | null = null;

/** In silent mode iOS mutes Web Audio, unless the page says that its sound is meant to be heard. */
function askForPlayback(): void {
  const { audioSession } = navigator as Navigator & { audioSession?: { type: string } };
  // Playback also stops the user's other audio, so it is claimed only while the bells are on.
  sound.subscribe((bells) => {
    if (audioSession) audioSession.type = bells === "on" ? "playback" : "auto";
  });
}

export function wakeSoundOnGesture(): void {
  const wake = () => {
    if (!context) {
      askForPlayback();
      context = new AudioContext();
      context.onstatechange = () => {
        soundAwake.value = context?.state === "running";
      };
    }
    if (context.state !== "running") void context.resume();
  };
  addEventListener("click", wake);
  addEventListener("keydown", wake);
}

/** A stretch of ringing, in seconds from the start of the signal. */
export type Burst = readonly [start: number, length: number];

// A gong's overtones are not harmonic. Each is a ratio to the pitch, and a loudness.
const OVERTONES = [
  [1, 0.14],
  [2.32, 0.07],
  [4.25, 0.03],
] as const;
const STROKES_PER_S = 18;

/** Rings a trembler bell: the hammer strikes all through each burst, and then the gong dies away. */
export function ring(pitchHz: number, bursts: readonly Burst[]): void {
  // For a phone in a pocket: on for each burst, and off until the next.
  const edges = bursts.flatMap(([start, length]) => [start, start + length]);
  if (navigator.userActivation?.hasBeenActive)
    navigator.vibrate?.(edges.slice(1).map((edge, n) => (edge - (edges[n] ?? 0)) * 1000));
  if (!context || !soundAwake.peek() || sound.peek() === "off") return;
  const begin = context.currentTime + 0.02;
  const strokes = bursts.flatMap(([start, length]) =>
    Array.from({ length: Math.ceil(length * STROKES_PER_S) }, (_, n) => begin + start + n / STROKES_PER_S),
  );
  for (const [ratio, loudness] of OVERTONES) {
    const tone = new OscillatorNode(context, { frequency: pitchHz * ratio });
    const envelope = new GainNode(context, { gain: 0 });
    for (const at of strokes) {
      envelope.gain.setTargetAtTime(loudness, at, 0.001);
      envelope.gain.setTargetAtTime(0, at + 0.005, 0.09 / ratio);
    }
    tone.connect(envelope).connect(context.destination);
    tone.start(begin);
    tone.stop(Math.max(...strokes) + 1);
  }
}
