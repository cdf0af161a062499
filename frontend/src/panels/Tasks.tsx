import { ControlList } from "../controls/ControlButton";
import { Formula } from "../controls/Formula";
import type { Check, Task } from "../generated/wire";
import { t } from "../language";
import { Icon } from "../shell/Icon";
import { clockTime } from "../time";
import { Panel } from "./Panel";

export function Tasks({ tasks }: { tasks: readonly Task[] }) {
  return (
    <Panel name="tasks" title={t("Needs you")} count={tasks.length}>
      <ul aria-live="polite">
        {tasks.map((task) => (
          <li key={task.key} class={task.overdue ? "task overdue" : "task"}>
            <h3>
              <time>
                {task.overdue && `${t("Overdue")} · `}
                {clockTime(task.since_ms)}
              </time>
              {t(task.title)}
            </h3>
            {task.formula && <Formula text={task.formula} />}
            {task.checks.length > 0 && <Checks checks={task.checks} />}
            <ControlList controls={task.controls} firstIsUsual />
          </li>
        ))}
      </ul>
      {!tasks.length && <p class="quiet">{t("Nothing is waiting for you.")}</p>}
    </Panel>
  );
}

function Checks({ checks }: { checks: readonly Check[] }) {
  return (
    <ul class="checks">
      {checks.map(({ met, text, citation }) => (
        <li key={text.en} data-met={String(met)}>
          <Icon name={met ? "tick" : "cross"} />
          <span>
            <span class="unseen">{met ? t("met") : t("not met")}: </span>
            {t(text)} <cite>{citation}</cite>
          </span>
        </li>
      ))}
    </ul>
  );
}
