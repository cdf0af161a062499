/** What is taken hold of at a station. Each moves by the style sheet, as its handle is reversed. */

/** A lever on its wire pulley (SA 18). It is pulled towards the signaller and down. */
export function TallLever() {
  return (
    <svg viewBox="-24 -132 48 184" aria-hidden="true">
      <path d="M-8 20v32M8 20v32" stroke="#8d9598" stroke-width="1.5" />
      <rect x="-19" y="-22" width="38" height="50" rx="4" fill="#18211e" stroke="#59665f" />
      <rect x="-22" y="-4" width="44" height="8" rx="2" fill="url(#brass-turned)" />
      <rect x="-12" y="-32" width="24" height="64" rx="9" fill="url(#steel)" stroke="#2c3234" />
      <path d="M-8-28v56M8-28v56" stroke="#2c3234" stroke-width="1.5" />
      <g class="tall-arm">
        <path d="M7-30h4v-64l5-28" fill="none" stroke="#737c80" stroke-width="2.5" stroke-linejoin="round" />
        <path class="paint" d="M-7.5 4l2-98h11l2 98z" stroke="#0009" />
        <path class="bands" d="M0-40v-46" />
        <path d="M-3.5 0l1-92" stroke="#fff5" stroke-width="1.5" />
        <rect x="-5.5" y="-131" width="11" height="39" rx="5.5" fill="url(#steel)" stroke="#3a4144" />
        <rect x="-8" y="-96" width="16" height="6" rx="2" fill="url(#brass-turned)" />
      </g>
    </svg>
  );
}

/** A small route lever (SA 20). */
export function RouteLever({ degrees }: { degrees?: number }) {
  const laid = degrees === undefined ? undefined : { rotate: "0deg", transform: `rotate(${degrees}deg)` };
  return (
    <svg viewBox="-36 -42 72 52" aria-hidden="true">
      <path d="M-25 9V0a25 25 0 0 1 50 0v9z" fill="#101815" stroke="#59665f" />
      <path d="M-20 0a20 20 0 0 1 40 0" fill="none" stroke="#cfa545" stroke-width="2" />
      <g class="route-arm" style={laid}>
        <path d="M-3.5 0l1-30h5l1 30z" fill="url(#steel)" stroke="#2c3234" />
        <ellipse cy="-33" rx="6.5" ry="8" fill="#3fa564" stroke="#0e2e19" />
      </g>
      <circle r="6" fill="url(#brass)" stroke="#5c4210" />
    </svg>
  );
}

/** A steel slide, pushed lengthways over the keyholes (SA 7). */
export function Slide() {
  return (
    <svg viewBox="-44 -22 88 44" aria-hidden="true">
      <rect x="-43" y="-10" width="86" height="20" rx="3" fill="#1c1108" />
      <g class="slide">
        <rect x="-41" y="-7" width="58" height="14" rx="2" fill="#c3c9ca" stroke="#3a4144" />
        <path d="M-35-7v5h6v-5M5-7v5h6v-5" fill="#1c1108" />
        <circle cx="-12" r="11" fill="url(#gong)" stroke="#5c4210" />
      </g>
      <path d="M-34-14v28M34-14v28" stroke="#cfa545" stroke-width="5" stroke-linecap="round" />
    </svg>
  );
}

/** A knob with a bar or an arrow on it (SA 39), turned so many degrees from upright. */
export function Knob({ degrees, arrow = false }: { degrees: number; arrow?: boolean }) {
  return (
    <svg viewBox="-30 -30 60 60" aria-hidden="true">
      <circle r="29" fill="url(#steel)" stroke="#0008" />
      <path d={`M0-24v-5M24 0h5${arrow ? "M17-17l3.5-3.5" : ""}`} stroke="#111" stroke-width="2.5" />
      <g class="knob" style={{ rotate: `${degrees}deg` }}>
        <circle r="21" fill="none" stroke="#15191a" stroke-width="5" stroke-dasharray="3.3 2.2" />
        <circle class="paint" r="20" stroke="#15191a" stroke-width="2" />
        <path d={arrow ? "M0-17l9 13H3v20h-6V-4h-6z" : "M-3.5-16h7v32h-7z"} fill="#fbf8ee" />
      </g>
      <circle r="20" fill="url(#glass)" />
    </svg>
  );
}

