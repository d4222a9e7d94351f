// The checks as a careful programmer would write them: the limit for any generated check.
const isObject = (v) => typeof v === "object" && v !== null;

export const primitive = (v) => typeof v === "string" || typeof v === "number";

export const flat = (v) =>
  isObject(v) &&
  typeof v.id === "number" &&
  typeof v.name === "string" &&
  typeof v.email === "string" &&
  typeof v.active === "boolean" &&
  typeof v.score === "number" &&
  (v.role === "admin" || v.role === "member" || v.role === "guest") &&
  (v.nickname === undefined || typeof v.nickname === "string");

export function order(v) {
  if (!isObject(v) || typeof v.id !== "string" || typeof v.paid !== "boolean" || typeof v.total !== "number")
    return false;
  const { customer, items } = v;
  if (!isObject(customer) || typeof customer.name !== "string" || typeof customer.email !== "string") return false;
  const { address } = customer;
  if (!isObject(address) || typeof address.street !== "string" || typeof address.city !== "string") return false;
  if (typeof address.zip !== "string" || !Array.isArray(items)) return false;
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (!isObject(item) || typeof item.sku !== "string") return false;
    if (typeof item.count !== "number" || typeof item.price !== "number") return false;
  }
  return true;
}

export function array(v) {
  if (!Array.isArray(v)) return false;
  for (let index = 0; index < v.length; index++) {
    const point = v[index];
    if (!isObject(point) || typeof point.x !== "number" || typeof point.y !== "number") return false;
  }
  return true;
}

export function union(v) {
  if (!isObject(v) || typeof v.at !== "number") return false;
  switch (v.kind) {
    case "click":
      return typeof v.x === "number";
    case "scroll":
      return typeof v.top === "number";
    case "key":
      return typeof v.code === "string";
    case "focus":
      return typeof v.field === "string";
    case "blur":
      return typeof v.dirty === "boolean";
    case "load":
      return typeof v.url === "string";
    case "error":
      return typeof v.message === "string";
    case "resize":
      return typeof v.width === "number";
    case "drag":
      return typeof v.distance === "number";
    case "drop":
      return typeof v.files === "number";
    case "copy":
      return typeof v.text === "string";
    case "paste":
      return typeof v.plain === "boolean";
    case "play":
      return typeof v.track === "string";
    case "pause":
      return typeof v.elapsed === "number";
    case "seek":
      return typeof v.to === "number";
    case "zoom":
      return typeof v.scale === "number";
    case "open":
      return typeof v.dialog === "string";
    case "close":
      return typeof v.saved === "boolean";
    case "submit":
      return typeof v.form === "string";
    case "reset":
      return typeof v.confirmed === "boolean";
    default:
      return false;
  }
}

export function tree(v) {
  if (!isObject(v) || typeof v.value !== "number" || !Array.isArray(v.children)) return false;
  for (let index = 0; index < v.children.length; index++) if (!tree(v.children[index])) return false;
  return true;
}

const uuid = /^[\da-f]{8}-[\da-f]{4}-[\da-f]{4}-[\da-f]{4}-[\da-f]{12}$/i;
const email = /^[\w.+-]+@[\w-]+(?:\.[\w-]+)+$/;
const slug = /^[a-z-]+$/;

export const refined = (v) =>
  isObject(v) &&
  typeof v.id === "string" &&
  uuid.test(v.id) &&
  typeof v.email === "string" &&
  email.test(v.email) &&
  typeof v.slug === "string" &&
  slug.test(v.slug) &&
  typeof v.title === "string" &&
  v.title.length >= 1 &&
  v.title.length <= 80;
