// Each expression repeats nothing but single characters, so that long text cannot overflow it.
import type { Passed } from "./predicate.js";
import { isEmail, isHostname, isIpv6 } from "./text.js";

const parts = /^(?:([a-z][a-z\d+.-]*):)?(?:\/\/([^/?#]*))?([^#]*)(?:#(.*))?$/is;
const pathOrQuery = /^[\w.~!$&'()*+,;=:@/?%-]*$/;
const authority = /^(?:[\w.~!$&'()*+,;=:%-]*@)?(?:\[([^\]]*)\]|[\w.~!$&'()*+,;=%-]*)(?::\d*)?$/;
const futureAddress = /^v[\da-f]+\.[\w.~!$&'()*+,;=:-]+$/i;
const badEscape = /%(?![\da-f]{2})/i;

/** A URI as RFC 3986 defines it: any scheme, with or without a host, and in ASCII. */
export function isUri<V>(value: V): value is V & string & Passed<"uri"> {
  return isUriReference(value) && /^[a-z][a-z\d+.-]*:/i.test(value);
}

/** A URI, or one that is relative to another, such as `../a?b`. */
export function isUriReference<V>(value: V): value is V & string & Passed<"uri-reference"> {
  const found = typeof value === "string" && !badEscape.test(value) && parts.exec(value);
  if (!found) return false;
  const [, scheme, host = "", rest = "", fragment = ""] = found;
  // What stands before the colon would be taken for a scheme.
  if (scheme === undefined && /^[^/?:]*:/.test(rest)) return false;
  const [whole, address] = authority.exec(host) ?? [];
  if (whole === undefined || !pathOrQuery.test(rest) || !pathOrQuery.test(fragment)) return false;
  return address === undefined || isIpv6(address) || futureAddress.test(address);
}

/** RFC 3987 allows characters beyond ASCII wherever a URI allows an escape. */
function escaped(value: unknown): unknown {
  return typeof value === "string" ? value.replace(/[^\p{ASCII}\p{Cc}\p{Cs}\p{NChar}]/gu, "%20") : value;
}

export function isIri<V>(value: V): value is V & string & Passed<"iri"> {
  return isUri(escaped(value));
}

export function isIriReference<V>(value: V): value is V & string & Passed<"iri-reference"> {
  return isUriReference(escaped(value));
}

const variable = /^(?!\.|.*\.\.)[\w%.]*\w(?:\*|:[1-9]\d{0,3})?$/;

/** `/users/{id}{?page,size}`, as RFC 6570 has it. */
export function isUriTemplate<V>(value: V): value is V & string & Passed<"uri-template"> {
  if (typeof value !== "string" || badEscape.test(value)) return false;
  const isExpression = (text: string) => text.split(",").every((name) => variable.test(name));
  // Text and expressions take turns.
  const pieces = value.split(/\{[+#./;?&]?([^{}]*)\}/);
  return pieces.every((piece, i) => (i % 2 === 0 ? !/[\p{Cc} "<>\\^`{|}]/u.test(piece) : isExpression(piece)));
}

/** Letters, marks and digits of any script stand where those of ASCII may. */
function latinised(value: unknown): unknown {
  return typeof value === "string" ? value.replace(/[\p{L}\p{M}\p{Nd}]/gu, "a") : value;
}

export function isIdnHostname<V>(value: V): value is V & string & Passed<"idn-hostname"> {
  return isHostname(latinised(value));
}

export function isIdnEmail<V>(value: V): value is V & string & Passed<"idn-email"> {
  return isEmail(latinised(value));
}
