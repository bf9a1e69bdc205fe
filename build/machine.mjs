// Runs commands, and installs Debian's packages where it may.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export function run(command) {
  console.log(`\n> ${command}`);
  return spawnSync(command, { stdio: "inherit", shell: true }).status === 0;
}

export function must(command) {
  if (!run(command)) process.exit(1);
}

export function has(...programs) {
  const folders = process.env.PATH.split(delimiter);
  return folders.some((folder) => programs.some((program) => existsSync(join(folder, program))));
}

export const canUseApt = has("apt-get") && process.getuid() === 0;

export function aptInstall(packages) {
  return run(`apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq ${packages}`);
}
