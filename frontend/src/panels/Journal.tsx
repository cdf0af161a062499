import { Fragment } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Formula } from "../controls/Formula";
import { Sheet } from "../controls/Sheet";
import { useKeyboardScroll } from "../controls/useKeyboardScroll";
import type { EntryKind, JournalLine } from "../generated/wire";
import { t } from "../language";
import { lobby, useLink } from "../link/session";
import { useJournal } from "../link/useJournal";
import { clockTime, dayOf } from "../time";

const TELEGRAMS: readonly EntryKind[] = [
  "telegram",
  "receipt",
  "station-distance",
  "request",
  "order",
  "work-vehicle",
];

/** The seat's journals on ruled paper. The last lines are always on show, and the book opens for more. */
export function Journal() {
  const [open, setOpen] = useState(false);
  return (
    <section class="panel journal" aria-label={t("Journal")}>
      <h2>
        {t("Journal")}
        <button type="button" class="text-button" aria-haspopup="dialog" onClick={() => setOpen(true)}>
          {t("Open")}
        </button>
      </h2>
      <Page brief />
      {open && (
        <Sheet title={t("Journal")} onClose={() => setOpen(false)}>
          <Page />
        </Sheet>
      )}
    </section>
  );
}

/** `brief`: a telegram in the reader's language alone. */
function Page({ brief }: { brief?: boolean }) {
  const link = useLink();
  const { lines, earlier, turnBack } = useJournal();
  const paper = useKeyboardScroll<HTMLDivElement>();
  const atTheEnd = useRef(true);
  const scrolledTo = useRef(0);
  /** The line that was at the top when the reader turned back. It keeps its place on the screen. */
  const kept = useRef<{ line: HTMLElement; top: number } | null>(null);
  const ownPost = link.seat.split(".")[0];
  const placeOf = ({ post }: JournalLine) =>
    post !== ownPost && lobby.view.value?.line?.posts.find(({ id }) => id === post)?.name;

  // Follow new lines and changes of size, unless the reader has turned back.
  useLayoutEffect(() => {
    const page = paper.current;
    if (!page) return;
    if (kept.current && kept.current.line.offsetTop !== kept.current.top) {
      page.scrollTop += kept.current.line.offsetTop - kept.current.top;
      kept.current = null;
    }
    const follow = () => {
      // As far as the top of the last entry, which may be taller than the page.
      if (atTheEnd.current) page.scrollTop = page.querySelector<HTMLElement>("li:last-child")?.offsetTop ?? 0;
      scrolledTo.current = page.scrollTop;
    };
    follow();
    const observer = new ResizeObserver(follow);
    observer.observe(page);
    return () => observer.disconnect();
  }, [lines]);

  function showEarlier(): void {
    const line = paper.current?.querySelector<HTMLElement>("li[data-kind]");
    kept.current = line ? { line, top: line.offsetTop } : null;
    atTheEnd.current = false;
    void turnBack();
  }

  return (
    <div
      class="paper"
      ref={paper}
      onScroll={({ currentTarget: page }) => {
        if (page.scrollTop === scrolledTo.current) return;
        scrolledTo.current = page.scrollTop;
        atTheEnd.current = page.scrollHeight - page.scrollTop - page.clientHeight < 40;
      }}
    >
      {earlier !== "none" && link.turnBack && (
        <button type="button" class="turn-back" aria-busy={earlier === "coming"} onClick={showEarlier}>
          {earlier === "failed"
            ? t("The earlier entries did not come. Try again")
            : t("Show earlier entries")}
        </button>
      )}
      {earlier !== "none" && !link.turnBack && (
        <p class="first-page">{t("Go back in the replay to see earlier entries.")}</p>
      )}
      {earlier === "none" && !brief && lines.length > 0 && (
        <p class="first-page">{t("The journal begins here.")}</p>
      )}
      <ol>
        {lines.map((line, index) => (
          <Fragment key={line.number}>
            {dayOf(line.at_ms) !== dayOf(lines[index - 1]?.at_ms ?? 0) && (
              <li class="day">{t("Day {number}", { number: dayOf(line.at_ms) })}</li>
            )}
            <li key="entry" data-kind={line.kind}>
              <time>{clockTime(line.at_ms)}</time>
              <span>
                {placeOf(line) && <b>{placeOf(line)}: </b>}
                {!brief && TELEGRAMS.includes(line.kind) ? <Formula text={line.text} /> : t(line.text)}{" "}
                <span class="signature">{line.person ?? t("automatic")}</span>
              </span>
            </li>
          </Fragment>
        ))}
      </ol>
      {!lines.length && <p class="quiet">{t("Nothing has been entered yet.")}</p>}
    </div>
  );
}
