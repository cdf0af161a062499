/** Labelled controls, and the controls for whatever keys the engine says that a table has. */

import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useState } from "preact/hooks";
import type { Field, Review } from "../generated/wire";
import { t } from "../language";
import { type Line, put, type Table } from "./document";
import { nameOfKey, nameOfValue } from "./names";
import { busy } from "./store";

interface Labelled {
  label: string;
  flawed?: boolean;
  narrow?: boolean;
}

function Box({ label, narrow, children }: Labelled & { children: (id: string) => ComponentChildren }) {
  const id = useId();
  return (
    <div class={narrow ? "box short" : "box"}>
      <label for={id}>{label}</label>
      {children(id)}
    </div>
  );
}

/** It gives its value when it is left, so that half a word is neither checked nor a step to undo.
 * An `eager` one, in a form that is yet to be sent, gives it at each key.
 */
export function TextBox(
  props: Labelled & { value: unknown; onDone: (typed: string) => void; eager?: boolean },
) {
  const value = String(props.value ?? "");
  const [typed, setTyped] = useState<string | null>(null);
  useLayoutEffect(() => setTyped(null), [value]);
  return (
    <Box {...props}>
      {(id) => (
        <input
          id={id}
          value={typed ?? value}
          autocomplete="off"
          aria-invalid={props.flawed || undefined}
          onInput={(event) => (props.eager ? props.onDone : setTyped)(event.currentTarget.value)}
          onChange={(event) => {
            props.onDone(event.currentTarget.value.trim());
            setTyped(null);
          }}
        />
      )}
    </Box>
  );
}

export type Option = readonly [value: string, name: string];

export function Select(
  props: Labelled & { value: unknown; options: readonly Option[]; onChoose: (value: string) => void },
) {
  const value = String(props.value ?? "");
  const listed = props.options.some(([each]) => each === value);
  return (
    <Box {...props}>
      {(id) => (
        <select
          id={id}
          value={value}
          aria-invalid={props.flawed || undefined}
          onChange={(event) => props.onChoose(event.currentTarget.value)}
        >
          {!listed && <option value={value}>{value}</option>}
          {props.options.map(([each, name]) => (
            <option key={each} value={each}>
              {name}
            </option>
          ))}
        </select>
      )}
    </Box>
  );
}

export function Switch(props: { label: string; on: boolean; onSet: (on: boolean) => void }) {
  return (
    <label class="tick-box">
      <input
        type="checkbox"
        checked={props.on}
        onChange={(event) => props.onSet(event.currentTarget.checked)}
      />
      {props.label}
    </label>
  );
}

export function Button(props: {
  label: string;
  /** Without it, the button sends its form. */
  onPress?: () => void;
  /** Otherwise a double tap is one tap. */
  repeats?: boolean;
  pressed?: boolean;
  main?: boolean;
  off?: boolean;
  about?: string;
}) {
  const { label } = props;
  return (
    <button
      type={props.onPress ? "button" : "submit"}
      aria-pressed={props.pressed}
      class={props.main ? "button" : "button plain"}
      disabled={props.off || busy.value}
      aria-label={props.about && `${label}: ${props.about}`}
      onClick={(event) => (event.detail > 1 && !props.repeats ? event.preventDefault() : props.onPress?.())}
    >
      {label}
    </button>
  );
}

/** With a decimal comma or point. What is no number is kept, for the check to point at. */
export function numberOf(typed: string): number | string {
  const number = Number(typed.replace(",", ".").replace("−", "-"));
  return typed && Number.isFinite(number) ? number : typed;
}

export const postOptions = (posts: Line["post"]): Option[] => posts.map(({ id, name }) => [id, name]);

export const choicesOf = (fields: readonly Field[], key: string): Option[] =>
  (fields.find((field) => field.key === key)?.choices ?? []).map((each) => [String(each), nameOfValue(each)]);

type Choices = Review["section_choices"][number];

interface KeysProps {
  fields: readonly Field[];
  table: Table;
  line: Line;
  /** For each key, the values besides its default that fit here. A key that is not listed takes any. */
  fitting?: Choices;
  flawed: (key: string) => boolean;
  change: (change: (table: Table) => void) => void;
}

export function Keys({ fields, table, line, fitting, flawed, change }: KeysProps) {
  const control = (field: Field) => {
    const { key, kind, choices } = field;
    const fits = fitting?.[key]?.map(String);
    if (fits && !fits.length && !(key in table)) return null;
    const shared = { label: nameOfKey(key), value: table[key] ?? field.default, flawed: flawed(key) };
    const set = (value: unknown) => change((draft) => put(draft, key, value, field.default));
    if (kind === "switch") return <Switch key={key} label={shared.label} on={!!shared.value} onSet={set} />;
    if (kind === "number")
      return <TextBox key={key} {...shared} narrow onDone={(typed) => set(numberOf(typed))} />;
    if (kind === "other") return null;
    const none: Option[] = field.default === null && !field.required ? [["", t("–")]] : [];
    const options = (kind === "post" ? postOptions(line.post) : choicesOf(fields, key)).filter(
      ([value]) => !fits || [...fits, String(field.default), String(table[key])].includes(value),
    );
    const choose = (value: string) => set(choices.find((each) => String(each) === value) ?? value);
    return <Select key={key} {...shared} options={[...none, ...options]} onChoose={choose} />;
  };
  const switchesLast = [...fields].sort((a, b) => Number(a.kind === "switch") - Number(b.kind === "switch"));
  return <>{switchesLast.map(control)}</>;
}

/** Its content is made only once it is opened, since a line may have hundreds. */
export function More(props: { open: boolean; label?: string; children: () => ComponentChildren }) {
  const { open, label = t("More choices"), children } = props;
  const [opened, setOpened] = useState(false);
  return (
    <details open={open || opened} onToggle={(event) => setOpened(event.currentTarget.open)}>
      <summary>{label}</summary>
      {(open || opened) && <div class="boxes">{children()}</div>}
    </details>
  );
}
