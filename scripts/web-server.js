// A slow server for the browsers' specs. It answers after a real delay, which a clock that jumped
// would never wait for.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';

const DELAY_MS = 10;
const FILES = {
  '/text': ['text/plain', 'hello'],
  '/script': ['text/javascript', ';'],
  '/style': ['text/css', 'nothing {}'],
  '/page': ['text/html', '<p>'],
  '/image': ['image/svg+xml', '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>'],
};

const later = (action) => setTimeout(action, DELAY_MS);

function answer(request, response) {
  const [path] = request.url.split('?');
  if (path === '/never') return;
  const [type, body] = FILES[path] ?? ['text/plain', 'not found'];
  later(() => {
    const headers = { 'content-type': type, 'access-control-allow-origin': '*' };
    response.writeHead(path in FILES ? 200 : 404, headers).write(body[0]);
    later(() => response.end(body.slice(1)));
  });
}

/** As much of RFC 6455 as it takes to echo frames of up to 125 bytes, the closing one included. */
function echo(request, socket) {
  const accept = createHash('sha1')
    .update(`${request.headers['sec-websocket-key']}258EAFA5-E914-47DA-95CA-C5AB0DC85B11`)
    .digest('base64');
  const head = ['HTTP/1.1 101 OK', 'Upgrade: websocket', 'Connection: Upgrade'];
  later(() => socket.write([...head, `Sec-WebSocket-Accept: ${accept}`, '\r\n'].join('\r\n')));
  let unread = Buffer.alloc(0);
  let replies = Promise.resolve();
  socket.on('error', () => socket.destroy());
  socket.on('data', (chunk) => {
    unread = Buffer.concat([unread, chunk]);
    while (unread.length >= 6 + (unread[1] & 127)) {
      const [kind, length, mask] = [unread[0], unread[1] & 127, unread.subarray(2, 6)];
      const payload = unread.subarray(6, 6 + length).map((byte, index) => byte ^ mask[index % 4]);
      unread = unread.subarray(6 + length);
      const send = () =>
        socket[kind === 0x88 ? 'end' : 'write'](Buffer.of(kind, length, ...payload));
      replies = replies.then(() => new Promise(later)).then(send);
    }
  });
}

/** Resolves with its host and port. It keeps no process alive. */
export async function startWebServer() {
  const server = createServer(answer).on('upgrade', echo).listen(0, '127.0.0.1').unref();
  await once(server, 'listening');
  return `127.0.0.1:${server.address().port}`;
}
