import { isIPv4, isIPv6 } from "node:net";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as p from "../src/production/predicates/index.ts";

/** A predicate, its further arguments, text that passes, and text that fails. */
const cases = [
  ["matches", [/a/g], ["a", "a", "ba"], ["b"]],
  [
    "isEmail",
    [],
    ["a@b.example", "o'neil+x.y@mail.b-c.xn--p1ai", `${"a".repeat(64)}@b.example`],
    [
      "a@b",
      "a..b@c.example",
      ".a@b.example",
      "a b@c.example",
      "a@-b.example",
      "a@b@c.example",
      "a@b.example\n",
      `${"a".repeat(65)}@b.example`,
    ],
  ],
  ["isUriReference", [], ["", "../a?b#c", "//a.example", "a:b", "./a:b"], ["1:b", "a b", "%z", "#a#", "é"]],
  ["isIri", [], ["https://bücher.example/é?ü#ö", "urn:a"], ["/é", "é:a", "https://a/ b", "https://a/\u0085"]],
  ["isIriReference", [], ["/é", "//bücher.example"], ["\\é", "é\ud800"]],
  ["isUriTemplate", [], ["", "/a/{id}{?page,size*}", "{+a.b:3}"], ["{", "{}", "{a b}", "{a:0}", "{a..b}", "a}", "<"]],
  ["isIdnHostname", [], ["bücher.example", "例え.テスト"], ["-ü.example", "ü..example", "ü ü", "☃"]],
  ["isIdnEmail", [], ["jörg@bücher.example"], ["jörg@bücher", "jörg", "j ö@a.example"]],
  ["isIsoDuration", [], ["P1D", "P2W", "P1Y2M3DT4H5M6.5S", "PT0S"], ["P", "PT", "P1DT", "P1H", "P1W1D", "1D", "P1M1Y"]],
  ["isJsonPointer", [], ["", "/", "/a~0b/0"], ["a", "/~", "/~2"]],
  ["isRelativeJsonPointer", [], ["0", "0#", "12/a"], ["", "/a", "01", "0##", "1a"]],
  ["isRegExpSource", [], ["", "^a+$"], ["(", "[b-a]"]],
  [
    "isHostname",
    [],
    ["localhost", "a-b.example.", "1.example"],
    ["", ".", "a..b", "-a", "a-", "a_b", "a".repeat(64), "a.".repeat(127) + "a"],
  ],
  [
    "isUrl",
    [],
    [
      "https://a.example",
      "http://localhost:3000/a?b=c#d",
      "postgres://u:p@db_1/x",
      "http://[::1]:80/",
      "http://127.0.0.1",
      "https://bücher.example/é",
      "file:///a",
    ],
    [
      "a.example",
      "/a",
      "http://",
      "http:///a",
      "http://a b",
      "http://a:65536",
      "http://a:b",
      "http://1.2.3.256",
      "http://[1]",
      "http://a..b",
      "http://a\\@b",
      "javascript:alert(1)",
      " http://a",
    ],
  ],
  [
    "isUuid",
    [],
    ["00000000-0000-0000-0000-000000000000", "0190C7F2-7B3A-7cde-8f01-23456789abcd"],
    ["0190c7f27b3a7cde8f0123456789abcd", "0190c7f2-7b3a-7cde-8f01-23456789abcg"],
  ],
  [
    "isIsoDate",
    [],
    ["2024-02-29", "2000-02-29", "2023-12-31"],
    ["2023-02-29", "1900-02-29", "2023-04-31", "2023-1-01", "2023-01-01T00:00:00Z"],
  ],
  [
    "isIsoTime",
    [],
    ["09:30", "09:30:00.125", "09:30:00+05:30", "23:59:60Z", "05:29:60+05:30", "15:59:60-08:00"],
    ["24:00", "9:30", "09:60", "09:30:60", "09:30:00.", "09:30+1"],
  ],
  [
    "isIsoDateTime",
    [],
    ["2024-02-29T09:30:00Z", "2024-02-29t09:30:00.123456-01:00", "2016-12-31T23:59:60Z"],
    ["2024-02-30T09:30:00Z", "2024-02-29T09:30:00", "2024-02-29 09:30:00Z", "2024-02-29T09:30:60Z", "2024-02-29"],
  ],
  ["isIpv4", [], ["0.0.0.0", "192.0.2.255"], ["192.0.2", "192.0.2.256", "192.0.02.1"]],
  [
    "isIpv6",
    [],
    ["::", "2001:db8::1", "::ffff:192.0.2.1", "1:2:3:4:5:6:7:8"],
    ["", ":", "1::2::3", "fe80::1%eth0", "192.0.2.1", "1:2:3:4:5:6:7:8:9"],
  ],
  ["isBase64", [], ["", "YQ==", "YWI=", "+/+/"], ["YQ", "Y===", "YQ==YQ==", "-_-_", "===="]],
  ["isHex", [], ["0", "c0FFee"], ["", "0x1", "g"]],
  [
    "isPhone",
    [],
    ["+12025550143", "+44 (0)20 7946 0000", "+1 (202) 555-0143", "(+33) 1 99 00 12 34"],
    ["2025550143", "+0123456789", "+1", "+1202555014312345", "+1 202--555 0143", "+1 (202 555 0143"],
  ],
  [
    "isPhone",
    ["US"],
    ["(202) 555-0143", "202.555.0143", "+1 202 555 0143", "1-202-555-0143"],
    ["555-0143", "102 555 0143", "+33 1 99 00 12 34"],
  ],
  ["isPhone", ["IT"], ["+39 06 1234 5678", "312 345 6789"], ["+39 512 345 6789", "312 345"]],
  [
    "isPhone",
    ["FR"],
    ["01 99 00 12 34", "+33 (0)1 99 00 12 34", "0033639981234"],
    ["01 99 00 12", "+33 01 99 00 12 34"],
  ],
  ["isPhone", ["DE"], ["030/23125000", "(030) 23125 000", "+49 (0) 30 23125-000"], ["30 23125000", "+39 06 1234 5678"]],
  ["isPhone", ["XX"], [], ["+12025550143"]],
];

