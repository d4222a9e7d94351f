/**
 * The text in which a module carries its data. Only this file knows the form, and it knows nothing of shapes.
 *
 * A module repeats a few names, members and types many times, so each distinct value is one entry of the text. An entry is a
 * word, a phrase of words, some other primitive as JSON, a list, or a record, which is its list of keys followed by its values.
 * Each part of a phrase, list or record is a numeral. It stands for a common value, for a whole number, or for an earlier entry by how far back
 * that lies, so most take one character.
 */
import type { CarriedModule, CarriedSite, ModuleSettings, StoredShape } from "./carried.js";
import { itemAt, remembered } from "./lookup.js";

/** Taken now, since a test may have replaced it by the time that a module is unpacked. */
const { parse } = JSON;

const SEPARATOR = "~";

/** How an entry starts. A record has no mark. */
const marks = { word: ":", phrase: "{", json: "=", list: "[" };

/** A numeral is any number of leading digits and then a final one. None needs an escape in a string or a page. */
const FINAL_DIGITS = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ-_.,;!?+|^";
const LEADING_DIGITS = "#%&()*/>@]}";

/** What a part is. Its numeral counts through these in turn. */
const sorts = ["common", "number", "entry"] as const;

type Sort = (typeof sorts)[number];

/** A sort and an index, counted in the same way. A large type has too many parts for each to be an object. */
type Part = number;

const partOf = (sort: Sort, index: number): Part => index * sorts.length + sorts.indexOf(sort);
const sortOf = (part: Part): Sort => itemAt(sorts, part % sorts.length);
const indexOf = (part: Part): number => Math.floor(part / sorts.length);

/** The text names an entry by how far back it lies from the one that has the part. This converts in both directions. */
function relativeTo(from: number, part: Part): Part {
  return sortOf(part) === "entry" ? partOf("entry", from - 1 - indexOf(part)) : part;
}

/**
 * The words and the lists of keys, here joined by commas, that no module need store. The most frequent come first. A change
 * here is a change of format.
 */
const COMMON =
  "object | key,shape union kind,subject,path,expected,line,column,shape key,shape,declaredIn,line,column literal kind,value " +
  "kind,label,arms undefined argument key,shape,optional key,shape,optional,label kind,table,id shared string " +
  "kind,carrier,members,indexes,label kind,type primitive null owner,file return number key,shape,label,declaredIn,line,column " +
  "type list boolean { } key,shape,optional,label,declaredIn,line,column value write function read name symbol bigint record builtin " +
  "kind,subject,path,expected,line,column,shape,className kind,subject,path,expected,line,column,at,shape " +
  "kind,subject,path,expected,line,column,at,shape,className kind,subject,path,expected,line,column,at,shape,callee " +
  "kind,subject,path,expected,line,column,shape,overloads kind,subject,path,expected,line,column,shape,whole,outside " +
  "kind,subject,path,expected,line,column,shape,whole kind,subject,path,expected,line,column,file,at,shape " +
  "key,shape,optional,declaredIn,line,column key,shape,identifying key,shape,label line,column key,value key,arms,tags " +
  "kind,arms kind,arms,literals kind,label,arms,literals kind,label,arms,discriminant parameters,names,result " +
  "kind,carrier,members,indexes kind,carrier,members,indexes,instanceOf kind,carrier,members,indexes,label,instanceOf " +
  "kind,carrier,members,indexes,label,level kind,head,rest,tail,minLength kind,head,rest,tail,minLength,label " +
  "kind,head,tail,minLength,label kind,head,rest,tail,minLength,label,holdsLevels kind,name,members,contents " +
  "kind,name,members,contents,label file,warns file,warns,mode adaptive file kind subject path expected line column at " +
  "shape whole outside callee className overloads cast callback await label any carrier members indexes key optional " +
  "declaredIn instanceOf head rest tail minLength arms level holdsLevels readonly contents discriminant runs protocol then " +
  "Symbol.iterator arguments <module> <anonymous> new => () & void unknown template";

const common = /* @__PURE__ */ (() => [
  true,
  [],
  "",
  ...COMMON.split(" ").map((word) => (word.includes(",") ? word.split(",") : word)),
])();

const commonParts = /* @__PURE__ */ (() =>
  new Map(common.map((value, index): [string, Part] => [JSON.stringify(value), partOf("common", index)])))();

