// Runs the specs for Safari's engine, in WebKitGTK on a virtual display. Linux only.

import { aptInstall, canUseApt, has, must } from "./machine.mjs";

const PACKAGES = "webkit2gtk-driver xvfb xauth";

const isInstalled = has("WebKitWebDriver") && has("xvfb-run");
if (!isInstalled && !(canUseApt && aptInstall(PACKAGES))) {
  console.error(`Install Debian's ${PACKAGES}, or their equivalents.`);
  process.exit(1);
}

must("dotnet build e2e");
must(
  'BROWSER=webkit xvfb-run --auto-servernum --server-args="-screen 0 1280x900x24" dotnet test e2e --no-build --filter WebKitSpecs',
);
