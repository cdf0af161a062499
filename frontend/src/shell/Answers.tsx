/** Answers that have no control left to stand beside. Each stays until it has been seen. */

import { ControlButton } from "../controls/ControlButton";
import { strayAnswer } from "../controls/useControl";
import { t, text } from "../language";
import { lobby } from "../link/session";
import { controlFor } from "../screens/seats";

export function Answers() {
  const you = lobby.you.value?.person.id;
  const kept = lobby.view.value?.roster.filter(({ turned_down }) => you && turned_down?.id === you) ?? [];
  const stray = strayAnswer.value;
  return (
    <>
      {kept.map(({ seat, title, holder }) => (
        <div key={seat} class="alarm" role="alert">
          {t("{name} keeps the seat {seat}.", { name: holder?.name ?? "", seat: title })}
          <ControlButton control={controlFor(seat, { verb: "withdraw-ask" }, text("Put away"))} />
        </div>
      ))}
      {stray && (
        <div class="alarm" role="alert">
          {t(stray.text)}
          <button
            type="button"
            class="button"
            onClick={() => {
              strayAnswer.value = null;
            }}
          >
            {t("Put away")}
          </button>
        </div>
      )}
    </>
  );
}