/** A hand lever with its counterweight, beside the rails. */
export function GroundLever() {
  return (
    <svg viewBox="-50 -66 100 86" aria-hidden="true">
      <path d="M-48 8h96v10h-96z" fill="#5b4630" />
      <path class="rod" d="M-44 4H20" stroke="#737c80" stroke-width="4" />
      <path d="M-15 9L-7-8H7l8 17z" fill="#18211e" stroke="#59665f" />
      <g class="ground-arm">
        <path d="M-3 0v-70h6V0z" fill="url(#steel)" stroke="#2c3234" />
        <circle cy="-40" r="15" fill="#fbf8ee" stroke="#15191a" stroke-width="1.5" />
        <path d="M0-55a15 15 0 0 1 0 30z" fill="#15191a" />
      </g>
      <circle cy="-2" r="5" fill="url(#brass)" stroke="#5c4210" />
    </svg>
  );
}

function Keyhole({ y }: { y: number }) {
  return (
    <g transform={`translate(0 ${y})`}>
      <circle r="13" fill="url(#brass)" stroke="#5c4210" />
      <path d="M-3 8l1.5-8a4 4 0 1 1 3 0L3 8z" fill="#140d04" />
    </g>
  );
}

function Key() {
  return (
    <g class="key" fill="none" stroke-linecap="round">
      <path d="M0 0v17M0 3h6M0 8h5M0 17a8 7 0 1 0 .01 0" stroke="#20262a" stroke-width="6.5" />
      <path d="M0 0v17M0 3h6M0 8h5M0 17a8 7 0 1 0 .01 0" stroke="#e4e8e8" stroke-width="3.5" />
    </g>
  );
}

/** A key that is carried from its lock on the ground up to its keyhole in the frame (SA 7). */
export function CarriedKey() {
  return (
    <svg viewBox="-38 -136 76 176" aria-hidden="true">
      <rect x="-37" y="-135" width="74" height="50" rx="5" fill="#5f3b1e" stroke="#2f1b0c" stroke-width="2" />
      <path class="way" d="M0-28v-50m-6 7l6-7 6 7" />
      <rect x="-21" y="-21" width="42" height="44" rx="5" fill="#18211e" stroke="#59665f" />
      <Keyhole y={-110} />
      <Keyhole y={0} />
      <Key />
    </svg>
  );
}

/** The station master's key in a command contact (SA 91). */
export function ContactKey() {
  return (
    <svg viewBox="-26 -18 52 54" aria-hidden="true">
      <Keyhole y={0} />
      <Key />
    </svg>
  );
}

/** A block button or a bell push, from the front. */
export function Push() {
  return (
    <svg viewBox="-20 -20 40 40" aria-hidden="true">
      <rect x="-18" y="-18" width="36" height="36" rx="7" fill="#101815" stroke="#8e6a20" />
      <circle cy="2" r="14" fill="#000" opacity="0.5" />
      <circle class="push" r="13.5" stroke="#3d2c0b" />
    </svg>
  );
}

export function SmallBell() {
  return (
    <svg viewBox="-40 -26 80 52" aria-hidden="true">
      <path
        class="waves"
        d="M-30-12a32 32 0 0 0 0 24M-36-16a40 40 0 0 0 0 32M30-12a32 32 0 0 1 0 24M36-16a40 40 0 0 1 0 32"
      />
      <circle r="23" fill="url(#gong)" />
      <circle r="4" fill="url(#steel)" stroke="#5c4210" />
    </svg>
  );
}
