// An OTLP/HTTP receiver that keeps traces and logs as OTLP/JSON.
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { decode } from './protobuf.js';
import { requests } from './schema.js';

export async function receive(signal, request, response, seen) {
  const sent = await buffer(request);
  const body = request.headers['content-encoding'] === 'gzip' ? gunzipSync(sent) : sent;
  const binary = request.headers['content-type']?.includes('protobuf');
  seen[signal]?.push(binary ? decode(requests[signal], body) : JSON.parse(body));
  response.writeHead(200, { 'content-type': binary ? 'application/x-protobuf' : 'application/json' }).end(binary ? '' : '{}');
}
