import { useEffect } from "preact/hooks";
import { keyOf } from "../controls/hint";
import type { View } from "../generated/wire";
import { t, text } from "../language";
import { authentic } from "../preferences";

const HELD_DOWN: ReadonlyArray<string | undefined> = ["block", "give", "release-cover", "free-bridge"];

/** Moves the focus to the control that the hint points out, by way of its tab if that is closed. */
function showHintedControl(): void {
  document.querySelector<HTMLElement>(".tabs [data-hinted]")?.click();
  requestAnimationFrame(() => {
    const control = document.querySelector<HTMLElement>(".panes [data-hinted]");
    control?.focus();
    control?.animate({ opacity: [1, 0.35, 1] }, { duration: 450, iterations: 2 });
  });
}

export function Guidance({ view }: { view: View }) {
  const hint = view.hints[0];
  const pointedAt = hint?.command ? keyOf(hint.command) : null;

  useEffect(() => {
    const busyElsewhere = document.querySelector("dialog[open], .second-step");
    if (!pointedAt || busyElsewhere) return;
    for (const control of document.querySelectorAll(".panes [data-hinted]"))
      control.scrollIntoView({ block: "nearest" });
  }, [pointedAt]);

  const howToBlock =
    authentic.value === "on"
      ? text("Press the button down, turn the crank ten times, then press the button again to let go.")
      : text("Hold the button until the crank stops.");
  return (
    <section class={hint?.command ? "guidance your-move" : "guidance"} aria-label={t("Guidance")}>
      <p role="status">
        {hint?.command && <strong>{t("Next")}: </strong>}
        {hint && t(hint.text)}
        {HELD_DOWN.includes(hint?.command?.verb) && ` ${t(howToBlock)}`}
        {view.mode === "exam" && t("Exam: no guidance.")}
      </p>
      {hint?.command && (
        <button type="button" class="button" onClick={showHintedControl}>
          {t("Show me")}
        </button>
      )}
    </section>
  );
}
