import { autoUpdate, computePosition, flip, offset, shift } from "@floating-ui/dom";
import type { RefObject } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import { t } from "../language";
import type { Reason } from "./useControl";

function Wording({ reason }: { reason: Reason }) {
  return (
    <>
      {t(reason.text)} {reason.citation && <cite>{reason.citation}</cite>}
    </>
  );
}

/** Why a control in a list was refused, written under it. */
export function Why({ reason }: { reason: Reason }) {
  const note = useRef<HTMLParagraphElement>(null);
  useEffect(() => {
    note.current?.scrollIntoView({ block: "nearest" });
  }, []);
  return (
    <p class="why" role="alert" ref={note}>
      <Wording reason={reason} />
    </p>
  );
}

interface CalloutProps {
  reason: Reason;
  anchor: RefObject<HTMLElement | null>;
  onDismiss: () => void;
}

/** Why a piece of apparatus will not move, on a label beside it. The next touch or Escape removes it. */
export function Callout({ reason, anchor, onDismiss }: CalloutProps) {
  const label = useRef<HTMLParagraphElement>(null);

  useLayoutEffect(() => {
    const [control, note] = [anchor.current, label.current];
    if (!control || !note) return;
    return autoUpdate(control, note, async () => {
      const middleware = [offset(8), flip(), shift({ padding: 8 })];
      const { x, y } = await computePosition(control, note, {
        strategy: "fixed",
        placement: "top",
        middleware,
      });
      note.style.translate = `${Math.round(x)}px ${Math.round(y)}px`;
    });
  }, [anchor]);

  useEffect(() => {
    const onKey = ({ key }: KeyboardEvent) => (key === "Escape" || key === "Tab") && onDismiss();
    addEventListener("pointerdown", onDismiss, true);
    addEventListener("keydown", onKey);
    return () => {
      removeEventListener("pointerdown", onDismiss, true);
      removeEventListener("keydown", onKey);
    };
  }, [onDismiss]);

  return (
    <p class="why callout" role="alert" ref={label}>
      <Wording reason={reason} />
    </p>
  );
}
