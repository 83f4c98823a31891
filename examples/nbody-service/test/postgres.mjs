// A throwaway PostgreSQL server on loopback, for the tests and the benchmark.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import pg from "pg";
import { start } from "../../../test/process.mjs";

export const PASSWORD = "s3cret-of-the-db";

const DEBIAN = "/usr/lib/postgresql";
const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => b - a) : [];
const folders = [...versions.map((version) => join(DEBIAN, version, "bin")), ...process.env.PATH.split(delimiter)];

/** The folder of the server's programs, if they are installed. */
export const BIN = folders.find((folder) => existsSync(join(folder, "initdb")));

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

export async function query(url, text) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(text)).rows;
  } finally {
    await client.end();
  }
}

/** A folder, and a user who owns it, for a server that refuses to run as root. */
function homeOfServer() {
  const home = mkdtempSync(join(tmpdir(), "nbody-pg-"));
  const idOf = (flag) => Number(execFileSync("id", [flag, "nobody"]));
  const user = process.getuid() === 0 ? { uid: idOf("-u"), gid: idOf("-g") } : {};
  if (user.uid) chownSync(home, user.uid, user.gid);
  return { home, user };
}

export const PGBOUNCER = ["/usr/sbin", ...folders].map((folder) => join(folder, "pgbouncer")).find(existsSync);

/** PgBouncer in front of the database at `url`. `settings` are more lines for its file, without which it is in session mode. */
export async function startPooler(url, settings) {
  const { home, user } = homeOfServer();
  const pooled = Object.assign(new URL(url), { port: await freePort() });
  writeFileSync(join(home, "users"), `"${pooled.username}" "${PASSWORD}"\n`);
  writeFileSync(
    join(home, "pgbouncer.ini"),
    `[databases]\n* = host=127.0.0.1 port=${new URL(url).port}\n[pgbouncer]\nlisten_addr = 127.0.0.1
listen_port = ${pooled.port}\nunix_socket_dir =\nauth_type = scram-sha-256\nauth_file = users\n${settings}\n`,
  );
  const { child, printed, ended } = start(PGBOUNCER, ["pgbouncer.ini"], { ...user, cwd: home, timeout: 0 });
  await printed("process up");
  async function stop() {
    child.kill("SIGKILL");
    await ended;
    rmSync(home, { recursive: true });
  }
  return { url: pooled.href, stop };
}

export async function startPostgres() {
  const { home, user } = homeOfServer();
  const run = (program, ...args) => execFileSync(join(BIN, program), args, { ...user, cwd: home, stdio: "pipe" });
  const port = await freePort();
  const settings = `-p ${port} -c listen_addresses=127.0.0.1 -c unix_socket_directories=`;
  const startServer = () => run("pg_ctl", "start", "-D", "data", "-l", "log", "-o", settings);
  const stop = (mode = "fast") => run("pg_ctl", "stop", "-D", "data", "-m", mode);
  const urlOf = (name) => `postgres://nbody:${PASSWORD}@127.0.0.1:${port}/${name}`;

  writeFileSync(join(home, "password"), PASSWORD);
  run(
    "initdb",
    "-D",
    "data",
    "-U",
    "nbody",
    "--pwfile=password",
    "--auth=scram-sha-256",
    "-E",
    "UTF8",
    "--no-locale",
    "--no-sync",
  );
  startServer();
  let made = 0;
  return {
    start: startServer,
    /** From then on the server also speaks TLS, with a certificate that nobody has signed. */
    async offerTls() {
      const request = "req -x509 -nodes -newkey rsa:2048 -subj /CN=test -keyout data/server.key -out data/server.crt";
      execFileSync("openssl", request.split(" "), { ...user, cwd: home, stdio: "pipe" });
      await query(urlOf("postgres"), "alter system set ssl = on");
      stop();
      startServer();
    },
    stop,
    log: () => readFileSync(join(home, "log"), "utf8"),
    async newDatabase() {
      const name = `test${++made}`;
      await query(urlOf("postgres"), `create database ${name}`);
      return urlOf(name);
    },
    remove() {
      if (existsSync(join(home, "data/postmaster.pid"))) stop("immediate");
      rmSync(home, { recursive: true });
    },
  };
}
