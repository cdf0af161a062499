import type { View } from "../generated/wire";
import { useMenus } from "../link/useMenus";
import { Fetching } from "../panels/Fetching";
import { TrainGraph } from "./TrainGraph";

/** On a long line the graph is large, so the console opens without it and then asks for it. */
export function FetchedGraph({ view: { graph, actual, line } }: { view: View }) {
  useMenus("graph");
  return graph && line ? <TrainGraph graph={graph} actual={actual} line={line} /> : <Fetching />;
}
