import type { Notice } from "../generated/wire";
import { t } from "../language";
import { Panel } from "./Panel";

interface Props {
  name: "board" | "papers";
  title: string;
  notices: readonly Notice[];
}

export function Notices({ name, title, notices }: Props) {
  return (
    <Panel name={name} title={title} count={notices.length}>
      <ul>
        {notices.map((notice, index) => (
          <li key={index}>
            <h3>{t(notice.title)}</h3>
            {notice.lines.map((line, row) => (
              <p key={row}>{t(line)}</p>
            ))}
          </li>
        ))}
      </ul>
      {!notices.length && <p class="quiet">{t("Nothing to note.")}</p>}
    </Panel>
  );
}