export function pack({ settings, sites, shapes }: CarriedModule): string {
  const entries: string[] = [];
  const primitives = new Map<unknown, Part>();
  const keyLists = new Map<string, Part>();
  const composites = new Map<string, Part>();
  const addEntry = (text: string) => partOf("entry", entries.push(text) - 1);

  function storeParts(mark: string, parts: Part[]): Part {
    const textOf = () => mark + parts.map((part) => numeralOf(relativeTo(entries.length, part))).join("");
    return remembered(composites, mark + parts.join(), () => addEntry(textOf()));
  }

  function storePrimitive(value: unknown): Part {
    if (typeof value === "string" && value.includes(" ")) return storeParts(marks.phrase, value.split(" ").map(store));
    const json = JSON.stringify(value);
    const isPlain = typeof value === "string" && !value.includes(SEPARATOR);
    return (
      commonParts.get(json) ??
      addEntry(isPlain ? marks.word + value : marks.json + json.replaceAll(SEPARATOR, "\\u007e"))
    );
  }

  function storeKeys(keys: string[]): Part {
    const json = JSON.stringify(keys);
    return remembered(keyLists, json, () => commonParts.get(json) ?? storeParts(marks.list, keys.map(store)));
  }

  function store(value: unknown): Part {
    if (typeof value === "number" && value === value >>> 0) return partOf("number", value);
    if (typeof value !== "object" || value === null) return remembered(primitives, value, () => storePrimitive(value));
    if (Array.isArray(value)) return value.length === 0 ? storeKeys([]) : storeParts(marks.list, value.map(store));
    const record = value as Record<string, unknown>;
    const [keys, values]: [string[], Part[]] = [[], []];
    for (const key in record) {
      if (record[key] === undefined) continue;
      keys.push(key);
      values.push(store(record[key]));
    }
    return storeParts("", [storeKeys(keys), ...values]);
  }

  // It is stored last, after its parts.
  store([settings, sites, shapes]);
  return entries.join(SEPARATOR);
}

function numeralOf(number: number): string {
  let numeral = FINAL_DIGITS.charAt(number % FINAL_DIGITS.length);
  for (let rest = Math.floor(number / FINAL_DIGITS.length); rest > 0; rest = Math.floor(rest / LEADING_DIGITS.length)) {
    rest--;
    numeral = LEADING_DIGITS.charAt(rest % LEADING_DIGITS.length) + numeral;
  }
  return numeral;
}

/** A site or shape is decoded when it is asked for, as most never are. */
export interface Unpacked {
  settings: ModuleSettings;
  site: (index: number) => CarriedSite;
  shape: (id: number) => StoredShape;
}

export function unpack(text: string): Unpacked {
  const entries = text.split(SEPARATOR);
  const decoded = new Map<number, unknown>();

  function partsOf(whole: Part): Part[] {
    const entry = sortOf(whole) === "entry" ? itemAt(entries, indexOf(whole)) : "";
    const parts: Part[] = [];
    const isMarked = entry.startsWith(marks.list) || entry.startsWith(marks.phrase);
    for (let at = isMarked ? 1 : 0, leading = 0; at < entry.length; at++) {
      const final = FINAL_DIGITS.indexOf(entry.charAt(at));
      if (final < 0) {
        leading = leading * LEADING_DIGITS.length + LEADING_DIGITS.indexOf(entry.charAt(at)) + 1;
        continue;
      }
      parts.push(relativeTo(indexOf(whole), leading * FINAL_DIGITS.length + final));
      leading = 0;
    }
    return parts;
  }

  function decode(part: Part): unknown {
    const entry = itemAt(entries, indexOf(part));
    if (entry.startsWith(marks.word)) return entry.slice(1);
    if (entry.startsWith(marks.json)) return parse(entry.slice(1));
    const values = partsOf(part).map(valueOf);
    if (entry.startsWith(marks.phrase)) return values.join(" ");
    return entry.startsWith(marks.list) ? values : recordOf(values);
  }

  function valueOf(part: Part): unknown {
    const [sort, index] = [sortOf(part), indexOf(part)];
    if (sort !== "entry") return sort === "common" ? common[index] : index;
    return remembered(decoded, index, () => decode(part));
  }

  const [settings, sites, shapes] = partsOf(partOf("entry", entries.length - 1)) as [Part, Part, Part];
  const [siteParts, shapeParts] = [partsOf(sites), partsOf(shapes)];
  return {
    settings: valueOf(settings) as ModuleSettings,
    site: (index) => valueOf(itemAt(siteParts, index)) as CarriedSite,
    shape: (id) => valueOf(itemAt(shapeParts, id)) as StoredShape,
  };
}

function recordOf(values: unknown[]): object {
  const record: Record<string, unknown> = {};
  (values[0] as string[]).forEach((key, i) => (record[key] = values[i + 1]));
  return record;
}
