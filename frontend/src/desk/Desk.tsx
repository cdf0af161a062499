import type { ComponentChildren } from "preact";
import { ControlList } from "../controls/ControlButton";
import { Formations } from "../formation/Formations";
import type { View } from "../generated/wire";
import { t, text } from "../language";
import { Panel } from "../panels/Panel";
import type { Pane } from "../screens/Panes";
import { Icon } from "../shell/Icon";
import { Card, Foldable } from "./Card";
import { cardsOf, deskControls, dueOf, needsCount } from "./needs";
import { SubjectButton } from "./SubjectSheet";
import { FIND, openSubject } from "./subject";
import { Trains } from "./Trains";
import { useRoom } from "./useRoom";

interface Own {
  /** Buttons of the seat's own, beside those for the subjects. */
  tools?: ComponentChildren;
  /** What the seat keeps on its desk: forms, papers, the board. */
  papers?: ComponentChildren;
}

/** Every seat's desk: what needs it, its trains, what it is waiting for, and the way to any other act. */
export function deskPane(view: View, { tools, papers }: Own = {}): Pane {
  const waiting = cardsOf(view, view.waiting);
  const content = (
    <>
      <Top folds={!!view.post}>
        <NeedsYou view={view} />
        {(view.trains.length > 0 || view.kind !== "lineman") && <Trains view={view} />}
        {waiting.length > 0 && (
          <Panel name="waits" title={t("Waiting")}>
            <ul>
              {waiting.map((task) => (
                <Card key={task.key} task={task} />
              ))}
            </ul>
          </Panel>
        )}
        {view.kind !== "guard" && <Formations formations={view.formations} />}
        {papers}
      </Top>
      <nav class="at-hand" aria-label={t("Other acts")}>
        <button
          type="button"
          class="button"
          aria-haspopup="dialog"
          aria-label={t("Find an act")}
          onClick={() => openSubject({ key: FIND, title: text("Find an act") })}
        >
          <Icon name="search" />
          {t("Find")}
        </button>
        {tools}
        {view.subjects.map((subject) => (
          <SubjectButton key={subject.key} subject={subject} />
        ))}
      </nav>
    </>
  );
  return { name: "desk", title: t("Desk"), content, controls: deskControls(view), waiting: needsCount(view) };
}

/** Only a post's desk folds. A seat for the whole line has more trains than any screen holds, and scrolls. */
function Top({ folds, children }: { folds: boolean; children: ComponentChildren }) {
  const ref = useRoom();
  return (
    <div class="desk" ref={folds ? ref : undefined}>
      {children}
    </div>
  );
}

function NeedsYou({ view }: { view: View }) {
  const [cards, due] = [cardsOf(view, view.tasks), dueOf(view)];
  const count = cards.length + due.length;
  // Then the rows say it, and must not be contradicted.
  if (!count && needsCount(view)) return null;
  return (
    <Panel name={count ? "tasks" : "tasks idle"} title={t("Needs you")} count={count}>
      <ul aria-live="polite">
        {cards.map((task) => (
          <Card key={task.key} task={task} />
        ))}
        {due.map(({ title, controls }) => (
          <Foldable key={title.en} class="task" heading={t(title)}>
            <ControlList controls={controls} />
          </Foldable>
        ))}
      </ul>
      {!count && (
        <p class="quiet">{view.hints[0]?.command ? t("At the apparatus.") : t("Nothing just now.")}</p>
      )}
    </Panel>
  );
}
