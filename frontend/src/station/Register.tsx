import { type ComponentChildren, Fragment } from "preact";
import { Handle } from "../apparatus/Handle";
import { SealedPart } from "../apparatus/SealedPart";
import type { RouteView, StationField } from "../generated/wire";
import { t } from "../language";
import { longestWord } from "../lettering";
import { useLink } from "../link/session";
import { narrow } from "../preferences";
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

/** In em: a route's column, and what a letter of a neighbour's name needs. */
const COLUMN = 5.5;
const NARROW_COLUMN = 4;
const LETTER = 0.47;

/** More than this many routes stand closer, where no field has a button beside it. */
const ROOMY_ROUTES = 8;

const FIELDS_ON_A_PHONE = 3;

const hasButtons = (routes: readonly RouteView[]) =>
  routes.some(({ fields }) => fields.some(({ button }) => button));

/** The routes by their signals, each under the name of the line that it leads from or to. */
export function useRouteGroups(routes: readonly RouteView[]) {
  const station = useLink().view.value?.post?.post.id;
  const groups: Array<{ track: string; routes: RouteView[] }> = [];
  for (const route of routes) {
    if (groups.at(-1)?.track !== route.track) groups.push({ track: route.track, routes: [] });
    groups.at(-1)?.routes.push(route);
  }
  const column = routes.length > ROOMY_ROUTES && !hasButtons(routes) ? NARROW_COLUMN : COLUMN;
  return groups.map(({ track, routes: own }) => {
    const { arriving, neighbour: name = "" } = lineEndOf(track, station);
    const title = arriving ? t("From {name}", { name }) : t("To {name}", { name });
    return { title, routes: own, width: Math.max(column * own.length, LETTER * longestWord(title) + 0.4) };
  });
}

/**
 * The case that every frame and command post has: a column for each route, from its plate down to its handle.
 * On a phone it is a row for each, or for two where they have one field at most.
 */
export function Register({ routes, legend, handle }: Props) {
  const rows = fieldRows(routes);
  const groups = useRouteGroups(routes);
  const columns = groups.flatMap(({ routes: own, width }) =>
    own.map(() => `minmax(${width / own.length}em, 1fr)`),
  );
  const abreast = narrow.value && rows.length <= 1 && !hasButtons(routes) ? 2 : 1;
  return (
    <div
      class="register"
      data-abreast={abreast}
      data-crowded={rows.length > FIELDS_ON_A_PHONE || undefined}
      style={{
        "--columns": columns.join(" "),
        // Not `repeat()`, since a key frame may have no fields at all.
        "--parts": ["auto", ...rows.map(() => "var(--field)"), "auto"].join(" "),
      }}
    >
      {Array.from({ length: abreast }, (_, index) => (
        <div key={index} class="route legends" aria-hidden="true">
          <span />
          {rows.map(({ name }) => (
            <span key={name.en}>{t(name)}</span>
          ))}
          <span>{legend}</span>
        </div>
      ))}
      {groups.map(({ title, routes: own }) => (
        <Fragment key={own[0]?.id}>
          <span
            class="line-name"
            aria-hidden="true"
            style={{
              "--from": String(2 + routes.findIndex(({ id }) => id === own[0]?.id)),
              "--span": String(own.length),
            }}
          >
            {title}
          </span>
          {own.map((route) => (
            <div key={route.id} class="route" data-route={route.id}>
              <Plate route={route} />
              {rows.map(({ name }) => (
                <Field
                  key={name.en}
                  route={route}
                  field={route.fields.find((own) => own.name.en === name.en)}
                />
              ))}
              <div class="route-handle">{handle(route)}</div>
            </div>
          ))}
        </Fragment>
      ))}
    </div>
  );
}

function Plate({ route }: { route: RouteView }) {
  return (
    <span class="enamel plate" title={t(route.name)}>
      <strong>{route.id}</strong>
      <span aria-hidden="true">{t("Track {track}", { track: route.platform })}</span>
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
