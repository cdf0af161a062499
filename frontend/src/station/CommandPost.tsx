import { Handle } from "../apparatus/Handle";
import type { RouteView, StationView } from "../generated/wire";
import { t, text } from "../language";
import { Knob, Push, RouteLever, SmallBell } from "./drawings";
import { type FrameProps, routeHandle } from "./handles";
import { Register } from "./Register";

function OrderDrawing({ block, route }: { block: StationView["block"]; route: RouteView }) {
  if (block === "direct-current") return <Knob arrow degrees={route.over ? 45 : 0} />;
  return block === "command-contacts" ? <Push /> : <RouteLever />;
}

/** Where the station master orders routes and releases signals (SA 74, 91, 97). */
export function CommandPost({ station: { routes, block, test_button, tested } }: FrameProps) {
  const result = tested ? t("has rung") : t("not tested");
  return (
    <>
      <Register
        routes={routes}
        legend={t("Order")}
        handle={(route) => (
          <>
            <Handle class="handle" {...routeHandle(route, text("ordered"))}>
              <OrderDrawing block={block} route={route} />
            </Handle>
            {route.recall && (
              <Handle class="handle second recall" control={route.recall}>
                {t("Recall")}
              </Handle>
            )}
          </>
        )}
      />
      {test_button && (
        <div class="test-button">
          <div class="small-bell" data-ringing={tested || undefined}>
            <SmallBell />
          </div>
          <span class="enamel">{t("Test button")}</span>
          <Handle
            class="handle"
            control={test_button}
            reversed={tested}
            description={result}
            position={result}
          >
            <Push />
          </Handle>
        </div>
      )}
    </>
  );
}
