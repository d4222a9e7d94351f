export interface User {
  name: string;
  address: { city: string };
}
