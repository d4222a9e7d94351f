/**
 * The text in which a module carries its data. Only this file knows the form, and it knows nothing of shapes.
 *
 * A module repeats a few names, members and types many times, so each distinct value is stored once and referred to by
 * its number. The text is a JSON array: the digits of one number, all lists and records, and then the primitives. A list
 * is the numbers of its elements, and a record is the number of its list of keys followed by those of its values.
 */
import type { CarriedModule, CarriedSite, ModuleSettings, StoredShape } from "./carried.js";
import { itemAt, remembered } from "./lookup.js";

/** Taken now, since a test may have replaced it by the time that a module is unpacked. */
const { parse } = JSON;

const DIGITS = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ-_";

/** Starts a record, and is no digit. */
const RECORD = ":";

const WORDS =
  "file warns outside declaredIn owner kind subject path expected line column shape whole callee overloads argument return write " +
  "cast callback await read value label type primitive string number boolean undefined null any function literal " +
  "object carrier members indexes key optional instanceOf list head rest tail minLength union arms level holdsLevels " +
  "builtin name contents parameters names result discriminant tags symbol protocol then Symbol.iterator shared table id";

/** The values that no module need store. A change here is a change of format. */
const common = /* @__PURE__ */ (() => [...Array(600).keys(), true, ...WORDS.split(" ")])();

const commonNumbers = /* @__PURE__ */ (() =>
  new Map<unknown, number>(common.map((value, number) => [value, number])))();

export function pack({ settings, sites, shapes }: CarriedModule): string {
  const primitives = new Map<unknown, number>();
  /** They follow the primitives, whose count is not yet known, so for now the first is -1, the second -2. */
  const composites: { isRecord: boolean; parts: number[] }[] = [];
  const byParts = new Map<string, number>();
  const storeParts = (isRecord: boolean, parts: number[]): number => {
    const identity = (isRecord ? RECORD : "") + parts.join();
    return remembered(byParts, identity, () => -composites.push({ isRecord, parts }));
  };
  const store = (value: unknown): number => {
    if (typeof value !== "object" || value === null) {
      return commonNumbers.get(value) ?? remembered(primitives, value, () => common.length + primitives.size);
    }
    if (Array.isArray(value)) return storeParts(false, value.map(store));
    const record = value as Record<string, unknown>;
    const keys = Object.keys(record).filter((key) => record[key] !== undefined);
    const parts = [store(keys)];
    for (const key of keys) parts.push(store(record[key]));
    return storeParts(true, parts);
  };
  // It is stored last, after its parts.
  store([settings, sites, shapes]);

  const firstComposite = common.length + primitives.size;
  let width = 2;
  while (DIGITS.length ** width < firstComposite + composites.length) width++;
  const texts = composites.map(({ isRecord, parts }) => {
    let text = isRecord ? RECORD : "";
    for (const part of parts) text += digitsOf(part < 0 ? firstComposite - part - 1 : part, width);
    return text;
  });
  return JSON.stringify([width, texts.join(" "), ...primitives.keys()]);
}

function digitsOf(number: number, width: number): string {
  const last = DIGITS.charAt(number % DIGITS.length);
  return width > 1 ? digitsOf(Math.floor(number / DIGITS.length), width - 1) + last : last;
}

/** A site or shape is decoded when it is asked for, as most never are. */
export interface Unpacked {
  settings: ModuleSettings;
  site: (index: number) => CarriedSite;
  shape: (id: number) => StoredShape;
}

export function unpack(text: string): Unpacked {
  const [width, joined, ...primitives] = parse(text) as [number, string, ...unknown[]];
  const composites = joined.split(" ");
  const firstComposite = common.length + primitives.length;
  const decoded = new Map<number, unknown>();

  const partsOf = (number: number): number[] => {
    const digits = itemAt(composites, number - firstComposite);
    const parts: number[] = [];
    for (let at = digits.startsWith(RECORD) ? 1 : 0; at < digits.length;) {
      let part = 0;
      for (const end = at + width; at < end; at++) part = part * DIGITS.length + DIGITS.indexOf(digits.charAt(at));
      parts.push(part);
    }
    return parts;
  };
  const valueOf = (number: number): unknown => {
    if (number < firstComposite) return number < common.length ? common[number] : primitives[number - common.length];
    if (!decoded.has(number)) {
      const values = partsOf(number).map(valueOf);
      decoded.set(number, itemAt(composites, number - firstComposite).startsWith(RECORD) ? recordOf(values) : values);
    }
    return decoded.get(number);
  };

  const [settings, sites, shapes] = partsOf(firstComposite + composites.length - 1) as [number, number, number];
  const [siteNumbers, shapeNumbers] = [partsOf(sites), partsOf(shapes)];
  return {
    settings: valueOf(settings) as ModuleSettings,
    site: (index) => valueOf(itemAt(siteNumbers, index)) as CarriedSite,
    shape: (id) => valueOf(itemAt(shapeNumbers, id)) as StoredShape,
  };
}

function recordOf(values: unknown[]): object {
  const record: Record<string, unknown> = {};
  (values[0] as string[]).forEach((key, i) => (record[key] = values[i + 1]));
  return record;
}
