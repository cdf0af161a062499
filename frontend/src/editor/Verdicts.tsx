/** What `check` and `verify` say of the draft. */

import type { Review, Search } from "../generated/wire";
import { t, text } from "../language";
import type { Line } from "./document";
import { Button } from "./fields";
import { ask, saveAs } from "./server";
import { attempt, checking, layout, review, search } from "./store";

export function Verdicts({
  line,
  onShow,
}: {
  line: Line;
  onShow: (path: ReadonlyArray<string | number>) => void;
}) {
  return (
    <aside class="verdicts">
      <section
        class="sheet"
        aria-label={t("Check")}
        aria-busy={checking.value}
        data-flawed={!!review.value?.flaw || undefined}
      >
        <h2>{t("Check")}</h2>
        <div aria-live="polite">
          {review.value ? <Check line={line} review={review.value} /> : t("Checking …")}
        </div>
        {review.value?.flaw && (
          <Button label={t("Show me where")} onPress={() => onShow(review.value?.flaw?.path ?? [])} />
        )}
      </section>
      <section class="sheet" aria-label={t("Verify")} aria-busy={checking.value}>
        <h2>{t("Verify")}</h2>
        {search.value && <Verify search={search.value} />}
      </section>
    </aside>
  );
}

function Check({ line, review }: { line: Line; review: Review }) {
  if (review.flaw) return <p class="note error">{t(review.flaw.text)}</p>;
  const counts = { posts: line.post.length, sections: line.section.length, trains: review.trains };
  return (
    <>
      <p class="note success">
        {t("The line is valid. Posts: {posts}, sections: {sections}, trains: {trains}.", counts)}
      </p>
      {review.warning_count > 0 && (
        <details open={review.warning_count < 6}>
          <summary>{t("Conflicts in the timetable: {count}", { count: review.warning_count })}</summary>
          <p class="quiet">{t("The trains run all the same, but late.")}</p>
          <ul class="findings">
            {review.warnings.map((warning) => (
              <li key={warning.en}>{t(warning)}</li>
            ))}
          </ul>
        </details>
      )}
    </>
  );
}

function Verify({ search: found }: { search: Search }) {
  const run = (action: string) => () =>
    attempt(async () => {
      search.value = await ask<Search>(action, { document: layout() });
    });
  if (found.state === "running") {
    return (
      <>
        <progress max={100} value={found.percent || undefined} aria-label={t("Verify")} />
        <Button label={t("Stop")} onPress={run("stop")} />
      </>
    );
  }
  if (found.state !== "done") {
    return (
      <>
        <p class={found.state === "failed" ? "note error" : "quiet"}>
          {t(
            found.state === "failed"
              ? text("The search was cut short, or took too long.")
              : text("Searches every state for hazards and dead ends. It can take some minutes."),
          )}
        </p>
        <Button label={t("Verify the line")} off={!!review.value?.flaw} onPress={run("verify")} />
      </>
    );
  }
  const { safe, recoverable, scenario, scenario_line, cases, stations } = found;
  const verdict =
    safe === false
      ? text("A hazard can arise.")
      : recoverable === false
        ? text("There is a dead end, from which normal working cannot be reached.")
        : safe && recoverable
          ? text("No hazard was found in what was searched, and normal working can always be reached again.")
          : text("The search did not get through everything, so nothing is proved.");
  return (
    <>
      <p class={safe && recoverable ? "note success" : "note error"}>{t(verdict)}</p>
      <p class="quiet">
        {t("Cases searched: {cases}. Stations with a plan: {stations}.", { cases, stations })}
      </p>
      {scenario_line && (
        <Button
          label={t("Download the scenario's line")}
          onPress={() =>
            saveAs(/^line "(.+)"/m.exec(scenario ?? "")?.[1] ?? "line.toml", new Blob([scenario_line]))
          }
        />
      )}
      {scenario && (
        <Button
          label={t("Download the scenario")}
          onPress={() => saveAs("verify.scenario", new Blob([scenario]))}
        />
      )}
    </>
  );
}
