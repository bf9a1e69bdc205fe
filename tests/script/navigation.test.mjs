import assert from "node:assert/strict";
import { afterEach, beforeEach, mock, test } from "node:test";
import { render, Tab } from "./tab.mjs";

beforeEach(() => mock.timers.enable({ apis: ["setTimeout"] }));
afterEach(() => mock.timers.reset());

const wait = (milliseconds) => mock.timers.tick(milliseconds);

function onPageTwo() {
  const tab = new Tab();
  tab.follow("?page=2");
  tab.answer();
  tab.requests = [];
  return tab;
}

const post = (changes) => ({ search: "", isCorrection: false, hasRegions: false, isFromHere: true, ...changes });

function recalledFirstPage() {
  const tab = onPageTwo();
  tab.go(-1);
  tab.recall();
  return tab;
}

test("a link is foreseen only at rest, and only if it needs the server", () => {
  const tab = onPageTwo();
  const foresee = (search) => tab.navigation.foresee({ search })?.search;
  assert.deepEqual(["?page=3", "?page=2", "?page=2&tab=reviews"].map(foresee), ["?page=3", undefined, undefined]);
  assert.deepEqual(tab.sent, []);

  tab.type("lamp");
  assert.equal(foresee("?page=3"), undefined);
});

test("a page from memory is shown at once, and is at rest only once the server has answered", async () => {
  const tab = recalledFirstPage();
  const events = [];
  const settled = tab.navigation.settled().then(() => events.push("at rest"));
  assert.equal(tab.shown, "");
  await Promise.resolve();
  await Promise.resolve();
  events.push("answered");
  tab.answer();
  await settled;
  assert.deepEqual(
    [events, tab.sent, tab.entries],
    [
      ["answered", "at rest"],
      ["restore ", "restore "],
      ["", "?page=2"],
    ],
  );
});

test("a page from memory that the server refuses is loaded for real", async () => {
  const tab = recalledFirstPage();
  await Promise.resolve();
  tab.navigation.failed(tab.latest, 403);
  assert.deepEqual(tab.realLoads, [""]);
});

test("a page from memory stays beside the alert while the server is down, and is checked on a retry", async () => {
  for (const status of [0, 500]) {
    const tab = recalledFirstPage();
    await Promise.resolve();
    tab.navigation.failed(tab.latest, status);
    assert.deepEqual([await tab.navigation.settled(), tab.realLoads, tab.fault.status], ["failed", [], status]);
    tab.fault.retry();
    tab.answer();
    assert.equal(tab.isRecalled, false);
  }
});

test("a page from memory is still checked after the step that interrupted its check has failed", async () => {
  const tab = recalledFirstPage();
  tab.follow("?page=3");
  tab.navigation.failed(tab.latest, 500);
  assert.deepEqual([tab.realLoads, tab.fault.status], [[], 500]);
  tab.follow("?tab=reviews");
  await Promise.resolve();
  assert.equal(tab.sent.at(-1), "restore ?tab=reviews");
});

test("a link that names its keys is laid over edits, and over a link that is loading", () => {
  const tab = new Tab("?stock=true");
  tab.type("a");
  tab.change("stock", []);
  assert.deepEqual(tab.sent, ["edit ?q=a"]);

  const other = new Tab();
  other.change("stock", ["true"]);
  other.change("tab", ["reviews"]);
  assert.deepEqual(other.sent, ["link ?stock=true", "edit ?stock=true&tab=reviews"]);
});

test("any other link drops edits only once it has arrived", () => {
  const tab = new Tab();
  tab.type("a");
  tab.follow("?page=2");
  tab.navigation.failed(tab.latest, 500);
  assert.deepEqual(tab.navigation.valuesOf("q"), ["a"]);
  tab.fault.retry();
  tab.answer();
  assert.deepEqual([tab.search, tab.navigation.hasEdits], ["?page=2", false]);
});

test("a link of another model takes edits and a loading link along", () => {
  const tab = new Tab();
  tab.follow("?stock=true");
  tab.type("a");
  tab.navigation.followed({ search: "?page=2" }, (name) => name === "page");
  assert.equal(tab.sent.at(-1), "edit ?page=2&q=a&stock=true");
});

test("an answer from a new deployment is loaded for real, unless the visitor is typing", () => {
  for (const [isTyping, loads] of [
    [false, ["?page=2"]],
    [true, []],
  ]) {
    const tab = new Tab();
    tab.follow("?page=2");
    if (isTyping) tab.type("a");
    tab.navigation.answered(tab.latest, { manifest: { ...render("?page=2"), build: "new" }, isPush: true });
    assert.deepEqual(tab.realLoads, loads);
  }
});

