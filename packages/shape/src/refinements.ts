/** A condition on a value that its type alone cannot state. */
export interface Refinement {
  name: string;
  argument?: string | number;
}
