import { mkdirSync, readdirSync, readFileSync, readlinkSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { stringify } from "yaml";
import { version } from "../../package.json";
import { pairup, scratchFolder, startPairup } from "../support/command";
import { domain } from "../support/program";

const { folder, write } = scratchFolder();
const run = (...args) => pairup(args, { cwd: folder });
const json = async (...args) => JSON.parse((await run(...args, "--json")).stdout);
const [ann, bob, cat] = ["ann", "bob", "cat"].map((name) => `${name}@example.com`);
write(
  "three.csv",
  `Email,Reports to,Name,Joined\nBOSS@example.com,,Boss,no\n${ann},boss@example.com,=Ann,yes\n${bob},m1@example.com,Bob,yes\n${cat},m2@example.com,Cat,yes\n`,
);

test("--version and --help are as usual", async () => {
  expect(await run("--version")).toMatchObject({ code: 0, stdout: `${version}\n` });
  expect(await run("--help")).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/sandpit.*match.*plan.*doctor/s),
  });
});

test("match prints a table, or JSON by the contract", async () => {
  expect((await run("match", "three.csv")).stdout).toMatch(
    /ann@example.com +bob@example.com +cat@example.com +0\n\n3 joined: 0 pairs, 1 trio.*proven best/,
  );
  expect(await json("match", "three.csv")).toMatchObject({
    pairings: [{ people: [ann, bob, cat], score: 0 }],
    unmatched: [],
    score: 0,
    optimal: true,
  });
});

test("a misspelt column is pointed out, and an unknown one is not", async () => {
  write("slip.csv", `upn,manager,joind,office\n${ann},,no,Leeds\n`);
  expect(await run("match", "slip.csv")).toMatchObject({
    code: 0,
    stderr: 'Warning: slip.csv, line 1: the column "joind" is not read. Did you mean joined?\n',
  });
});

