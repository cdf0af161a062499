/** What every control does, whatever it looks like: send its command, or say why not. */

import { signal } from "@preact/signals";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Command, Control, Text } from "../generated/wire";
import { text } from "../language";
import type { Result } from "../link/feed";
import { useLink } from "../link/session";
import { keyOf, useHinted } from "./hint";

export interface Reason {
  text: Text;
  citation?: string;
  rule?: string;
}

/** The refusal of a control that went off the screen before it could be read. */
export const strayAnswer = signal<Reason | null>(null);
const UNREAD_MS = 300;

function reasonFor(result: Exclude<Result, "done">): Reason {
  if (result === "not-sent") return { text: text("Not sent: there is no link.") };
  return result === "unanswered"
    ? {
        text: text(
          "The link was lost before the answer came. Check whether it was done. It is not sent again.",
        ),
      }
    : result;
}

export function useControl(control: Control) {
  const link = useLink();
  const hinted = useHinted([control]);
  const [asked, setAsked] = useState(false);
  const [answer, setAnswer] = useState<Reason | null>(null);
  const [pending, setPending] = useState(false);
  // State is a render behind, and a second tap can come sooner than that.
  const inFlight = useRef(false);

  const shown = useRef(true);
  useLayoutEffect(
    () => () => {
      shown.current = false;
    },
    [],
  );

  const refusal = control.refusal;
  const obstacle = link.status.value === "live" ? refusal : reasonFor("not-sent");
  const key = keyOf(control.command);
  const obstructed = obstacle !== null;

  function dismiss(): void {
    setAsked(false);
    setAnswer(null);
  }
  useEffect(() => setAsked(false), [key, obstructed]);

  /** Whether the control can be worked now. If not, it starts saying why. */
  function attempt(): boolean {
    setAnswer(null);
    setAsked(obstructed);
    if (refusal && obstacle === refusal && !asked) link.noteAttempt(control.seat, control.command);
    return !obstructed && !inFlight.current;
  }

  async function send(command: Command = control.command): Promise<boolean> {
    if (!attempt()) return false;
    inFlight.current = true;
    strayAnswer.value = null;
    setPending(true);
    const result = await link.submit(control.seat, command);
    inFlight.current = false;
    setPending(false);
    if (result !== "done") setAnswer(reasonFor(result));
    if (typeof result === "object") {
      setTimeout(() => {
        if (!shown.current) strayAnswer.value = result;
      }, UNREAD_MS);
    }
    return result === "done";
  }

  return {
    attempt,
    send,
    dismiss,
    tell: (text: Text) => setAnswer({ text }),
    refused: refusal !== null,
    obstructed,
    reason: asked && obstacle ? obstacle : answer,
    /** Not `disabled`: a refused control must still take the focus and a tap, to explain itself. */
    attributes: {
      "aria-disabled": obstructed,
      "aria-busy": pending,
      "data-hinted": hinted || undefined,
      "data-verb": control.command.verb,
      "data-track": "track" in control.command ? control.command.track : undefined,
    },
  };
}
