// Random sequences of everything that can happen to a navigation, in any order. A failure names its seed.

import assert from "node:assert/strict";
import { mock, test } from "node:test";
import { Random } from "./random.mjs";
import { render, Tab } from "./tab.mjs";

const SEEDS = 3000;
const EVENTS = 40;

function eventsOf(tab, random) {
  const { navigation } = tab;
  const anyQuery = () => `?page=${1 + random.below(7)}&q=${random.pick(["", "a"])}&tab=${random.pick(["info", "b"])}`;
  const withRequest = (action) => () => {
    const visit = random.pick([tab.latest, tab.latest, random.pick(tab.requests)]);
    if (visit) action(visit);
  };
  return [
    () => tab.type(random.pick(["", "a", "ab"]), { delay: 300, isThrottled: random.oneIn(2) }),
    () => tab.choose("stock", random.pick(["", "true"])),
    () => tab.choose("tab", random.pick(["info", "b"])),
    () => tab.follow(anyQuery(), { history: random.pick([undefined, "replace"]) }),
    () => tab.change(random.pick(["stock", "tab"]), random.pick([[], ["b"]])),
    () => tab.go(random.pick([-2, -1, -1, 1])),
    () => navigation.composing(random.oneIn(3)),
    () => mock.timers.tick(random.below(400)),
    () => tab.fault?.retry(),
    () => navigation.refresh(),
    () => {
      const flags = { isCorrection: random.oneIn(2), hasRegions: random.oneIn(2), isFromHere: !random.oneIn(3) };
      const visit = navigation.posted({ search: random.pick([tab.search, anyQuery()]), ...flags });
      if (visit) tab.answer(visit);
    },
    withRequest((visit) => tab.answer(visit)),
    withRequest((visit) => tab.answer(visit)),
    withRequest((visit) => navigation.failed(visit, random.pick([0, 200, 404, 500]))),
    withRequest((visit) => navigation.declined(visit)),
    withRequest((visit) => navigation.admits(visit)),
  ];
}

/** Lets time pass and the server answer, until nothing is left to do. */
async function comeToRest(tab) {
  tab.navigation.composing(false);
  for (let turn = 0; turn < 3; turn++) {
    mock.timers.tick(1000);
    for (const visit of tab.requests) tab.answer(visit);
    await Promise.resolve();
  }
}

test("whatever happens, the page comes to rest on what its address shows", async () => {
  mock.timers.enable({ apis: ["setTimeout"] });
  for (let seed = 1; seed <= SEEDS; seed++) {
    const [tab, random] = [new Tab(), new Random(seed)];
    const { navigation } = tab;
    const events = eventsOf(tab, random);
    const check = (isTrue, rule) => assert.ok(isTrue, `Seed ${seed}: ${rule}.`);
    let unsettled = 0;

    for (let count = 0; count < EVENTS; count++) {
      await random.pick(events)();
      unsettled++;
      void navigation.settled().then(() => unsettled--);

      const isLoading = navigation.state === "loading";
      check(tab.isLoading === isLoading, "regions are busy exactly while a request is under way");
      check(isLoading || tab.shown === render(tab.search).query, "without a request, the page shows its address");
      check(navigation.state !== "resting" || !navigation.hasEdits, "no edit is left behind at rest");
    }

    await comeToRest(tab);
    await Promise.resolve();
    check(tab.shown === render(tab.search).query, "the page shows its address in the end");
    check(unsettled === 0, "every wait for rest has ended");
  }
});

test("whatever happens, no page from memory is left unchecked without the alert", async () => {
  mock.timers.reset();
  mock.timers.enable({ apis: ["setTimeout"] });
  for (let seed = 1; seed <= SEEDS; seed++) {
    const [tab, random] = [new Tab(), new Random(seed)];
    const events = eventsOf(tab, random);
    for (let count = 0; count < EVENTS; count++) {
      await random.pick(events)();
      if (tab.latest?.step.cause === "restore" && random.oneIn(2)) tab.recall();
    }

    tab.fault?.retry();
    await comeToRest(tab);
    assert.deepEqual([tab.isRecalled, tab.shown], [false, render(tab.search).query], `Seed ${seed}`);
  }
});

test("the last edit of each key lands, in whatever order answers and faults come", async () => {
  mock.timers.reset();
  mock.timers.enable({ apis: ["setTimeout"] });
  for (let seed = 1; seed <= SEEDS; seed++) {
    const [tab, random] = [new Tab(), new Random(seed)];
    const wanted = new URLSearchParams();
    for (let count = 0; count < EVENTS; count++) {
      const [name, value] = [random.pick(["q", "stock", "tab"]), `v${count}`];
      wanted.set(name, value);
      if (name === "q") tab.type(value);
      else if (random.oneIn(2)) tab.choose(name, value);
      else tab.change(name, [value]);

      mock.timers.tick(random.below(2) * random.below(400));
      const visit = random.pick(tab.requests.slice(-2));
      if (visit && random.oneIn(2)) tab.answer(visit);
      if (visit && random.oneIn(8)) tab.navigation.failed(visit, 500);
    }

    tab.fault?.retry();
    await comeToRest(tab);
    assert.equal(tab.search, render(wanted.toString()).query, `Seed ${seed}`);
  }
});
