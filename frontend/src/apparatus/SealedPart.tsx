import { useState } from "preact/hooks";
import { ControlList } from "../controls/ControlButton";
import { useHinted } from "../controls/hint";
import { Sheet } from "../controls/Sheet";
import type { Control, PartView, SignalView } from "../generated/wire";
import { t } from "../language";
import { colourNames, words } from "../words";
import { FieldDrawing, LockDrawing } from "./drawings";

interface Props {
  signal: SignalView;
  part: PartView;
  turned?: number;
}

/** A field's window or a passage lock. Tapping it opens what can be done to it by hand. */
export function SealedPart({ signal, part, turned }: Props) {
  const [open, setOpen] = useState(false);
  const hinted = useHinted(part.controls);
  const isLock = part.part === "lock";
  const drawing = isLock ? <LockDrawing part={part} /> : <FieldDrawing part={part} turned={turned} />;
  const title = `${t(part.name)}, ${t(signal.name)}`;
  const seal = t(part.sealed ? words.sealWhole : words.sealCut);
  const state = `${t(part.meaning)} (${t(colourNames[part.colour])}), ${seal}`;

  // A seal is cut in order to do something more here, so the sheet stays open for that.
  const afterwards = ({ command }: Control) => setOpen(command.verb === "break-seal");

  return (
    <>
      <button
        type="button"
        class={isLock ? "lock" : "field"}
        aria-label={`${title}: ${state}`}
        aria-haspopup="dialog"
        data-part={part.part}
        data-colour={part.colour}
        data-sealed={String(part.sealed)}
        data-hinted={hinted || undefined}
        onClick={() => setOpen(true)}
      >
        <span class="part-name">{t(part.name)}</span>
        {drawing}
        <span class="meaning">{t(part.meaning)}</span>
        {!part.sealed && <span class="cut-tag">{seal}</span>}
      </button>
      {open && (
        <Sheet title={title} onClose={() => setOpen(false)}>
          <div class="close-up">
            {drawing}
            <p role="status">{state}</p>
          </div>
          {part.controls.length ? (
            <ControlList controls={part.controls} onDone={afterwards} />
          ) : (
            <p class="quiet">{t(words.nothingByHand)}</p>
          )}
        </Sheet>
      )}
    </>
  );
}
