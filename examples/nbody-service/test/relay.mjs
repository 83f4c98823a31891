// A TCP relay on loopback in front of a test's database, whose connections can be made to go silent.
import { once } from "node:events";
import { connect, createServer } from "node:net";

export async function startRelay(databaseUrl) {
  const url = new URL(databaseUrl);
  const target = Number(url.port);
  const sockets = new Set();
  let isSilent = false;
  const keep = (socket) => {
    sockets.add(socket.on("error", () => {}));
    return socket;
  };
  const server = createServer((client) => {
    keep(client);
    if (!isSilent) client.pipe(keep(connect(target, "127.0.0.1"))).pipe(client);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  url.port = server.address().port;
  return {
    url: url.href,
    /** As in a failover, the open connections never carry another byte, and are never closed. */
    silence() {
      isSilent = true;
      for (const socket of sockets) socket.unpipe().pause();
    },
    acceptAgain() {
      isSilent = false;
    },
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
