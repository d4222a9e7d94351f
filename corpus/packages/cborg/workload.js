import { createRandom } from "../../harness/random.js";

export function scenarios({ cbor, json, extended, encodedLength, tokensToDiagnostic }) {
  const { list, below, pick, word, words } = createRandom(37);
  const readings = list(120, (id) => ({
    id,
    station: `${word()}-${pick(["é", "ß", "北", "x"])}`,
    online: below(4) > 0,
    note: below(3) ? null : words(12),
    position: { latitude: below(9000) / 100, depth: -below(70_000) },
    samples: list(below(12), () => pick([below(24), below(70_000), 2 ** 33 + below(99), below(64) / 8])),
  }));
  const packets = readings.map((reading) => ({
    ...reading,
    raw: Uint8Array.from(list(below(80), () => below(256))),
    serial: 2n ** 60n + BigInt(reading.id),
  }));
  const rich = readings.slice(0, 30).map(({ id, station, samples }) => ({
    at: new Date(1_700_000_000_000 + id * 1000),
    names: new Set([station, "spare"]),
    byIndex: new Map(samples.entries()),
    wave: Float32Array.from(samples),
    huge: 10n ** 30n,
  }));
  const roundTrip = (codec, value, options) => {
    const bytes = codec.encode(value);
    return [Buffer.from(bytes).toString("base64"), codec.decode(bytes, options)];
  };

  return {
    "small messages": () => packets.map((packet) => roundTrip(cbor, packet)),
    "one large message": () => [
      roundTrip(cbor, packets, { strict: true, useMaps: true, rejectDuplicateMapKeys: true }),
      encodedLength(packets),
    ],
    json: () => roundTrip(json, readings),
    "extended types": () => roundTrip(extended, rich),
    "a stream of messages": () => {
      const ids = [];
      let rest = Buffer.concat(readings.slice(0, 40).map((reading) => cbor.encode(reading, cbor.rfc8949EncodeOptions)));
      while (rest.length > 0) {
        const [reading, remainder] = cbor.decodeFirst(rest);
        ids.push(reading.id);
        rest = remainder;
      }
      return ids;
    },
    diagnostics: () => [...tokensToDiagnostic(cbor.encode(packets.slice(0, 5)))],
    "cut messages": () =>
      packets.slice(0, 10).map((packet) => {
        try {
          return cbor.decode(cbor.encode(packet).subarray(0, 20 + packet.id * 3));
        } catch (error) {
          return error.message;
        }
      }),
  };
}
