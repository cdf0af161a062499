import { autoUpdate, computePosition, flip, offset, shift } from "@floating-ui/dom";
import type { RefObject } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import { boot } from "../boot";
import { t } from "../language";
import type { Reason } from "./useControl";
import "./why.css";

/** It opens in a tab of its own, so that the seat is not left. */
export function RuleLink({ rule }: { rule: string }) {
  return (
    <a href={`${boot.links.rulebook}${encodeURIComponent(rule)}/`} target="_blank" rel="noopener">
      {t("Read the rule")}
    </a>
  );
}

function Wording({ reason }: { reason: Reason }) {
  return (
    <>
      {t(reason.text)}{" "}
      {(reason.citation || reason.rule) && (
        <cite>
          {reason.citation} {reason.rule && <RuleLink rule={reason.rule} />}
        </cite>
      )}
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
    const onKey = ({ key }: KeyboardEvent) => key === "Escape" && onDismiss();
    const onTouch = ({ target }: Event) => label.current?.contains(target as Node) || onDismiss();
    const onFocus = (event: Event) => anchor.current?.contains(event.target as Node) || onTouch(event);
    addEventListener("pointerdown", onTouch, true);
    addEventListener("focusin", onFocus);
    addEventListener("keydown", onKey);
    return () => {
      removeEventListener("pointerdown", onTouch, true);
      removeEventListener("focusin", onFocus);
      removeEventListener("keydown", onKey);
    };
  }, [anchor, onDismiss]);

  return (
    <p class="why callout" role="alert" ref={label}>
      <Wording reason={reason} />
    </p>
  );
}
