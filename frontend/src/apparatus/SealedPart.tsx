import { useState } from "preact/hooks";
import { ControlList } from "../controls/ControlButton";
import { useHinted } from "../controls/hint";
import { Sheet } from "../controls/Sheet";
import { OrdersAt } from "../desk/SubjectSheet";
import type { Colour, Control, PartView, StationField, Text } from "../generated/wire";
import { t, text } from "../language";
import { FieldDrawing, LockDrawing } from "./drawings";
import { explanations, WHY_TWO_COLOURS } from "./explanations";

export const colourNames: Record<Colour, Text> = {
  white: text("white"),
  red: text("red"),
  half: text("half red, half white"),
};

interface Props {
  /** The signal or route that it belongs to. */
  owner: string;
  part: PartView | StationField;
  turned?: number;
}

/** A field's window or a passage lock. If it has a seal, tapping it opens what can be done to it by hand. */
export function SealedPart({ owner, part, turned }: Props) {
  const [open, setOpen] = useState(false);
  const hinted = useHinted(part.controls);
  const kind = "part" in part ? part.part : part.kind;
  const drawing =
    kind === "lock" ? <LockDrawing part={part} /> : <FieldDrawing part={part} turned={turned} />;
  const title = `${t(part.name)}, ${owner}`;
  const tells = "part" in part && part.tells ? t(part.tells) : null;
  const shown = `${t(part.meaning)} (${t(colourNames[part.colour])})${tells ? `: ${tells}` : ""}`;
  const attributes = {
    class: kind === "lock" ? "lock" : "field",
    "data-part": kind,
    "data-colour": part.colour,
  };
  const face = (
    <>
      <span class="part-name">{t(part.name)}</span>
      {drawing}
      <span class="meaning">{t(part.meaning)}</span>
      {tells && <span class="tells">{tells}</span>}
    </>
  );
  if (part.sealed === null) {
    return (
      <div role="img" aria-label={`${title}: ${shown}`} {...attributes}>
        {face}
      </div>
    );
  }

  const seal = part.sealed ? t("seal whole") : t("seal cut");
  const state = `${shown}, ${seal}`;
  // A seal is cut in order to do something more here, so the sheet stays open for that.
  const afterwards = ({ command }: Control) => setOpen(["break-seal", "cut-seal"].includes(command.verb));

  return (
    <>
      <button
        type="button"
        aria-label={`${title}: ${state}`}
        aria-haspopup="dialog"
        data-sealed={String(part.sealed)}
        data-hinted={hinted || undefined}
        onClick={() => setOpen(true)}
        {...attributes}
      >
        {face}
        {!part.sealed && <span class="cut-tag">{seal}</span>}
      </button>
      {open && (
        <Sheet title={title} onClose={() => setOpen(false)}>
          <div class="close-up">
            {drawing}
            <p role="status">{state}</p>
          </div>
          {"part" in part && (
            <p>
              {t(explanations[part.part])}{" "}
              {part.part !== "lock" && part.part !== "section" && t(WHY_TWO_COLOURS)}
            </p>
          )}
          <OrdersAt part={part.controls} onDone={() => setOpen(false)} />
          {part.controls.length ? (
            <ControlList controls={part.controls} onDone={afterwards} />
          ) : (
            <p class="quiet">{t("There is nothing to do here by hand now.")}</p>
          )}
        </Sheet>
      )}
    </>
  );
}
