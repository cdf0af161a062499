import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Formula } from "../controls/Formula";
import { Sheet } from "../controls/Sheet";
import { useKeyboardScroll } from "../controls/useKeyboardScroll";
import type { EntryKind, JournalLine } from "../generated/wire";
import { t } from "../language";
import { lobby, useLink } from "../link/session";
import { clockTime } from "../time";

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
  const lines = link.journal.value;
  const paper = useKeyboardScroll<HTMLDivElement>();
  const atTheEnd = useRef(true);
  const scrolledTo = useRef(0);
  const ownPost = link.seat.split(".")[0];
  const placeOf = ({ post }: JournalLine) =>
    post !== ownPost && lobby.view.value?.line?.posts.find(({ id }) => id === post)?.name;

  // Follow new lines and changes of size, unless the reader has turned back.
  useLayoutEffect(() => {
    const page = paper.current;
    if (!page) return;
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
      <ol>
        {lines.map((line) => (
          <li key={line.number} data-kind={line.kind}>
            <time>{clockTime(line.at_ms)}</time>
            <span>
              {placeOf(line) && <b>{placeOf(line)}: </b>}
              {!brief && TELEGRAMS.includes(line.kind) ? <Formula text={line.text} /> : t(line.text)}{" "}
              <span class="signature">{line.person ?? t("automatic")}</span>
            </span>
          </li>
        ))}
      </ol>
      {!lines.length && <p class="quiet">{t("Nothing has been entered yet.")}</p>}
    </div>
  );
}
