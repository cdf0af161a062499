import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { useHinted } from "../controls/hint";
import { useKeyboardScroll } from "../controls/useKeyboardScroll";
import type { Control } from "../generated/wire";
import { compact } from "../preferences";

export interface Pane {
  name: string;
  title: string;
  content: ComponentChildren;
  /** Lets its tab show that the guidance points into it. */
  controls?: readonly Control[];
  waiting?: number;
}

/** A screen's parts: all at once where there is room, and as tabs on a phone. */
export function Panes({ screen, panes }: { screen: string; panes: readonly Pane[] }) {
  const [wanted, setChosen] = useState<string>();
  // A turned tablet may have other panes than it had.
  const chosen = (panes.find(({ name }) => name === wanted) ?? panes[0])?.name;
  return (
    <>
      <div class={`panes ${screen}`} ref={useKeyboardScroll<HTMLDivElement>()}>
        {panes.map(({ name, content }) => (
          <div key={name} class={`pane pane-${name}`} hidden={compact.value && name !== chosen}>
            {content}
          </div>
        ))}
      </div>
      {compact.value && <Tabs panes={panes} chosen={chosen} onChoose={setChosen} />}
    </>
  );
}

interface TabsProps {
  panes: readonly Pane[];
  chosen: string | undefined;
  onChoose: (name: string) => void;
}

export function Tabs({ panes, chosen, onChoose }: TabsProps) {
  return (
    <div class="tabs" role="tablist">
      {panes.map((pane) => (
        <Tab key={pane.name} pane={pane} chosen={pane.name === chosen} onChoose={() => onChoose(pane.name)} />
      ))}
    </div>
  );
}

function Tab({ pane, chosen, onChoose }: { pane: Pane; chosen: boolean; onChoose: () => void }) {
  const hinted = useHinted(pane.controls ?? []) && !chosen;
  return (
    <button
      type="button"
      role="tab"
      aria-selected={chosen}
      data-hinted={hinted || undefined}
      onClick={onChoose}
    >
      {pane.title}
      {!!pane.waiting && <span class="count">{pane.waiting}</span>}
    </button>
  );
}
