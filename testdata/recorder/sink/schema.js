// OTLP's trace and log messages. By number, a field has its JSON name and its type, in brackets if it repeats.
const anyValue = {};
const keyValue = { 1: ['key', 'string'], 2: ['value', anyValue] };
Object.assign(anyValue, {
  1: ['stringValue', 'string'],
  2: ['boolValue', 'bool'],
  3: ['intValue', 'int'],
  4: ['doubleValue', 'double'],
  5: ['arrayValue', { 1: ['values', [anyValue]] }],
  6: ['kvlistValue', { 1: ['values', [keyValue]] }],
  7: ['bytesValue', 'bytes'],
});

const attributes = ['attributes', [keyValue]];
const dropped = ['droppedAttributesCount', 'int'];
const name = ['name', 'string'];
const time = ['timeUnixNano', 'fixed64'];
const traceId = ['traceId', 'id'];
const spanId = ['spanId', 'id'];
const traceState = ['traceState', 'string'];
const flags = ['flags', 'fixed32'];
const schemaUrl = ['schemaUrl', 'string'];

const span = {
  1: traceId,
  2: spanId,
  3: traceState,
  4: ['parentSpanId', 'id'],
  5: name,
  6: ['kind', 'int'],
  7: ['startTimeUnixNano', 'fixed64'],
  8: ['endTimeUnixNano', 'fixed64'],
  9: attributes,
  10: dropped,
  11: ['events', [{ 1: time, 2: name, 3: attributes, 4: dropped }]],
  12: ['droppedEventsCount', 'int'],
  13: ['links', [{ 1: traceId, 2: spanId, 3: traceState, 4: attributes, 5: dropped, 6: flags }]],
  14: ['droppedLinksCount', 'int'],
  15: ['status', { 2: ['message', 'string'], 3: ['code', 'int'] }],
  16: flags,
};

const logRecord = {
  1: time,
  2: ['severityNumber', 'int'],
  3: ['severityText', 'string'],
  5: ['body', anyValue],
  6: attributes,
  7: dropped,
  8: flags,
  9: traceId,
  10: spanId,
  11: ['observedTimeUnixNano', 'fixed64'],
  12: ['eventName', 'string'],
};

function request(resources, scopes, items, item) {
  const scope = { 1: ['scope', { 1: name, 2: ['version', 'string'], 3: attributes, 4: dropped }], 2: [items, [item]], 3: schemaUrl };
  const resource = { 1: ['resource', { 1: attributes, 2: dropped }], 2: [scopes, [scope]], 3: schemaUrl };
  return { 1: [resources, [resource]] };
}

export const requests = {
  traces: request('resourceSpans', 'scopeSpans', 'spans', span),
  logs: request('resourceLogs', 'scopeLogs', 'logRecords', logRecord),
};
