import type { Parcel } from "@hypetri/core";

/*
 * A parcel as bytes: the length of a JSON text, the text, and the bytes of the typed arrays that it refers to.
 * JSON knows neither those nor NaN, infinities and -0, so they stand in it as objects with the key `$`.
 */

const ARRAY_TYPES = { Float64Array, Int32Array, Uint32Array, Uint8Array };
const HEADER_BYTES = 4;

type Marker =
  | { readonly $: "number"; readonly text: string }
  | { readonly $: keyof typeof ARRAY_TYPES; readonly offset: number; readonly bytes: number };

export function encodeParcel(parcel: Parcel): Uint8Array {
  const markers = new Map<ArrayBufferView, Marker & { readonly offset: number }>();
  let size = 0;
  const text = JSON.stringify(parcel, function (this: Record<string, unknown>, key, converted: unknown) {
    // A Buffer of Node's has been through its own `toJSON` by now.
    const value = ArrayBuffer.isView(this[key]) ? this[key] : converted;
    if (typeof value === "number") {
      if (Object.is(value, -0)) return { $: "number", text: "-0" };
      return Number.isFinite(value) ? value : { $: "number", text: String(value) };
    }
    if (!ArrayBuffer.isView(value)) return value;
    if (!markers.has(value)) {
      const type = (value as Uint8Array)[Symbol.toStringTag];
      markers.set(value, { $: type, offset: size, bytes: value.byteLength });
      size += value.byteLength;
    }
    return markers.get(value);
  });
  const json = new TextEncoder().encode(text);
  const start = HEADER_BYTES + json.length;
  const bytes = new Uint8Array(start + size);
  new DataView(bytes.buffer).setUint32(0, json.length, true);
  bytes.set(json, HEADER_BYTES);
  for (const [array, { offset }] of markers) {
    bytes.set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), start + offset);
  }
  return bytes;
}

/** Throws when the bytes are not a whole parcel. */
export function decodeParcel(bytes: Uint8Array): Parcel {
  const start = HEADER_BYTES + new DataView(bytes.buffer, bytes.byteOffset, bytes.length).getUint32(0, true);
  const text = new TextDecoder().decode(bytes.subarray(HEADER_BYTES, start));
  return JSON.parse(text, (_key, value: Partial<Marker> | null) => {
    if (value?.$ === "number" && typeof value.text === "string") return Number(value.text);
    if (!value?.$ || !Object.hasOwn(ARRAY_TYPES, value.$) || !("offset" in value)) return value;
    const { $: type, offset, bytes: length } = value as Exclude<Marker, { $: "number" }>;
    if (start + offset + length > bytes.length) throw new RangeError("the parcel is cut short");
    // The copy aligns the array, and gives it a buffer of its own.
    const { buffer } = new Uint8Array(bytes.subarray(start + offset, start + offset + length));
    return new ARRAY_TYPES[type](buffer);
  }) as Parcel;
}
