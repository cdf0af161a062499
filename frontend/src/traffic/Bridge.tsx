import type { BridgeView } from "../generated/wire";
import { t } from "../language";
import { Panel } from "../panels/Panel";

/** The swing bridge from above. */
export function Bridge({ bridge: { name, state, words: status, ship_waiting } }: { bridge: BridgeView }) {
  const locked = state === "locked" || state === "asked-for";
  return (
    <Panel name="bridge" title={name}>
      <svg viewBox="0 0 300 110" data-state={state} aria-hidden="true">
        <rect width="300" height="110" fill="#4f86a8" />
        <path d="M0 0h60v110H0zM240 0h60v110h-60z" fill="#8fa56c" />
        <path d="M0 55h100M200 55h100" stroke="#3c3f3d" stroke-width="12" />
        {ship_waiting && <path class="ship" d="M172 108v-22l8-12l8 12v22z" fill="#fbf8ee" stroke="#1b1e1f" />}
        <rect class="span" x="102" y="48" width="96" height="14" fill="#7a2a22" stroke="#1b1e1f" />
        {[101, 199].map((x) => (
          <circle key={x} cx={x} cy="55" r="5" fill={locked ? "#fbf8ee" : "#c2281d"} stroke="#1b1e1f" />
        ))}
      </svg>
      <p role="status">
        <strong>{t(status)}</strong>
        {ship_waiting && ` · ${t("A ship is waiting")}`}
      </p>
    </Panel>
  );
}
