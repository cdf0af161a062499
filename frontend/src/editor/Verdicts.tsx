/** What `check` and `verify` say of the draft. */
import type { Review, Search } from "../generated/wire";
import { t } from "../language";
import type { Line } from "./document";
import { Button } from "./fields";
import { ask, saveAs } from "./server";
import { attempt, checking, layout, review, search } from "./store";
import { words } from "./words";

export function Verdicts({
  line,
  onShow,
}: {
  line: Line;
  onShow: (path: ReadonlyArray<string | number>) => void;
}) {
  return (
    <aside class="verdicts">
      <section class="sheet" aria-label={t(words.check)} aria-busy={checking.value}>
        <h2>{t(words.check)}</h2>
        <div aria-live="polite">
          {review.value ? <Check line={line} review={review.value} /> : t(words.checking)}
        </div>
        {review.value?.flaw && (
          <Button label={words.showMe} onPress={() => onShow(review.value?.flaw?.path ?? [])} />
        )}
      </section>
      <section class="sheet" aria-label={t(words.verify)} aria-busy={checking.value}>
        <h2>{t(words.verify)}</h2>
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
      <p class="note success">{t(words.valid, counts)}</p>
      {review.warning_count > 0 && (
        <details open={review.warning_count < 6}>
          <summary>{t(words.conflicts, { count: review.warning_count })}</summary>
          <p class="quiet">{t(words.conflictsAdvice)}</p>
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
        <progress max={100} value={found.percent || undefined} aria-label={t(words.verify)} />
        <Button label={words.stop} onPress={run("stop")} />
      </>
    );
  }
  if (found.state !== "done") {
    return (
      <>
        <p class={found.state === "failed" ? "note error" : "quiet"}>
          {t(found.state === "failed" ? words.searchFailed : words.verifyAdvice)}
        </p>
        <Button label={words.startVerifying} off={!!review.value?.flaw} onPress={run("verify")} />
      </>
    );
  }
  const { safe, recoverable, scenario, scenario_line, cases, stations } = found;
  const verdict =
    safe === false
      ? words.hazard
      : recoverable === false
        ? words.deadEnd
        : safe && recoverable
          ? words.safe
          : words.notShown;
  return (
    <>
      <p class={verdict === words.safe ? "note success" : "note error"}>{t(verdict)}</p>
      <p class="quiet">{t(words.covered, { cases, stations })}</p>
      {scenario_line && (
        <Button
          label={words.downloadItsLine}
          onPress={() =>
            saveAs(/^line "(.+)"/m.exec(scenario ?? "")?.[1] ?? "line.toml", new Blob([scenario_line]))
          }
        />
      )}
      {scenario && (
        <Button
          label={words.downloadScenario}
          onPress={() => saveAs("verify.scenario", new Blob([scenario]))}
        />
      )}
    </>
  );
}
