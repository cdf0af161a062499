import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { ControlList } from "../controls/ControlButton";
import { Formula } from "../controls/Formula";
import { Sheet } from "../controls/Sheet";
import type { Control, PostMark, Section, Sheet as SheetView, Subject, View } from "../generated/wire";
import { fill, t, text } from "../language";
import { useLink } from "../link/session";
import { useMenus } from "../link/useMenus";
import { Fetching } from "../panels/Fetching";
import { WithWhom } from "./Card";
import { FIND, openSubject, postSubject, shownSubject, trainSubject } from "./subject";
import { Summary } from "./Trains";

/** More acts than this are folded under their headings, and get a filter. */
const MOST_AT_ONCE = 12;
const TYPING_MS = 250;
const LONGEST_SEARCH = 60;

const close = () => openSubject(null);

export function SubjectSheet({ view }: { view: View }) {
  const subject = shownSubject.value;
  useEffect(() => close, []);
  if (!subject) return null;
  return (
    <Sheet key={subject.key} title={t(subject.title)} onClose={close}>
      {subject.key === FIND ? <Search view={view} /> : <About subject={subject} view={view} />}
    </Sheet>
  );
}

export function SubjectButton({ subject }: { subject: Subject }) {
  return (
    <button
      type="button"
      class="button"
      aria-haspopup="dialog"
      data-subject={subject.key}
      onClick={() => openSubject(subject)}
    >
      {t(subject.title)}&nbsp;…
    </button>
  );
}

function useSheet({ sheets }: View, key: string): SheetView | undefined {
  useMenus(key);
  return sheets.find((sheet) => sheet.key === key);
}

function About({ subject, view }: { subject: Subject; view: View }) {
  const sheet = useSheet(view, subject.key);
  const [filter, setFilter] = useState("");
  const row = view.trains.find(({ train }) => trainSubject(train).key === subject.key);
  const pending = [...view.tasks, ...view.waiting].filter(({ train, wait }) => wait && train === row?.train);
  const asked = view.tasks.find(({ key }) => key === row?.task)?.formula;
  const many = (sheet?.sections.flatMap(({ controls }) => controls).length ?? 0) > MOST_AT_ONCE;
  const sections = matching(sheet?.sections ?? [], filter);
  const folded = sections.length > 1 && sections.flatMap(({ controls }) => controls).length > MOST_AT_ONCE;
  return (
    <>
      {row && <Summary row={row} />}
      {asked && <Formula text={asked} />}
      {pending.map((task) => (
        <p key={task.key}>
          {t(task.title)}. <WithWhom task={task} />
        </p>
      ))}
      {(many || filter) && <SearchField label={t("Filter")} value={filter} onInput={setFilter} />}
      {sections.map((section) => (
        <Acts key={section.heading?.en} section={section} folded={folded} />
      ))}
      {sheet ? !sections.length && <p class="quiet">{t("Nothing to send now.")}</p> : <Fetching />}
    </>
  );
}

/** A master who taps a signal's field or lock gets the orders about that signal. */
export function OrdersAt({ part, onDone }: { part: readonly Control[]; onDone: () => void }) {
  const view = useLink().view.value;
  const track = part.map(trackOf).find(Boolean);
  if (view?.kind !== "master" || !view.post || !track) return null;
  return <Orders view={view} post={view.post.post} track={track} onDone={onDone} />;
}

const trackOf = ({ command }: Control) => ("track" in command ? command.track : undefined);

function Orders({
  view,
  post,
  track,
  onDone,
}: {
  view: View;
  post: PostMark;
  track: string;
  onDone: () => void;
}) {
  const sheet = useSheet(view, postSubject(post).key);
  if (!sheet) return <Fetching />;
  const controls = sheet.sections
    .flatMap(({ controls }) => controls)
    .filter((control) => control.command.verb === "order" && trackOf(control) === track);
  const heading = fill(text("Orders to {post}"), { post: post.name });
  return <Acts section={{ heading, controls }} onDone={onDone} />;
}

function matching(sections: readonly Section[], filter: string): Section[] {
  const words = filter.toLowerCase().split(/\s+/);
  return sections
    .map(({ heading, controls }) => ({
      heading,
      controls: controls.filter(({ label }) => {
        const said = `${heading ? t(heading) : ""} ${t(label)}`.toLowerCase();
        return words.every((word) => said.includes(word));
      }),
    }))
    .filter(({ controls }) => controls.length);
}

interface ActsProps {
  section: Section;
  folded?: boolean;
  onDone?: () => void;
}

/** What the rules forbid just now is put away, but still says why to anyone who looks for it. */
function Acts({ section: { heading, controls }, folded, onDone = close }: ActsProps) {
  const list = (some: readonly Control[]) => <ControlList controls={some} onDone={onDone} />;
  const refused = controls.filter(({ refusal }) => refusal);
  const acts = (
    <>
      {list(controls.filter(({ refusal }) => !refusal))}
      {refused.length > 0 && (
        <details class="not-now">
          <summary>{t("Not possible now: {count}", { count: refused.length })}</summary>
          {list(refused)}
        </details>
      )}
    </>
  );
  return heading && folded ? (
    <details class="acts" name="acts">
      <summary>{t(heading)}</summary>
      {acts}
    </details>
  ) : (
    <fieldset class="acts">
      {heading && <legend>{t(heading)}</legend>}
      {acts}
    </fieldset>
  );
}

function Search({ view }: { view: View }) {
  const [typed, setTyped] = useState("");
  const [words, setWords] = useState("");
  useEffect(() => {
    const timer = setTimeout(() => setWords(typed.trim()), TYPING_MS);
    return () => clearTimeout(timer);
  }, [typed]);
  const sheet = useSheet(view, FIND + words);
  // What an earlier search found must not be there to be tapped.
  const found = words === typed.trim() ? sheet : undefined;
  return (
    <div class="search">
      <SearchField label={t("What do you want to do?")} value={typed} onInput={setTyped} focus />
      {!found && <Fetching />}
      <div class="subjects">
        {found?.subjects.map((subject) => (
          <SubjectButton key={subject.key} subject={subject} />
        ))}
      </div>
      {found?.sections.map(({ heading, controls }) => (
        <fieldset key={heading?.en} class="acts">
          {heading && <legend>{t(heading)}</legend>}
          <ControlList controls={controls} onDone={close} />
        </fieldset>
      ))}
      <p class="quiet" role="status">
        {found && words && !found.sections.length && !found.subjects.length && t("Nothing was found.")}
        {!!found?.left_out && t("{count} more. Add a word to find them.", { count: found.left_out })}
      </p>
    </div>
  );
}

interface FieldProps {
  label: string;
  value: string;
  onInput: (value: string) => void;
  focus?: boolean;
}

function SearchField({ label, value, onInput, focus }: FieldProps) {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    // On a touch screen the keyboard would cover the subjects. The sheet itself opens after this effect.
    if (focus && matchMedia("(pointer: fine)").matches) input.current?.setAttribute("autofocus", "");
  }, [focus]);
  return (
    <input
      type="text"
      class="search-field"
      ref={input}
      aria-label={label}
      placeholder={label}
      autocomplete="off"
      enterkeyhint="search"
      maxLength={LONGEST_SEARCH}
      value={value}
      onInput={(event) => onInput(event.currentTarget.value)}
    />
  );
}
