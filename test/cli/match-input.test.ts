import { fromFiles } from "../../cli/match-input";
import { byRound, readHistory } from "../../functions/files/history";
import { readPeople } from "../../functions/files/people";

const file = (...lines) => ({
  name: "f.csv",
  bytes: Buffer.from(lines.join("\n").replace(/\b[a-e]\b/g, "$&@x.example")),
});

test("a history in any order gives each meeting once, the volunteers' turns and who was last left out", () => {
  const listed = readPeople(file("upn,manager,volunteer", "a,,yes", "b,,yes", "c,,yes", "d,,no", "e,,no"));
  const meetings = readHistory(
    file(
      "round,person1,person2,volunteer",
      // a has a second meeting, and b's one meeting is listed from both sides.
      "2027-01-04,a,d,",
      "2027-02-01,a,b,a",
      "2027-01-04,b,c,",
      "2027-01-04,e,a,",
      "2027-01-04,c,b,",
      // The file names a's extra meeting, which counts once although it is also a second one.
      "2027-02-01,a,c,",
      "2027-02-01,e,,",
      "2026-12-07,d,,",
      "2026-12-07,c,e,c",
    ),
  );
  const { people, history } = fromFiles(listed, byRound(meetings), 1);
  expect(people.map(({ timesUsed }) => timesUsed ?? 0)).toEqual([2, 0, 1, 0, 0]);
  expect(people.map(({ leftOut }) => leftOut)).toEqual([false, false, false, false, true]);
  const met = (wanted) =>
    history
      .filter(({ people, recent }) => people.length > 1 && recent === wanted)
      .map(({ people }) => people.map((person) => person[0]).join(""))
      .sort();
  expect([met(true), met(false)]).toEqual([
    ["ab", "ac"],
    ["ad", "ae", "bc", "ce"],
  ]);
});
