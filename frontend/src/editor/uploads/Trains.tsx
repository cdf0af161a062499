/** The file's trains as they were understood: a table for each way, always read downwards. */
import { useState } from "preact/hooks";
import { useKeyboardScroll } from "../../controls/useKeyboardScroll";
import { t } from "../../language";
import { daysOf, wordsFor } from "../days";
import { type Call, isHalt, kmOf, type Line, nameOf, postOf, type Train } from "../document";
import { Button } from "../fields";
import { Graph } from "../Graph";
import { chosenTrain } from "../store";
import { leaves } from "../times";

const TRAINS_AT_A_TIME = 40;
const TABLES_AT_A_TIME = 4;

interface Row {
  at: string;
  calls: Map<Train, Call>;
}

/** A station that a train calls at twice, as on a ring, gets two rows. */
function rowsOf(trains: readonly Train[]): Row[] {
  const rows: Row[] = [];
  for (const train of [...trains].sort((a, b) => b.calls.length - a.calls.length)) {
    let next = 0;
    for (const call of train.calls) {
      const known = rows.findIndex((row, place) => place >= next && row.at === call.at);
      if (known < 0) rows.splice(next, 0, { at: call.at, calls: new Map() });
      next = known < 0 ? next : known;
      rows[next++]?.calls.set(train, call);
    }
  }
  return rows;
}

/** A train goes in the table of the longest one whose way it follows. */
function byWay(line: Line): Train[][] {
  const halts = new Set(line.post.filter(isHalt).map(({ id }) => id));
  const ways = new Map<string, Set<Train>>();
  const keyed = line.train.map((train) => {
    const stations = train.calls.map(({ at }) => at).filter((at) => !halts.has(at));
    return { train, way: ` ${stations.join(" ")} ` };
  });
  for (const { train, way } of keyed.sort((a, b) => b.way.length - a.way.length)) {
    const longer = [...ways.keys()].find((each) => each.includes(way)) ?? way;
    ways.set(longer, (ways.get(longer) ?? new Set<Train>()).add(train));
  }
  return [...ways.values()].map((its) => line.train.filter((train) => its.has(train)));
}

function Times({ line, train, call }: { line: Line; train: Train; call: Call }) {
  const post = postOf(line, call.at);
  const passes = !call.arr && call !== train.calls[0] && !(post && isHalt(post));
  const times = [...new Set([call.arr, call.dep])].filter(Boolean).join("–");
  return passes ? <i>{times}</i> : <span>{times}</span>;
}

function Way({ line, trains, chosen }: { line: Line; trains: Train[]; chosen: Train }) {
  const [count, setCount] = useState(TRAINS_AT_A_TIME);
  const shown = trains.slice(0, count);
  const choose = (train: Train) => () => {
    chosenTrain.value = line.train.indexOf(train);
  };
  return (
    <>
      <div class="scrolls understood" ref={useKeyboardScroll<HTMLDivElement>()}>
        <table>
          <thead>
            <tr>
              <td>{t("km")}</td>
              {shown.map((train) => (
                <th key={train.number} scope="col">
                  <button type="button" aria-pressed={train === chosen} onClick={choose(train)}>
                    {train.number}
                    <small>{wordsFor(daysOf(train))}</small>
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rowsOf(shown).map(({ at, calls }, place) => (
              <tr key={place}>
                <th scope="row">
                  <small>{kmOf(line, at).toFixed(1)}</small> {nameOf(line, at)}
                </th>
                {shown.map((train) => {
                  const call = calls.get(train);
                  return (
                    <td key={train.number}>{call && <Times line={line} train={train} call={call} />}</td>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {trains.length > count && (
        <div class="buttons">
          <Button
            label={t("Show more of the {count} trains", { count: trains.length })}
            onPress={() => setCount(count + TRAINS_AT_A_TIME)}
          />
        </div>
      )}
    </>
  );
}

export function Trains({ line: whole, numbers }: { line: Line; numbers: ReadonlySet<string> }) {
  const [count, setCount] = useState(TABLES_AT_A_TIME);
  const own = whole.train.filter(({ number }) => numbers.has(number));
  const line = { ...whole, train: own.sort((a, b) => leaves(a.calls[0]) - leaves(b.calls[0])) };
  const longest = own.reduce<Train | undefined>(
    (a, b) => (a && a.calls.length >= b.calls.length ? a : b),
    undefined,
  );
  const chosen = line.train[chosenTrain.value] ?? longest;
  if (!chosen) return null;
  const ways = byWay(line);
  return (
    <>
      {ways.slice(0, count).map((trains) => (
        <Way key={trains[0]?.number} line={line} trains={trains} chosen={chosen} />
      ))}
      {ways.length > count && (
        <div class="buttons">
          <Button label={t("Show the other trains")} onPress={() => setCount(count + 5 * TABLES_AT_A_TIME)} />
        </div>
      )}
      <p class="quiet">
        {t("A train runs through where its time is in italics. Choose a train to see its way and days.")}
      </p>
      <Graph line={line} chosen={chosen} />
    </>
  );
}
