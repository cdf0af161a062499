import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Command, Control } from "../generated/wire";
import { t } from "../language";
import { MAX_WORDS_LENGTH } from "../limits";

interface Props {
  control: Control;
  onSubmit: (command: Command) => void;
  onCancel: () => void;
}

/** The question or the text field that stands between some controls and their command. */
export function SecondStep({ control: { command, confirm, prompt }, onSubmit, onCancel }: Props) {
  const form = useRef<HTMLFormElement>(null);
  const [typed, setTyped] = useState("");
  // Pasted text may hold tabs and other control characters, which a journal line cannot.
  const message = typed.replace(/\p{Cc}/gu, " ").trim();

  useLayoutEffect(() => {
    // The field or else Cancel, so that a repeated key cannot confirm.
    form.current?.querySelector<HTMLElement>("input, button[type=button]")?.focus();
    form.current?.scrollIntoView({ block: "nearest" });
  }, []);

  function submit(event: Event): void {
    event.preventDefault();
    onSubmit(prompt && message ? { ...command, [prompt.field]: message } : command);
  }

  return (
    <form class="second-step" ref={form} onSubmit={submit}>
      {confirm && <p role="alert">{t(confirm)}</p>}
      {prompt && (
        <label>
          {t(prompt.label)}
          <input
            value={typed}
            maxLength={MAX_WORDS_LENGTH}
            autocomplete="off"
            onInput={(event) => setTyped(event.currentTarget.value)}
          />
        </label>
      )}
      <div class="choices">
        <button type="button" class="button" onClick={onCancel}>
          {t("Go back")}
        </button>
        <button
          type="submit"
          class={confirm ? "button grave" : "button primary"}
          disabled={!!prompt && !prompt.optional && !message}
        >
          {confirm ? t("Yes, do it") : t("Send")}
        </button>
      </div>
    </form>
  );
}
