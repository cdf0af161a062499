import { useState } from "preact/hooks";
import type { Language } from "../boot";
import { ControlList } from "../controls/ControlButton";
import { useHinted } from "../controls/hint";
import { Sheet } from "../controls/Sheet";
import type { Control, ControlGroup, Text } from "../generated/wire";
import { t } from "../language";
import { lobby, useLink } from "../link/session";
import { useMenus } from "../link/useMenus";
import { Fetching } from "./Fetching";
import { Panel } from "./Panel";

/** The telegrams and orders that fit now, or the instructor's faults. */
export function Actions({ title, groups }: { title: string; groups: readonly ControlGroup[] }) {
  const offered = groups.filter(({ controls, menu }) => controls.length || menu);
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
        {offered.some(({ folded }) => folded) && offered.some(({ folded }) => !folded) && (
          <h3>{t("Other choices")}</h3>
        )}
        {offered
          .filter(({ folded }) => folded)
          .map((group) => (
            <FoldedGroup key={group.title.en} group={group} />
          ))}
      </div>
      {!offered.length && <p class="quiet">{t("Nothing to send now.")}</p>}
    </Panel>
  );
}

/** Where every label begins with a track's name, as in "Lyngby–Holte: …", the names become headings. */
function byTrack(controls: readonly Control[]): Array<{ heading: string; controls: readonly Control[] }> {
  const sections = (lobby.view.value?.line?.tracks ?? []).map(({ name }) => {
    const rest = (label: Text, code: Language) => label[code].slice(`${name[code]}: `.length);
    return {
      heading: t(name),
      controls: controls
        .filter(({ label }) => label.en.startsWith(`${name.en}: `) && label.da.startsWith(`${name.da}: `))
        .map((control) => ({
          ...control,
          label: { da: rest(control.label, "da"), en: rest(control.label, "en") },
        })),
    };
  });
  const filled = sections.filter((section) => section.controls.length);
  const all = filled.flatMap((section) => section.controls).length === controls.length;
  return all ? filled : [{ heading: "", controls }];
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
          <Menu group={group} onDone={() => setOpen(false)} />
        </Sheet>
      )}
    </>
  );
}

function Menu({ group, onDone }: { group: ControlGroup; onDone: () => void }) {
  if (!useMenus(...(group.menu ? [group.menu] : []))) return <Fetching />;
  if (!group.controls.length) return <p class="quiet">{t("Nothing to send now.")}</p>;
  return byTrack(group.controls).map(({ heading, controls }) => (
    <fieldset key={heading} class="group">
      {heading && <legend>{heading}</legend>}
      <ControlList controls={controls} onDone={onDone} />
    </fieldset>
  ));
}