test.each(cases)("%s %o", (name, rest, passing, failing) => {
  const notText = passing.flatMap((text) => [[text], Object(text)]);
  expect([...passing, ...failing, ...notText].filter((value) => p[name](value, ...rest))).toEqual(passing);
});

test("addresses get Node's verdict", () => {
  const joined = (parts, separator) =>
    fc.array(fc.constantFrom(...parts), { maxLength: 9, size: "max" }).map((list) => list.join(separator));
  const text = fc.oneof(
    fc.ipV4(),
    fc.ipV6(),
    joined(["0", "01", "255", "256", ""], "."),
    joined(["", "0", "a", "ffff", "10000", "1.2.3.4"], ":"),
  );
  const agrees = (address) => p.isIpv4(address) === isIPv4(address) && p.isIpv6(address) === isIPv6(address);
  fc.assert(fc.property(text, agrees), { seed: 4, numRuns: 5000 });
});

test("dates follow the calendar", () => {
  const agrees = (year, month, day) => {
    const text = [year, month, day].map((part) => String(part).padStart(2, "0")).join("-");
    return p.isIsoDate(text) === new Date(Date.UTC(year, month - 1, day)).toISOString().startsWith(text);
  };
  const year = fc.oneof(fc.integer({ min: 1000, max: 9000 }), fc.constantFrom(1900, 2000));
  fc.assert(fc.property(year, fc.nat(13), fc.integer({ min: 27, max: 32 }), agrees), { seed: 5, numRuns: 3000 });
});

// A check that took quadratic time would need hours for these.
test("text of several megabytes gets an answer", () => {
  const formats = [...new Set(cases.slice(1).map(([name]) => p[name]))].filter((format) => format !== p.isRegExpSource);
  for (const start of ["", "a@", "http://", "http://[", "09:30:00.", "2024-02-29T09:30:00."]) {
    for (const unit of ["a", "1", "a.", "a-", ":", "@", "="]) {
      const text = `${start}${unit.repeat(2_000_000)}^^^^`;
      expect(formats.filter((format) => format(text))).toEqual([]);
    }
  }
  const long = "abcd".repeat(2_000_000);
  expect([p.isBase64(long), p.isHex(long), p.isUrl(`https://a.example/${long}`)]).toEqual([true, true, true]);
});
