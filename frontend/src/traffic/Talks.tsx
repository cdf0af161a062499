import type { TalkView } from "../generated/wire";
import { t } from "../language";
import { Panel } from "../panels/Panel";

/** Every exchange that the seat is party to, and who is to speak next. */
export function Talks({ talks }: { talks: readonly TalkView[] }) {
  if (!talks.length) return null;
  return (
    <Panel name="talks" title={t("Whose turn is it?")}>
      <ul>
        {talks.map(({ train, title, turn, mine }) => (
          <li key={`${train} ${title.en}`} data-mine={String(mine)}>
            <strong>{train}</strong>
            <span>{t(title)}</span>
            <em>{mine ? t("Your turn") : t("Waiting for {turn}", { turn })}</em>
          </li>
        ))}
      </ul>
    </Panel>
  );
}
