/**
 * The text in which a module carries its data. Only this file knows the form, and it knows nothing of shapes.
 *
 * A module repeats a few names, members and types many times, so each distinct value is stored once and referred to by
 * its number. The text is a JSON array: the digits of one number, all lists and records, and then the primitives. A list
 * is the numbers of its elements, and a record is the number of its list of keys followed by those of its values.
 */
import type { CarriedModule, CarriedShape, CarriedSite, ModuleSettings } from "./carried.js";

const DIGITS = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ-_";

/** Starts a record, and is no digit. */
const RECORD = ":";

const WORDS =
  "file warns strict kind subject path expected line column shape entry whole callee overloads argument return write " +
  "cast callback await read value label type primitive string number boolean undefined null any function literal " +
  "object carrier members indexes key optional instanceOf list head rest tail minLength union arms level holdsLevels " +
  "builtin name contents parameters names result discriminant tags symbol protocol then Symbol.iterator";

/** The values that no module need store. A change here is a change of format. */
const common = /* @__PURE__ */ (() => [...Array(600).keys(), true, ...WORDS.split(" ")])();

interface Stored {
  /** Among the primitives, or among the lists and records. */
  position: number;
  isRecord?: boolean;
  parts?: Stored[];
}

export function pack({ settings, sites, shapes }: CarriedModule): string {
  const primitives = new Map<unknown, Stored>(common.map((value, position) => [value, { position }]));
  const composites = new Map<string, Stored>();
  const store = (value: unknown): Stored => {
    if (typeof value !== "object" || value === null) {
      if (!primitives.has(value)) primitives.set(value, { position: primitives.size });
      return primitives.get(value)!;
    }
    const isRecord = !Array.isArray(value);
    const fields = isRecord ? Object.entries(value).filter(([, field]) => field !== undefined) : [];
    const parts = (isRecord ? [fields.map(([key]) => key), ...fields.map(([, field]) => field)] : value).map(store);
    const identity = `${isRecord} ${parts.map((part) => `${part.parts ? "#" : ""}${part.position}`).join()}`;
    if (!composites.has(identity)) composites.set(identity, { position: composites.size, isRecord, parts });
    return composites.get(identity)!;
  };
  // It is stored last, after its parts.
  store([settings, sites, shapes]);

  let width = 2;
  while (DIGITS.length ** width < primitives.size + composites.size) width++;
  const digitsOf = ({ position, parts }: Stored) => {
    let digits = "";
    for (let rest = parts ? primitives.size + position : position; digits.length < width; rest /= DIGITS.length)
      digits = DIGITS[Math.floor(rest) % DIGITS.length]! + digits;
    return digits;
  };
  const texts = [...composites.values()].map(
    ({ isRecord, parts }) => (isRecord ? RECORD : "") + parts!.map(digitsOf).join(""),
  );
  return JSON.stringify([width, texts.join(" "), ...[...primitives.keys()].slice(common.length)]);
}

/** A site or shape is decoded when it is asked for, as most never are. */
export interface Unpacked {
  settings: ModuleSettings;
  site: (index: number) => CarriedSite;
  shape: (id: number) => CarriedShape;
}

/** Gives nothing for a text of another format. */
export function unpack(text: string): Unpacked | undefined {
  const [width, joined, ...primitives] = JSON.parse(text) as [unknown, string, ...unknown[]];
  if (typeof width !== "number") return undefined;
  const composites = joined.split(" ");
  const firstComposite = common.length + primitives.length;
  const decoded = new Map<number, unknown>();

  const partsOf = (number: number): number[] => {
    const digits = composites[number - firstComposite]!;
    const parts: number[] = [];
    for (let at = digits.startsWith(RECORD) ? 1 : 0; at < digits.length;) {
      let part = 0;
      for (const end = at + width; at < end; at++) part = part * DIGITS.length + DIGITS.indexOf(digits[at]!);
      parts.push(part);
    }
    return parts;
  };
  const valueOf = (number: number): unknown => {
    if (number < firstComposite) return number < common.length ? common[number] : primitives[number - common.length];
    if (!decoded.has(number)) {
      const values = partsOf(number).map(valueOf);
      decoded.set(number, composites[number - firstComposite]!.startsWith(RECORD) ? recordOf(values) : values);
    }
    return decoded.get(number);
  };

  const [settings, sites, shapes] = partsOf(firstComposite + composites.length - 1) as [number, number, number];
  const [siteNumbers, shapeNumbers] = [partsOf(sites), partsOf(shapes)];
  return {
    settings: valueOf(settings) as ModuleSettings,
    site: (index) => valueOf(siteNumbers[index]!) as CarriedSite,
    shape: (id) => valueOf(shapeNumbers[id]!) as CarriedShape,
  };
}

function recordOf(values: unknown[]): object {
  const record: Record<string, unknown> = {};
  (values[0] as string[]).forEach((key, i) => (record[key] = values[i + 1]));
  return record;
}
