import { useId, type ChangeEvent } from "react";

interface FieldProps {
  label: string;
  value: string;
  problem?: string;
  onChange(value: string): void;
}

export function Field({ label, value, problem, onChange }: FieldProps) {
  const id = useId();
  return (
    <p>
      <label htmlFor={id}>{label}</label>
      <input id={id} value={value} onChange={(event: ChangeEvent<HTMLInputElement>) => onChange(event.target.value)} />
      {problem && <small role="alert">{problem}</small>}
    </p>
  );
}
