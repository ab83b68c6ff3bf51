// Decodes protobuf into OTLP/JSON, so that the recorder itself needs no package.
const scalars = {
  string: (bytes) => bytes.toString(),
  bytes: (bytes) => bytes.toString('base64'),
  id: (bytes) => bytes.toString('hex'),
  bool: (varint) => varint !== 0n,
  // A number, as the JavaScript exporter writes it, unless that would round it.
  int(varint) {
    const signed = BigInt.asIntN(64, varint);
    return Number.isSafeInteger(Number(signed)) ? Number(signed) : String(signed);
  },
  double(bytes) {
    const number = bytes.readDoubleLE();
    return Number.isFinite(number) ? number : String(number);
  },
  fixed32: (bytes) => bytes.readUInt32LE(),
  fixed64: (bytes) => String(bytes.readBigUInt64LE()),
};

function* fields(bytes) {
  let at = 0;
  const take = (length) => bytes.subarray(at, (at += length));
  function varint() {
    for (let value = 0n, shift = 0n; ; shift += 7n) {
      const byte = bytes.readUInt8(at++);
      value |= BigInt(byte & 0x7f) << shift;
      if (byte < 0x80) return value;
    }
  }
  const byWireType = { 0: varint, 1: () => take(8), 2: () => take(Number(varint())), 5: () => take(4) };
  while (at < bytes.length) {
    const tag = Number(varint());
    yield [tag >> 3, byWireType[tag & 7]()];
  }
}

export function decode(type, encoded) {
  if (typeof type === 'string') return scalars[type](encoded);
  const message = {};
  for (const [number, value] of fields(encoded)) {
    // Skipping it would hide a part of what the library sent.
    if (!type[number]) throw new Error(`sink/schema.js has no field ${number} beside ${Object.values(type)[0][0]}`);
    const [name, fieldType] = type[number];
    if (Array.isArray(fieldType)) (message[name] ??= []).push(decode(fieldType[0], value));
    else message[name] = decode(fieldType, value);
  }
  return message;
}
