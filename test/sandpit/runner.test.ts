import { Clock } from "../../sandpit/clock";
import { checkDefinition } from "../../sandpit/runner/language";
import { Run } from "../../sandpit/runner/run";

const http = (extra = {}) => ({
  type: "Http",
  runAfter: {},
  inputs: {
    method: "POST",
    uri: "http://127.0.0.1/",
    body: {},
    authentication: { type: "ManagedServiceIdentity", identity: "i", audience: "a" },
    ...extra,
  },
});
const until = (extra) => ({
  type: "Until",
  runAfter: {},
  expression: "@equals(true, false)",
  limit: {},
  actions: { call: http() },
  ...extra,
});
const definition = (actions) => ({ $schema: "", contentVersion: "1", triggers: {}, actions });

async function run(actions, statusCode) {
  const clock = new Clock(0);
  let calls = 0;
  const started = new Run("test", clock, { http: async () => (calls++, { statusCode }) } as never);
  clock.spawn(started.execute(actions, null));
  await clock.advanceTo(1e9);
  return [started.status, calls];
}

test("a call is retried four times on 408, 429 and 5xx, and never on other failures", async () => {
  expect(await Promise.all([200, 422, 429, 503].map((status) => run({ call: http() }, status)))).toEqual([
    ["Succeeded", 1],
    ["Failed", 1],
    ["Failed", 5],
    ["Failed", 5],
  ]);
});

test("a loop goes on past a failure, and its limit counts as success unless it says otherwise", async () => {
  expect(await run({ loop: until({}) }, 422)).toEqual(["Succeeded", 60]);
  expect(await run({ loop: until({ operationOptions: "FailWhenLimitsReached" }) }, 200)).toEqual(["Failed", 60]);
});

test.each([
  ["an unknown action", { compose: { type: "Compose", inputs: 1, runAfter: {} } }],
  ["an unknown option", { call: { ...http(), operationOptions: "DisableAsyncPattern" } }],
  ["an unknown function", { call: http({ body: { now: "@utcNow()" } }) }],
  ["too many passes", { loop: until({ limit: { count: 5001 } }) }],
  ["a name used twice", { call: until({}) }],
  [
    "a response in a loop",
    {
      loop: until({
        actions: { respond: { type: "Response", kind: "Http", inputs: { statusCode: 200 }, runAfter: {} } },
      }),
    },
  ],
])("a definition with %s is refused", (_, actions) => {
  expect(() => checkDefinition("fine", definition({ loop: until({}) }))).not.toThrow();
  expect(() => checkDefinition("test", definition(actions))).toThrow("cannot run the workflow test");
});
