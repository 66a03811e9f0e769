// Loaded before the Signal K server, which has no setting for the address that it listens on.
const dgram = require('node:dgram');
const net = require('node:net');

for (const [type, method] of [[net.Server, 'listen'], [dgram.Socket, 'bind']]) {
  const original = type.prototype[method];
  type.prototype[method] = function (port, ...rest) {
    return original.call(this, port, '127.0.0.1', ...rest.filter((argument) => typeof argument === 'function'));
  };
}