test("a refresh outlasts a step that interrupts it and is declined", async () => {
  const tab = onPageTwo();
  tab.navigation.refresh();
  await Promise.resolve();
  tab.follow("?page=3");
  tab.navigation.declined(tab.latest);
  await Promise.resolve();
  assert.deepEqual(tab.sent, ["restore ?page=2", "link ?page=3", "restore ?page=2"]);
});

test("a step that waits for the app's own dialog outlasts a poll", async () => {
  const tab = onPageTwo();
  tab.follow("?page=3");
  const asking = tab.latest;
  tab.navigation.declined(asking);
  tab.navigation.refresh({ isAutomatic: true });
  await Promise.resolve();
  tab.answer();

  assert.equal(tab.navigation.admits(asking), true);
  tab.answer(asking);
  assert.equal(tab.search, "?page=3");
});

test("an edit waits, loads and comes to rest", async () => {
  const tab = new Tab();
  const states = [tab.navigation.state];
  tab.type("a");
  const settled = tab.navigation.settled();
  states.push(tab.navigation.state);
  wait(300);
  states.push(tab.navigation.state);
  tab.answer();
  assert.deepEqual([...states, await settled], ["resting", "waiting", "loading", "resting"]);
  assert.deepEqual(tab.entries, ["", "?q=a"]);
});

test("a debounce starts again with each edit, and a throttle does not", () => {
  for (const [isThrottled, sent] of [
    [false, []],
    [true, ["edit ?q=ab"]],
  ]) {
    const tab = new Tab();
    for (const text of ["a", "ab"]) {
      tab.type(text, { delay: 300, isThrottled });
      wait(200);
    }
    assert.deepEqual(tab.sent, sent);
  }
});

test("edits wait while the address bar has been written too often", () => {
  const tab = new Tab();
  tab.pause = 500;
  tab.choose("stock", "true");
  wait(499);
  assert.deepEqual(tab.sent, []);
  wait(1);
  assert.deepEqual(tab.sent, ["edit ?stock=true"]);
});

test("a late answer does nothing, however it ends", () => {
  const tab = new Tab();
  tab.follow("?page=2");
  const late = tab.latest;
  tab.follow("?page=3");
  tab.answer();
  tab.answer(late);
  tab.navigation.failed(late, 500);
  tab.navigation.declined(late);
  assert.deepEqual([tab.entries, tab.shown, tab.navigation.state], [["", "?page=3"], "?page=3", "resting"]);
});

test("an answer leaves a later edit waiting, and the two share an entry", () => {
  const tab = new Tab();
  tab.type("a");
  wait(300);
  tab.type("ab");
  tab.answer();
  assert.deepEqual([tab.navigation.state, tab.navigation.valuesOf("q")], ["waiting", ["ab"]]);
  wait(300);
  tab.answer();
  assert.deepEqual(tab.entries, ["", "?q=ab"]);
});

test("a link and Back each drop a waiting edit", () => {
  for (const [leave, sent] of [
    [(tab) => tab.follow("?page=3"), "link ?page=3"],
    [(tab) => tab.go(-1), "restore "],
  ]) {
    const tab = onPageTwo();
    tab.type("a");
    leave(tab);
    wait(300);
    assert.deepEqual(tab.sent, [sent]);
  }
});

test("an edit is laid over the link that is loading", () => {
  const tab = new Tab();
  tab.follow("?page=2");
  tab.choose("stock", "true");
  wait(0);
  assert.equal(tab.latest.search, "?page=2&stock=true");
});

test("a composition holds a step back until it ends", () => {
  const tab = new Tab();
  tab.type("a");
  tab.navigation.composing(true);
  wait(1000);
  assert.deepEqual([tab.navigation.state, tab.sent], ["waiting", []]);
  tab.navigation.composing(false);
  wait(0);
  assert.deepEqual(tab.sent, ["edit ?q=a"]);
});

test("a composition that changes nothing comes to rest", async () => {
  const { navigation } = new Tab();
  navigation.composing(true);
  const settled = navigation.settled();
  navigation.composing(false);
  assert.equal(await settled, "resting");
});

test("a shallow key needs no request, forward or back", () => {
  const tab = new Tab("?q=a");
  tab.follow("?q=a&tab=reviews");
  assert.equal(tab.shown, "?q=a&tab=reviews");
  tab.go(-1);
  assert.deepEqual([tab.shown, tab.sent], ["?q=a", []]);
});

