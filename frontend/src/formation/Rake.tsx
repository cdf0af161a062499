import type { VehicleView } from "../generated/wire";

const BODIES: Record<VehicleView["shape"], string> = {
  engine: "M1 18V10L5 3H35L39 10V18Z",
  coach: "M1 18V6Q1 3 5 3H35Q39 3 39 6V18Z",
  wagon: "M2 18V5H38V18Z",
};

/** The train from the front, with solid wheels where it brakes. The vehicle list says the same in words. */
export function Rake({ vehicles }: { vehicles: readonly VehicleView[] }) {
  return (
    <div class="rake" aria-hidden="true">
      {vehicles.map(({ place, shape, braked, faulted }) => (
        <svg
          key={place}
          viewBox="0 0 40 26"
          aria-hidden="true"
          data-shape={shape}
          data-braked={braked}
          data-faulted={faulted}
        >
          <path d={BODIES[shape]} />
          <circle cx="10" cy="21.5" r="3" />
          <circle cx="30" cy="21.5" r="3" />
          <text x="20" y="15.5">
            {faulted ? `${place}!` : place}
          </text>
        </svg>
      ))}
    </div>
  );
}
