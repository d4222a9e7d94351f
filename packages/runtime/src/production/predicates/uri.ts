import type { Passed } from "./predicate.js";
import { isIpv6 } from "./text.js";

// Each expression repeats nothing but single characters, so that long text cannot overflow it.
const parts = /^[a-z][a-z\d+.-]*:(?:\/\/([^/?#]*))?([^#]*)(?:#(.*))?$/is;
const pathOrQuery = /^[\w.~!$&'()*+,;=:@/?%-]*$/;
const authority = /^(?:[\w.~!$&'()*+,;=:%-]*@)?(?:\[([^\]]*)\]|[\w.~!$&'()*+,;=%-]*)(?::\d*)?$/;
const futureAddress = /^v[\da-f]+\.[\w.~!$&'()*+,;=:-]+$/i;
const badEscape = /%(?![\da-f]{2})/i;

/** A URI as RFC 3986 defines it: any scheme, with or without a host, and in ASCII. */
export function isUri<V>(value: V): value is V & string & Passed<"uri"> {
  const found = typeof value === "string" && !badEscape.test(value) && parts.exec(value);
  if (!found) return false;
  const [, host = "", rest = "", fragment = ""] = found;
  const [whole, address] = authority.exec(host) ?? [];
  if (whole === undefined || !pathOrQuery.test(rest) || !pathOrQuery.test(fragment)) return false;
  return address === undefined || isIpv6(address) || futureAddress.test(address);
}
