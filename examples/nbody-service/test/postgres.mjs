// A throwaway PostgreSQL server on loopback, for the tests and the benchmark.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import pg from "pg";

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

export async function startPostgres() {
  const home = mkdtempSync(join(tmpdir(), "nbody-pg-"));
  // The server refuses to run as root.
  const idOf = (flag) => Number(execFileSync("id", [flag, "nobody"]));
  const user = process.getuid() === 0 ? { uid: idOf("-u"), gid: idOf("-g") } : {};
  if (user.uid) chownSync(home, user.uid, user.gid);
  const run = (program, ...args) => execFileSync(join(BIN, program), args, { ...user, cwd: home, stdio: "pipe" });
  const port = await freePort();
  const settings = `-p ${port} -c listen_addresses=127.0.0.1 -c unix_socket_directories=`;
  const start = () => run("pg_ctl", "start", "-D", "data", "-l", "log", "-o", settings);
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
  start();
  let made = 0;
  return {
    start,
    stop,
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
