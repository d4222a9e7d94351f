import type { ButtonHTMLAttributes } from "react";

interface ButtonProps extends ButtonHTMLAttributes<HTMLButtonElement> {
  tone?: "primary" | "plain" | "danger";
}

export function Button({ tone = "plain", ...rest }: ButtonProps) {
  return <button type="button" className={`button ${tone}`} {...rest} />;
}
