const PATHS = {
  lock: "M6 11h12v9H6zM8.5 11V8a3.5 3.5 0 0 1 7 0v3",
  tick: "M4 13l5 5L20 6",
  cross: "M6 6l12 12M18 6L6 18",
  left: "M20 12H4m6-6l-6 6 6 6",
  right: "M4 12h16m-6-6l6 6-6 6",
  back: "M4 4v6h6M4.5 10A8 8 0 1 1 6 18",
  menu: "M4 6h16M4 12h16M4 18h16",
  more: "M9 6l6 6-6 6",
  search: "M4 10a6 6 0 1 0 12 0 6 6 0 1 0-12 0M15 15l6 6",
  line: "M2 12h4m4 0h4m4 0h4M6 12a2 2 0 1 0 4 0 2 2 0 1 0-4 0m8 0a2 2 0 1 0 4 0 2 2 0 1 0-4 0",
  sound: "M3 9v6h4l5 4V5L7 9zM16 9a4 4 0 0 1 0 6M18.5 6a8 8 0 0 1 0 12",
  muted: "M3 9v6h4l5 4V5L7 9zM16 9l6 6m0-6l-6 6",
  person: "M8 8a4 4 0 1 0 8 0 4 4 0 1 0-8 0M4 21c0-8 16-8 16 0",
  warning: "M12 3L2 21h20zM12 10v5m0 3v.01",
  pause: "M8 5v14M16 5v14",
  play: "M7 4v16l13-8z",
  fast: "M3 5v14l9-7zM12 5v14l9-7z",
  previous: "M6 5v14M19 5v14l-10-7z",
  next: "M18 5v14M5 5v14l10-7z",
};

export function Icon({ name }: { name: keyof typeof PATHS }) {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
