import type { ComponentChildren } from "preact";
import { Handle } from "../apparatus/Handle";
import { SealedPart } from "../apparatus/SealedPart";
import type { RouteView, StationField } from "../generated/wire";
import { t } from "../language";
import { useLink } from "../link/session";
import { lineEndOf } from "../track/lineEnd";
import { ContactKey, Push } from "./drawings";

const KINDS: ReadonlyArray<StationField["kind"]> = ["route-locking", "contact", "signal", "route-lock"];

/** One field of each name, in the order in which a route needs them. */
export function fieldRows(routes: readonly RouteView[]): StationField[] {
  const byName = new Map(routes.flatMap(({ fields }) => fields).map((field) => [field.name.en, field]));
  return [...byName.values()].sort(
    (a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) || a.name.en.localeCompare(b.name.en),
  );
}

interface Props {
  routes: readonly RouteView[];
  /** What the bottom row is called, and what each route has there. */
  legend: string;
  handle: (route: RouteView) => ComponentChildren;
}

/** The case that every frame and command post has: a column for each route, from its plate down to its handle. */
export function Register({ routes, legend, handle }: Props) {
  const rows = fieldRows(routes);
  return (
    <div class="register" style={{ "--routes": String(routes.length), "--rows": String(rows.length) }}>
      <div class="route legends" aria-hidden="true">
        <span />
        {rows.map(({ name }) => (
          <span key={name.en}>{t(name)}</span>
        ))}
        <span>{legend}</span>
      </div>
      {routes.map((route) => (
        <div key={route.id} class="route" data-route={route.id}>
          <Plate route={route} />
          {rows.map(({ name }) => (
            <Field key={name.en} route={route} field={route.fields.find((own) => own.name.en === name.en)} />
          ))}
          <div class="route-handle">{handle(route)}</div>
        </div>
      ))}
    </div>
  );
}

/** The route's name, and its two ends in short: "Sandby › 2". */
function Plate({ route }: { route: RouteView }) {
  const end = lineEndOf(route.track, useLink().view.value?.post?.post.id);
  const ends = end.arriving ? [end.neighbour, route.platform] : [route.platform, end.neighbour];
  return (
    <span class="enamel plate" title={t(route.name)}>
      <strong>{route.id}</strong>
      <span aria-hidden="true">{ends.join(end.arriving ? " ›\u00a0" : "\u00a0› ")}</span>
      <span class="unseen">{t(route.name)}</span>
      {route.suspended && <span class="cut-tag">{t("suspended")}</span>}
    </span>
  );
}

function Field({ route, field }: { route: RouteView; field: StationField | undefined }) {
  const isKey = field?.kind === "contact";
  return (
    <div class="station-field">
      {field && <SealedPart owner={`${t("Route")} ${route.id}`} part={field} />}
      {field?.button && (
        <Handle
          class="handle field-button"
          control={field.button}
          reversed={isKey && field.colour === "white"}
        >
          {isKey ? <ContactKey /> : <Push />}
        </Handle>
      )}
    </div>
  );
}