test("a fault keeps the edit, and a retry sends it", () => {
  const tab = new Tab();
  tab.choose("stock", "true");
  wait(0);
  tab.navigation.failed(tab.latest, 503);
  assert.deepEqual([tab.navigation.state, tab.fault.status, tab.search], ["failed", 503, ""]);
  tab.fault.retry();
  tab.answer();
  assert.deepEqual([tab.navigation.state, tab.search], ["resting", "?stock=true"]);
});

test("a fault during Back is a real load", () => {
  const tab = onPageTwo();
  tab.go(-1);
  tab.navigation.failed(tab.latest, 500);
  assert.deepEqual(tab.realLoads, [""]);
});

test("an answer that cannot be used is asked for whole, and then loaded for real", () => {
  const tab = new Tab();
  tab.follow("?page=2", { consent: "needed" });
  tab.navigation.failed(tab.latest, 200);
  assert.deepEqual([tab.latest.isWhole, tab.latest.step.consent], [true, "given"]);
  tab.navigation.failed(tab.latest, 200);
  assert.deepEqual(tab.realLoads, ["?page=2"]);
});

test("a declined step takes back a tick, but not typed text", () => {
  const tab = new Tab();
  tab.type("a");
  tab.choose("stock", "true");
  wait(0);
  tab.navigation.declined(tab.latest);
  assert.deepEqual([tab.navigation.valuesOf("q"), tab.navigation.valuesOf("stock")], [["a"], [""]]);
});

test("a declined step may still be sent, until the visitor does something else", () => {
  const tab = new Tab();
  tab.follow("?page=2");
  tab.navigation.declined(tab.latest);
  assert.equal(tab.navigation.admits(tab.latest), true);
  tab.navigation.declined(tab.latest);
  tab.type("a");
  assert.equal(tab.navigation.admits(tab.latest), false);
});

test("Back goes on after the step that interrupted it is declined", () => {
  const tab = onPageTwo();
  tab.go(-1);
  tab.follow("?page=3");
  tab.navigation.declined(tab.latest);
  tab.answer();
  assert.deepEqual([tab.sent.at(-1), tab.shown, tab.entries], ["restore ", "", ["", "?page=2"]]);
});

test("a post's regions are shown only if the visitor has not moved on", () => {
  const tab = new Tab();
  assert.equal(tab.navigation.posted(post({ hasRegions: true })).search, "");
  tab.follow("?page=2", { history: "replace" });
  assert.equal(tab.navigation.posted(post({ hasRegions: true })), undefined);
  tab.answer();
  assert.deepEqual([tab.sent, tab.entries], [["link ?page=2", "link ?page=2"], ["?page=2"]]);
});

test("after a post, even a shallow change is fetched", () => {
  const tab = new Tab();
  tab.navigation.posted(post({ search: "?tab=reviews" }));
  assert.deepEqual(tab.sent, ["link ?tab=reviews"]);
});

test("a correction of the present address adds no entry", () => {
  const tab = onPageTwo();
  tab.navigation.posted(post({ search: "?page=2" }));
  tab.navigation.answered(tab.latest, { manifest: render("?q=corrected"), isPush: true });
  assert.deepEqual(tab.entries, ["", "?q=corrected"]);
});

test("a refresh waits for an edit, whose answer does for both", async () => {
  const tab = new Tab();
  tab.type("a");
  tab.navigation.refresh();
  await Promise.resolve();
  wait(300);
  tab.answer();
  assert.deepEqual([await tab.navigation.settled(), tab.sent], ["resting", ["edit ?q=a"]]);
});

test("a refresh that is asked for during a request follows it", async () => {
  const tab = new Tab();
  tab.follow("?page=2");
  tab.navigation.refresh();
  tab.navigation.refresh();
  tab.answer();
  await Promise.resolve();
  assert.deepEqual(tab.sent, ["link ?page=2", "restore ?page=2"]);
});

test("refreshes neither split a typed word nor hold it up", async () => {
  const tab = new Tab();
  for (const text of ["l", "la", "lam"]) {
    tab.type(text);
    wait(300);
    tab.answer();
    tab.navigation.refresh({ isAutomatic: true });
    await Promise.resolve();
    if (text === "l") tab.answer();
  }

  assert.deepEqual(tab.entries, ["", "?q=lam"]);
});

test("an automatic refresh that fails shows nothing and loads nothing", async () => {
  const tab = new Tab();
  tab.navigation.refresh({ isAutomatic: true });
  await Promise.resolve();
  assert.equal(tab.isLoading, false);
  tab.navigation.failed(tab.latest, 404);
  assert.deepEqual([await tab.navigation.settled(), tab.fault, tab.realLoads], ["failed", undefined, []]);
});
