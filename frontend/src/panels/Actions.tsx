import { useState } from "preact/hooks";
import { ControlList } from "../controls/ControlButton";
import { useHinted } from "../controls/hint";
import { Sheet } from "../controls/Sheet";
import type { ControlGroup } from "../generated/wire";
import { t } from "../language";
import { useLink } from "../link/session";
import { words } from "../words";
import { Panel } from "./Panel";

/** The telegrams and orders that fit now, or the instructor's faults. */
export function Actions({ title, groups }: { title: string; groups: readonly ControlGroup[] }) {
  const offered = groups.filter(({ controls }) => controls.length);
  return (
    <Panel name="actions" title={title}>
      {offered
        .filter(({ folded }) => !folded)
        .map((group) => (
          <div key={group.title.en} class="group">
            <h3>{t(group.title)}</h3>
            <ControlList controls={group.controls} />
          </div>
        ))}
      <div class="folded">
        {offered
          .filter(({ folded }) => folded)
          .map((group) => (
            <FoldedGroup key={group.title.en} group={group} />
          ))}
      </div>
      {!offered.length && <p class="quiet">{t(words.nothingFits)}</p>}
    </Panel>
  );
}

function FoldedGroup({ group }: { group: ControlGroup }) {
  const [open, setOpen] = useState(false);
  const tasks = useLink().view.value?.tasks ?? [];
  const onATask = useHinted(tasks.flatMap(({ controls }) => controls));
  const hinted = useHinted(group.controls) && !onATask;
  return (
    <>
      <button
        type="button"
        class="button"
        aria-haspopup="dialog"
        data-hinted={hinted || undefined}
        onClick={() => setOpen(true)}
      >
        {t(group.title)}&nbsp;…
      </button>
      {open && (
        <Sheet title={t(group.title)} onClose={() => setOpen(false)}>
          <ControlList controls={group.controls} onDone={() => setOpen(false)} />
        </Sheet>
      )}
    </>
  );
}
