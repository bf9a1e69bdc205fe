// Publishes and starts the apps that the benchmarks measure, on loopback.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";

const servers = [];
process.on("exit", () => servers.forEach((server) => server.kill()));
process.on("SIGINT", () => process.exit(1));

export function publish(project, name) {
  execFileSync("dotnet", ["publish", project, "-c", "Release", "-o", `artifacts/${name}`], {
    stdio: ["ignore", "ignore", "inherit"],
  });
  return `artifacts/${name}/${name}.dll`;
}

export async function serve(port, ...args) {
  const server = spawn("dotnet", [...args, "--urls", `http://127.0.0.1:${port}`], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  servers.push(server);
  createInterface(server.stdout).on("line", (line) => line.startsWith("fail:") && console.error(line));
  const origin = `http://127.0.0.1:${port}`;
  while (!(await fetch(origin).catch(() => {}))) {
    assert.ok(server.exitCode === null && server.signalCode === null, "The server did not start.");
    await sleep(500);
  }
  return { origin, server };
}

export const stopServers = () => Promise.all(servers.map((server) => server.kill() && once(server, "exit")));
