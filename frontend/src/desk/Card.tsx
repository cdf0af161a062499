import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { ControlList } from "../controls/ControlButton";
import { Formula } from "../controls/Formula";
import type { Check, Task } from "../generated/wire";
import { t } from "../language";
import { Icon } from "../shell/Icon";
import { clockTime } from "../time";

/** Something that needs the seat, or that it is waiting for. */
export function Card({ task }: { task: Task }) {
  const { wait, overdue } = task;
  const when = [overdue && t("Overdue"), !wait && clockTime(task.since_ms)].filter(Boolean).join(" · ");
  const heading = (
    <>
      {when && <time>{when}</time>}
      {t(task.title)}
    </>
  );
  return (
    <Foldable class={`task${wait ? " pending" : ""}${overdue ? " overdue" : ""}`} heading={heading}>
      {task.formula && <Formula text={task.formula} />}
      {wait && (
        <p>
          <WithWhom task={task} /> {wait.advice && t(wait.advice)}
        </p>
      )}
      <Checks checks={task.checks} />
      <ControlList controls={task.controls} firstIsUsual={!wait || overdue} />
    </Foldable>
  );
}

interface FoldableProps {
  class: string;
  heading: ComponentChildren;
  children: ComponentChildren;
}

/** A card that a crowded desk may fold, and that can then be opened again. */
export function Foldable({ class: className, heading, children }: FoldableProps) {
  const [open, setOpen] = useState(false);
  return (
    <li class={className} data-open={open || undefined}>
      <header>
        <h3>{heading}</h3>
        <button
          type="button"
          aria-label={t("Show all of it")}
          aria-expanded={open}
          onClick={() => setOpen(!open)}
        >
          <Icon name="more" />
        </button>
      </header>
      {children}
    </li>
  );
}

export function WithWhom({ task: { wait, since_ms } }: { task: Task }) {
  return wait && <>{t("With {whom} since {time}.", { whom: wait.whom, time: clockTime(since_ms) })}</>;
}

/** What stands in the way is spelt out. What is met takes one line until it is asked for. */
export function Checks({ checks }: { checks: readonly Check[] }) {
  const met = checks.filter((check) => check.met);
  return (
    <>
      <CheckList checks={checks.filter((check) => !check.met)} />
      {met.length > 0 && (
        <details class="met">
          <summary>
            {met.length === checks.length
              ? t("Every condition is met")
              : t("Conditions that are met: {count}", { count: met.length })}
          </summary>
          <CheckList checks={met} />
        </details>
      )}
    </>
  );
}

function CheckList({ checks }: { checks: readonly Check[] }) {
  if (!checks.length) return null;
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
