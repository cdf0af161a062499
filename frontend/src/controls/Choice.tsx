interface Props<Value> {
  legend: string;
  options: ReadonlyArray<readonly [Value, string]>;
  value: Value;
  onChoose: (value: Value) => void;
}

/** A row of buttons of which one is down. */
export function Choice<Value extends string | number>({ legend, options, value, onChoose }: Props<Value>) {
  return (
    <fieldset class="choice">
      <legend>{legend}</legend>
      {options.map(([option, label]) => (
        <button key={option} type="button" aria-pressed={option === value} onClick={() => onChoose(option)}>
          {label}
        </button>
      ))}
    </fieldset>
  );
}