test("what --out writes, --history reads: a trio counts for all three, and whoever was left out comes first", async () => {
  await run("match", "three.csv", "--out", "trio.csv", "--round", "2027-01-04");
  expect(readFileSync(path.join(folder, "trio.csv"), "utf8")).toMatch(/^\ufeffround,.*\r\nRound-2027-01-04,.*,'=Ann,/);
  expect((await json("match", "three.csv", "--history", "trio.csv")).unmatched).toEqual([ann, bob, cat]);
  expect((await json("match", "three.csv", "--history", "trio.csv", "--history-rounds", "0")).score).toBe(-6);

  const first = await json("match", "three.csv", "--no-trios", "--out", "first.csv");
  for (const seed of ["1", "2", "3"])
    expect(
      (await json("match", "three.csv", "--no-trios", "--history", "first.csv", "--seed", seed)).pairings[0].people,
    ).toContain(first.unmatched[0]);
});

test.each([
  ["missing.csv: there is no such file", ["match", "missing.csv"]],
  ["three.csv, line 1: the header has no round column", ["match", "three.csv", "--history", "three.csv"]],
  ["--out would overwrite an input", ["match", "three.csv", "--out", "./three.csv"]],
  ["must be a whole number", ["match", "three.csv", "--seed", "1.5"]],
  ["must be a number from 0 to", ["sandpit", "--faults", "20"]],
  ['line 2: timeZone is "Mars"', ["sandpit", "--org", write("zone.csv", "upn,manager,timeZone\na@example.com,,Mars")]],
  ["There is no Pulumi.dev.yaml here", ["plan", "--stack", "dev"]],
])("bad input exits with one line: %s", async (message, args) => {
  const { code, stdout, stderr } = await run(...args, "--json");
  expect([code, stdout, stderr.trim().split("\n")]).toEqual([1, "", [expect.stringContaining(message)]]);
});

test("sandpit --json prints only the contract's JSON, and the same seed gives the same pairs under faults", async () => {
  const [calm, stormy] = await Promise.all([
    json("sandpit", "--rounds", "1"),
    json("sandpit", "--rounds", "1", "--faults", "0.1"),
  ]);
  const addresses = expect.arrayContaining([expect.stringMatching(/^[a-z.]+@example\.com$/)]);
  expect(calm).toMatchObject({
    faultsInjected: 0,
    rounds: [{ key: "Round-2027-01-04", joined: addresses, unmatched: expect.any(Array) }],
  });
  expect(calm.rounds[0].mails[0]).toMatchObject({
    kind: "invitation",
    to: addresses,
    subject: expect.any(String),
    html: expect.stringContaining("/join"),
  });
  expect(calm.rounds[0].meetings[0]).toMatchObject({
    attendees: addresses,
    start: expect.stringMatching(/Z$/),
    end: expect.stringMatching(/Z$/),
  });
  expect(stormy.faultsInjected).toBeGreaterThan(50);
  expect(stormy.rounds[0].pairings).toEqual(calm.rounds[0].pairings);
});

/** The processes that work in a folder. Only Linux lists them this way. */
function workingIn(place) {
  return readdirSync("/proc").filter((id) => {
    try {
      return readlinkSync(`/proc/${id}/cwd`).startsWith(place);
    } catch {
      return false;
    }
  });
}

(process.platform === "linux" ? test : test.skip)("Ctrl-C leaves no process and no file behind", async () => {
  const temporary = path.join(folder, "temporary");
  mkdirSync(temporary);
  const { child, output, done } = startPairup(["sandpit", "--rounds", "50"], { env: { TMPDIR: temporary } });
  while (!output.stderr.includes("inviting") && child.exitCode === null) await sleep(100);
  const left = () => readdirSync(temporary).filter((name) => name.startsWith("pairup"));
  expect([workingIn(temporary).length >= 2, left().length]).toEqual([true, 1]);

  child.kill("SIGINT");
  expect([(await done).code, left()]).toEqual([130, []]);
  for (let waits = 0; waits < 50 && workingIn(temporary).length > 0; waits++) await sleep(100);
  expect(workingIn(temporary)).toEqual([]);
});

test("plan shows names, dates and cost without Azure, and refuses bad config", async () => {
  const stack = (schedule) =>
    write(
      "Pulumi.prod.yaml",
      stringify({
        config: { "pairup:alertEmails": [ann], "pairup:domains": [domain("EMEA", { schedule }), domain("Asia")] },
      }),
    );
  stack({ firstRound: "2099-01-05" });
  write("Pulumi.uat.yaml", stringify({ config: { "pairup:domains": [domain("EMEA")] } }));
  const [emea, asia] = (await json("plan", "--stack", "prod")).domains;
  expect(emea.resources).toContainEqual({ type: "azure-native:storage:StorageAccount", name: "puepstgxxxxxx" });
  expect(asia.resources.map(({ name }) => name)).toContain("pu-a-p-s020-compute-pairs");
  expect(emea.rounds.map(({ opensAt }) => opensAt)).toEqual(
    ["01-05", "02-02", "03-02"].map((day) => `2099-${day}T08:00:00.000Z`),
  );
  expect(Object.values<number>(emea.monthlyCost).reduce((sum, cost) => sum + cost)).toBeLessThan(2);

  expect([emea, asia].map(({ warnings }) => warnings.join().includes("also in the stack uat"))).toEqual([true, false]);
  expect(emea.warnings).toContainEqual(expect.stringMatching(/^Replace the sample addresses: .*ann@example.com/));

  write("Pulumi.uat.yaml", "config: [");
  expect((await json("plan", "--stack", "prod")).domains[0].warnings).toContainEqual(
    expect.stringMatching(/^The stack uat could not be checked for shared senders. Pulumi.uat.yaml: .*line 1/),
  );

  stack({ timezone: "UTC" });
  expect(await run("plan", "--stack", "prod")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("did you mean timeZone?"),
  });
});
