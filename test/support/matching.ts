import blossom from "edmonds-blossom-fixed";
import fc from "fast-check";

// The rules once more, straight from docs/matching.md and sharing nothing with the matcher.

export function scoreOf(input, a, b) {
  const [first, second] = [a, b].map((id) => input.people.find((person) => person.id === id));
  const met = input.history.filter(({ people }) => people.includes(a) && people.includes(b));
  const teammates = first.manager !== undefined && first.manager === second.manager;
  if (a === b || first.manager === b || second.manager === a) return undefined;
  if (input.blocks.some((block) => block.includes(a) && block.includes(b))) return undefined;
  if (input.rules === "strict" && (teammates || met.some((meeting) => meeting.recent))) return undefined;
  return 0 - 2 * met.length - Number(teammates);
}

/** The goals in their order, each as a number of which more is better. */
export function goalsOf(input, pairings) {
  const byId = new Map<string, Record<string, number>>(input.people.map((person) => [person.id, person]));
  const placed = pairings.flatMap(({ people, volunteer }) => people.filter((id) => id !== volunteer));
  const volunteers = pairings.flatMap(({ volunteer }) => volunteer ?? []);
  return [
    placed.length,
    placed.filter((id) => byId.get(id).leftOut).length,
    0 - volunteers.length,
    pairings.reduce((sum, { people }) => sum + scoreOf(input, people[0], people[1]), 0),
    volunteers.reduce((sum, id) => sum - (byId.get(id).timesUsed ?? 0), 0),
  ];
}

export function expectValid(input, { pairings, unmatched, score }) {
  const seated = pairings.flatMap(({ people, volunteer }) => people.filter((id) => id !== volunteer));
  const joined = input.people.filter((person) => person.joined).map((person) => person.id);
  expect([...seated, ...unmatched.map(({ person }) => person)].sort()).toEqual(joined.sort());

  const volunteers = pairings.flatMap(({ volunteer }) => volunteer ?? []);
  expect(new Set(volunteers).size).toBe(volunteers.length);
  expect(volunteers.filter((id) => !input.people.find((person) => person.id === id).volunteer)).toEqual([]);

  const edgesOf = ({ people }) => people.flatMap((a, at) => people.slice(at + 1).map((b) => [a, b].sort()));
  const edges = pairings.flatMap(edgesOf).map(String);
  expect(new Set(edges).size).toBe(edges.length);
  // A forbidden edge has no score, which makes the sum NaN.
  const scores = pairings.map((pairing) => edgesOf(pairing).reduce((sum, [a, b]) => sum + scoreOf(input, a, b), 0));
  expect(pairings.map((pairing) => pairing.score)).toEqual(scores);
  expect(score).toBe(scores.reduce((sum, own) => sum + own, 0));
}

export function bestByBruteForce(input) {
  let best;
  const volunteers = input.people.filter((person) => person.volunteer).map((person) => person.id);
  (function extend(waiting, pairings) {
    if (waiting.length === 0) {
      const goals = goalsOf(input, pairings);
      const differs = best && goals.findIndex((goal, at) => goal !== best[at]);
      if (!best || goals[differs] > best[differs]) best = goals;
      return;
    }
    const [first, ...rest] = waiting;
    const allowed = (id) => scoreOf(input, first, id) !== undefined;
    extend(rest, pairings);
    for (const other of rest.filter(allowed))
      extend(
        rest.filter((id) => id !== other),
        [...pairings, { people: [first, other] }],
      );
    for (const volunteer of volunteers.filter(allowed))
      if (!pairings.some((pairing) => pairing.volunteer === volunteer))
        extend(rest, [...pairings, { people: [first, volunteer], volunteer }]);
  })(
    input.people.filter((person) => person.joined).map((person) => person.id),
    [],
  );
  return best;
}

export function bestByLibrary(input) {
  const seats = [
    ...input.people.filter((person) => person.joined).map((person) => ({ ...person, extra: false })),
    ...input.people.filter((person) => person.volunteer).map((person) => ({ ...person, extra: true })),
  ];
  const worth = (seat) => (seat.extra ? -1e7 - seat.timesUsed : 1e11 + (seat.leftOut ? 1e9 : 0));
  const edges = seats.flatMap((a, i) =>
    seats.flatMap((b, j) => {
      const score = j > i && !a.extra ? scoreOf(input, a.id, b.id) : undefined;
      return score === undefined ? [] : [[i, j, worth(a) + worth(b) + 1e3 * score]];
    }),
  );
  const pairings = blossom(edges).flatMap((j, i) =>
    j > i ? [{ people: [seats[i].id, seats[j].id], volunteer: seats[j].extra ? seats[j].id : undefined }] : [],
  );
  return goalsOf(input, pairings);
}

/** Orgs from flat to deep, with anything from no history to far more than anyone has colleagues. */
export const inputs = (most: number) =>
  fc
    .record({
      size: fc.noBias(fc.integer({ min: 0, max: most })),
      managers: fc.constantFrom(1, 2, 3, 8),
      bigTeam: fc.constantFrom(0, 0.5, 0.8),
      meetingsEach: fc.constantFrom(0, 0.3, 1, 2),
      recent: fc.constantFrom(0, 0.3, 0.8),
      joined: fc.constantFrom(0.4, 0.9, 1),
      volunteers: fc.constantFrom(0, 0.1, 0.4),
      rules: fc.constantFrom("strict", "relaxed"),
      seed: fc.nat(),
    })
    .map(({ size, rules, seed, ...shape }) => {
      let state = seed + 1;
      const random = () => (state = (state * 48271 + 11) % 2147483647) / 2147483647;
      const below = (limit) => Math.floor(random() * limit);
      const two = () => [...new Set([`p${below(size)}`, `p${below(size)}`])];
      const people = Array.from({ length: size }, (_, at) => ({
        id: `p${at}`,
        manager: at === 0 ? undefined : `p${random() < shape.bigTeam ? 0 : below(Math.min(at, shape.managers))}`,
        joined: random() < shape.joined,
        volunteer: random() < shape.volunteers,
        timesUsed: below(4),
        leftOut: random() < 0.2,
      }));
      const history = Array.from({ length: shape.meetingsEach * size * size }, () => ({
        people: two(),
        recent: random() < shape.recent,
      }));
      const blocks = Array.from({ length: size / 3 }, two).filter((block) => block.length === 2);
      return { people, history, blocks, rules, trios: false, seed };
    });
