// An expression with a repeated group keeps a backtracking entry for each repeat, and overflows on long text. So each
// one here either runs after a limit on the length, or repeats nothing but single characters, in one possible way.
import { attempt, type Passed } from "./predicate.js";

export type PhoneCountry = "US" | "IT" | "FR" | "DE";

/** Gives the same answer every time, also for a pattern with the `g` or `y` flag. */
export function matches<V>(value: V, pattern: RegExp): value is V & string & Passed<"pattern"> {
  return typeof value === "string" && attempt(() => value.search(pattern) >= 0);
}

const email =
  /^[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*@(?:[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?\.)+[a-z][a-z\d-]{0,61}[a-z\d]$/i;

/** An ASCII address with a dotted domain, without quotes or comments. */
export function isEmail<V>(value: V): value is V & string & Passed<"email"> {
  if (typeof value !== "string" || value.length > 254) return false;
  return email.test(value) && (value.length <= 64 || value.indexOf("@") <= 64);
}

const hostname = /^(?:[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?(?:\.|$))+$/i;

export function isHostname<V>(value: V): value is V & string & Passed<"hostname"> {
  return typeof value === "string" && value.length <= (value.endsWith(".") ? 254 : 253) && hostname.test(value);
}

const url = /^[a-z][a-z\d+.-]*:\/\/(?:[^/?#@\\]*@)?(\[[^\]]*\]|[^/?#@:]*)(?::(\d{1,5}))?(?:[/?#]|$)/i;
const urlHost = /^(?:(?!-)[\w\u00a1-\uffff-]{1,63}(?:\.|$))+$/;
// oxlint-disable-next-line no-control-regex
const spaceOrControl = /[\s\0-\x1f\x7f-\x9f]/;

/** An absolute URL of any scheme, with `//` and a host. Only `file:` may leave the host out. */
export function isUrl<V>(value: V): value is V & string & Passed<"url"> {
  if (typeof value !== "string" || spaceOrControl.test(value)) return false;
  const parts = url.exec(value);
  if (!parts || Number(parts[2] ?? 0) > 65535) return false;
  const host = parts[1];
  if (!host) return /^file:\/\/\//i.test(value);
  if (host[0] === "[") return host.endsWith("]") && isIpv6(host.slice(1, -1));
  return host.length <= 254 && (/^[\d.]+$/.test(host) ? isIpv4(host) : urlHost.test(host));
}

const uuid = /^[\dA-Fa-f]{8}-[\dA-Fa-f]{4}-[\dA-Fa-f]{4}-[\dA-Fa-f]{4}-[\dA-Fa-f]{12}$/;

/** Of any version, in either case. */
export function isUuid<V>(value: V): value is V & string & Passed<"uuid"> {
  return typeof value === "string" && uuid.test(value);
}

const date = /^\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])$/;
const time = /^(?:[01]\d|2[0-3]):[0-5]\d(?::(?:[0-5]\d|60)(?:\.\d+)?)?(?:[Zz]|[+-](?:[01]\d|2[0-3]):[0-5]\d)?$/;
const dateTime =
  /^\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])[Tt](?:[01]\d|2[0-3]):[0-5]\d:(?:[0-5]\d|60)(?:\.\d+)?(?:[Zz]|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/;

/** `2024-02-29`: a day that the calendar has. */
export function isIsoDate<V>(value: V): value is V & string & Passed<"date"> {
  return typeof value === "string" && date.test(value) && dayExists(value);
}

/** `09:30`, with or without seconds, a fraction and an offset. */
export function isIsoTime<V>(value: V): value is V & string & Passed<"time"> {
  return typeof value === "string" && time.test(value) && secondExists(value, 0);
}

/** `2024-02-29T09:30:00Z`, as RFC 3339 has it: seconds and an offset are required. */
export function isIsoDateTime<V>(value: V): value is V & string & Passed<"date-time"> {
  return typeof value === "string" && dateTime.test(value) && dayExists(value) && secondExists(value, 11);
}

function twoDigits(text: string, at: number): number {
  return (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;
}

function dayExists(text: string): boolean {
  const day = twoDigits(text, 8);
  if (day <= 28) return true;
  const month = twoDigits(text, 5);
  if (month !== 2) return day <= 30 || ![4, 6, 9, 11].includes(month);
  // A year that ends in 00 is a leap year when its century divides by four.
  return day === 29 && (twoDigits(text, 2) || twoDigits(text, 0)) % 4 === 0;
}

/** Second 60 is a leap second, which comes only at 23:59 UTC. */
function secondExists(text: string, start: number): boolean {
  if (text[start + 6] !== "6") return true;
  const minutesAt = (at: number) => twoDigits(text, at) * 60 + twoDigits(text, at + 3);
  const sign = text[text.length - 6];
  const offset = (sign === "+" ? 1 : sign === "-" ? -1 : 0) * minutesAt(text.length - 5);
  return (minutesAt(start) - offset + 1) % 1440 === 0;
}

const ipv4 = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){3}(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)$/;

/** Four decimal parts without leading zeros. */
export function isIpv4<V>(value: V): value is V & string & Passed<"ipv4"> {
  return typeof value === "string" && ipv4.test(value);
}

/** Full, shortened with `::`, or ending in an IPv4 address. No zone and no brackets. */
export function isIpv6<V>(value: V): value is V & string & Passed<"ipv6"> {
  if (typeof value !== "string" || value.length > 45) return false;
  const last = value.lastIndexOf(":") + 1;
  const halves = (isIpv4(value.slice(last)) ? `${value.slice(0, last)}0:0` : value).split("::");
  const groups = halves.flatMap((half) => (half ? half.split(":") : []));
  const complete = halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  return complete && groups.every((group) => /^[\da-f]{1,4}$/i.test(group));
}

/** The standard alphabet, padded. The empty string encodes no bytes, and passes. */
export function isBase64<V>(value: V): value is V & string & Passed<"base64"> {
  return typeof value === "string" && value.length % 4 === 0 && /^[A-Za-z\d+/]*={0,2}$/.test(value);
}

/** One or more hexadecimal digits, without a prefix. */
export function isHex<V>(value: V): value is V & string & Passed<"hex"> {
  return typeof value === "string" && /^[\dA-Fa-f]+$/.test(value);
}

/** Digits with single separators, and at most one group in parentheses. */
const phoneLayout = /^(?:(?:\+?\d(?:[ .-]?\d)*[ .-]?)?\(\d+\)|\(\+\d+\)|\+?\d)(?:(?:[ ./-]| [/-] )?\d)+$/;

/** The form of a number, not whether it is in use. Without a country, it starts with `+` and a country code. */
export function isPhone<V>(value: V, country?: PhoneCountry): value is V & string & Passed<"phone"> {
  if (typeof value !== "string" || value.length > 40 || !phoneLayout.test(value)) return false;
  // In `+49 (0)30 …` the zero is dialled only from inside the country.
  const digits = value.replace(/(\d\D?)\(0\)|[^\d+]/g, (_, before = "") => before.charAt(0));
  switch (country) {
    case "US":
      return /^(?:\+?1|001)?[2-9]\d{9}$/.test(digits);
    case "IT":
      return /^(?:\+39|0039)?(?:0[1-9]\d{4,9}|3\d{8,9})$/.test(digits);
    case "FR":
      return /^(?:\+33|0033|0)[1-9]\d{8}$/.test(digits);
    case "DE":
      return /^(?:\+49|0049|0)[1-9]\d{5,12}$/.test(digits);
    default:
      // `list.every(isPhone)` passes an index here.
      return typeof country !== "string" && /^\+[1-9]\d{6,14}$/.test(digits);
  }
}
