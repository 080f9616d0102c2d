interface ChoiceProps<Value> {
  label: string;
  value: Value;
  options: (readonly [value: Value, text: string])[];
  choose: (value: Value) => void;
}

/** A labelled drop-down list. */
export function Choice<Value extends string | number>({ label, value, options, choose }: ChoiceProps<Value>) {
  const chooseAt = (index: number) => {
    const option = options[index];
    if (option) choose(option[0]);
  };
  return (
    <label>
      {label}
      <select value={value} onInput={(event) => chooseAt(event.currentTarget.selectedIndex)}>
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}
