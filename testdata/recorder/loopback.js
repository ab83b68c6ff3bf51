// Loaded before each library, so that none can reach past this machine.
import net from 'node:net';

const connect = net.Socket.prototype.connect;
net.Socket.prototype.connect = function (...args) {
  const [first, second] = args.flat();
  const host = first?.host ?? second;
  if (host !== '127.0.0.1') {
    console.error(`refused a connection to ${host}: turn off what makes it`);
    process.exit(1);
  }
  return connect.apply(this, args);
};
