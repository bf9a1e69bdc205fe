import assert from "node:assert/strict";
import { mock, test } from "node:test";
import { Entries } from "../../wwwroot/page/entries.ts";

test("however many links were followed, an edit waits half a second at most", () => {
  mock.timers.enable({ apis: ["Date"], now: 1_000_000 });
  globalThis.location = new URL("http://localhost/");
  globalThis.history = { state: { htmx: true } };
  const entries = new Entries({ announceEntry() {} });

  const pauses = Array.from({ length: 200 }, (_, page) => {
    entries.write(`?page=${page}`, undefined, true);
    return entries.pause;
  });
  assert.deepEqual([pauses[29], pauses[30], pauses[199]], [0, 500, 500]);
});
