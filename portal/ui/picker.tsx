import { useId } from "preact/hooks";

interface PickerProps {
  label: string;
  options: string[];
  chosen: number;
  onChoose(index: number): void;
}

/** A menu that chooses what a view shows. */
export function Picker({ label, options, chosen, onChoose }: PickerProps) {
  const id = useId();
  return (
    <div class="field picker">
      <label for={id}>{label}</label>
      <select id={id} value={chosen} onChange={(event) => onChoose(Number(event.currentTarget.value))}>
        {options.map((option, index) => (
          <option key={index} value={index}>
            {option}
          </option>
        ))}
      </select>
    </div>
  );
}
