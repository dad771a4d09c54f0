import { Blossoms, type Edge } from "./blossoms";
import { type Objective, objectiveOf } from "./objective";
import type { Pool } from "./pool";
import { NOBODY } from "./quick";

const FREE = 0;
const OUTER = 1;
const INNER = 2;
/** Keeping the blossoms up to date takes about this many times longer, a seat, than looking at an edge. */
const BLOSSOM_WORK = 8;

/**
 * Edmonds' primal-dual algorithm for a maximum-weight matching, on a graph whose edges are worked out as they are
 * needed. It starts from cost-free pairs, whose duals are known, and grows one tree from each seat still empty.
 *
 * A seat's `price` is its dual less its worth, so an edge's slack is the two prices plus its cost. No slack is ever
 * negative and pairs have none. The matching is therefore optimal once each empty seat's price is minus its worth.
 */
class Search {
  private readonly seats: number;
  private readonly objective: Objective;
  private readonly blossoms: Blossoms;
  private readonly price: Float64Array;
  private readonly blossomDual: Float64Array;
  private readonly label: Uint8Array;
  /** The edge by which the tree enters an inner blossom, from the outer seat. */
  private readonly entry: Edge[] = [];
  /** The outer seat with the least slack to each seat, and that slack less the seat's own price. */
  private readonly nearest: Int32Array;
  private readonly reach: Float64Array;
  private readonly row: Float64Array;
  private unscanned: number[] = [];
  private work = 0;

  constructor(
    private readonly pool: Pool,
    private readonly mate: Int32Array,
  ) {
    this.seats = mate.length;
    this.objective = objectiveOf(pool);
    this.blossoms = new Blossoms(this.seats, mate);
    this.price = this.objective.worth.map((worth) => Math.max(0, -worth));
    this.blossomDual = new Float64Array(2 * this.seats);
    this.label = new Uint8Array(2 * this.seats);
    this.nearest = new Int32Array(this.seats);
    this.reach = new Float64Array(this.seats);
    this.row = new Float64Array(pool.people.length);
  }

  run(budget: number): boolean {
    const { worth } = this.objective;
    if (worth.some((value) => value > Number.MAX_SAFE_INTEGER / 16)) return false;
    for (let root = 0; root < this.pool.participants; root++) {
      if (this.mate[root] !== NOBODY || this.price[root] === -worth[root]!) continue;
      this.label.fill(FREE);
      this.reach.fill(Infinity);
      this.unscanned = [];
      this.makeOuter(root);
      for (let next = 0, settled = false; !settled;) {
        if (this.work + BLOSSOM_WORK * this.blossoms.work > budget) return false;
        settled = next < this.unscanned.length ? this.scan(this.unscanned[next++]!) : this.adjustDuals(root);
      }
    }
    return true;
  }

  /** Looks along every edge of an outer seat. Says whether the root has been placed. */
  private scan(seat: number): boolean {
    const { pool, price, reach, nearest, label, row } = this;
    const { personAt, team, teammateCost } = pool;
    const { top } = this.blossoms;
    const { perPoint } = this.objective;
    const ownTeam = team[personAt[seat]!];
    const ownPrice = price[seat]!;
    // Two extra seats never meet.
    const end = seat < pool.participants ? this.seats : pool.participants;
    this.work += end;
    reach[seat] = Infinity;

    return pool.withRow(personAt[seat]!, row, () => {
      for (let other = 0; other < end; other++) {
        const person = personAt[other]!;
        const cost = (row[person]! + (team[person] === ownTeam ? teammateCost : 0)) * perPoint;
        if (cost === Infinity || top[other] === top[seat]) continue;
        const tight = ownPrice + cost + price[other]! === 0;
        const state = label[top[other]!];
        if (state === OUTER) {
          if (tight) this.shrink(seat, other);
          else if (price[other]! + cost < reach[seat]!) {
            reach[seat] = price[other]! + cost;
            nearest[seat] = other;
          }
          continue;
        }
        if (ownPrice + cost < reach[other]!) {
          reach[other] = ownPrice + cost;
          nearest[other] = seat;
        }
        if (tight && state === FREE && this.grow(seat, other)) return true;
      }
      return false;
    });
  }

  /** Moves the duals as far as they can go, and acts on what stopped them. Says whether the root is settled. */
  private adjustDuals(root: number): boolean {
    const { seats, price, reach, nearest, label, blossomDual, mate } = this;
    const { top, base } = this.blossoms;
    const { worth } = this.objective;
    this.work += 3 * seats;

    let step = price[root]! + worth[root]!;
    let [event, subject]: ["give up" | "grow" | "shrink" | "expand", number] = ["give up", root];
    const stale: number[] = [];
    for (let seat = 0; seat < seats; seat++) {
      const blossom = top[seat]!;
      const slack = reach[seat]! + price[seat]!;
      if (label[blossom] === FREE) {
        // On a tie an empty seat wins, since reaching it ends the search.
        if (slack < step || (slack === step && event !== "give up" && mate[seat] === NOBODY))
          [step, event, subject] = [slack, "grow", seat];
      } else if (label[blossom] === OUTER) {
        if (price[seat]! + worth[seat]! < step) [step, event, subject] = [price[seat]! + worth[seat]!, "give up", seat];
        if (slack / 2 >= step) continue;
        if (top[nearest[seat]!] === blossom) stale.push(seat);
        else [step, event, subject] = [slack / 2, "shrink", seat];
      } else if (blossom >= seats && blossomDual[blossom]! / 2 < step)
        [step, event, subject] = [blossomDual[blossom]! / 2, "expand", blossom];
    }
    // A seat whose nearest has since joined its blossom holds only a lower bound. Look again where that could matter.
    const doubtful = stale.filter((seat) => (reach[seat]! + price[seat]!) / 2 < step);
    if (doubtful.length > 0) {
      for (const seat of doubtful) this.unscanned.push(seat);
      return false;
    }

    for (let seat = 0; seat < seats && step > 0; seat++) {
      const blossom = top[seat]!;
      reach[seat]! -= step;
      if (label[blossom] === FREE) continue;
      const change = label[blossom] === OUTER ? step : -step;
      price[seat]! -= change;
      if (blossom >= seats && base[blossom] === seat) blossomDual[blossom]! += 2 * change;
    }

    if (event === "grow") return this.grow(nearest[subject]!, subject);
    if (event === "shrink") this.shrink(subject, nearest[subject]!);
    if (event === "expand") this.expand(subject);
    if (event === "give up") this.flipToRoot(subject, NOBODY);
    return event === "give up";
  }

  private makeOuter(blossom: number): void {
    this.label[blossom] = OUTER;
    for (const seat of this.blossoms.seatsOf(blossom)) this.unscanned.push(seat);
  }

  private makeInner(edge: Edge): void {
    const blossom = this.blossoms.top[edge[1]]!;
    this.label[blossom] = INNER;
    this.entry[blossom] = edge;
  }

  /** Follows a tight edge out of the tree. Says whether it led to an empty seat, and so placed the root. */
  private grow(outer: number, seat: number): boolean {
    const { top, base } = this.blossoms;
    const partner = this.mate[base[top[seat]!]!]!;
    if (partner === NOBODY) {
      this.flipToRoot(outer, seat);
      this.blossoms.rebase(seat);
      this.mate[seat] = outer;
      return true;
    }
    this.makeInner([outer, seat]);
    this.makeOuter(top[partner]!);
    return false;
  }

  /** Gives an outer seat a new partner, or none, and shifts every pair on the way from it to the root. */
  private flipToRoot(seat: number, partner: number): void {
    const { top, base } = this.blossoms;
    for (;;) {
      const above = this.mate[base[top[seat]!]!]!;
      this.blossoms.rebase(seat);
      this.mate[seat] = partner;
      if (above === NOBODY) return;
      [seat, partner] = this.entry[top[above]!]!;
      this.blossoms.rebase(partner);
      this.mate[partner] = seat;
    }
  }

  /** The blossoms from an outer seat up to the root, and the edge from each to the next. */
  private pathToRoot(seat: number): { path: number[]; edges: Edge[] } {
    const { top, base } = this.blossoms;
    const path = [top[seat]!];
    const edges: Edge[] = [];
    for (let from = base[path[0]!]!; this.mate[from] !== NOBODY; from = base[path.at(-1)!]!) {
      const inner = top[this.mate[from]!]!;
      const [outerSeat, innerSeat] = this.entry[inner]!;
      path.push(inner, top[outerSeat]!);
      edges.push([from, this.mate[from]!], [innerSeat, outerSeat]);
    }
    this.blossoms.work += path.length;
    return { path, edges };
  }

  private shrink(a: number, b: number): void {
    const [left, right] = [this.pathToRoot(a), this.pathToRoot(b)];
    let fork = NOBODY;
    while (left.path.length > 0 && left.path.at(-1) === right.path.at(-1)) {
      fork = left.path.pop()!;
      right.path.pop();
    }
    const down = left.edges.slice(0, left.path.length).map(([from, to]): Edge => [to, from]);
    const children = [fork, ...left.path.reverse(), ...right.path];
    for (const child of children) if (this.label[child] === INNER) this.makeOuter(child);
    const blossom = this.blossoms.shrink(children, [
      ...down.reverse(),
      [a, b],
      ...right.edges.slice(0, right.path.length),
    ]);
    this.label[blossom] = OUTER;
    this.blossomDual[blossom] = 0;
  }

  /** Opens an inner blossom. The even way round from its entry to its base stays in the tree. */
  private expand(blossom: number): void {
    const entry = this.entry[blossom]!;
    const { children, edges } = this.blossoms.expand(blossom);
    for (const child of children) this.label[child] = FREE;
    this.makeInner(entry);
    const entered = children.indexOf(this.blossoms.top[entry[1]]!);
    if (entered % 2 === 1)
      for (let at = entered + 1; at < children.length; at += 2) {
        this.makeOuter(children[at]!);
        this.makeInner(edges[at]!);
      }
    else
      for (let at = entered - 1; at > 0; at -= 2) {
        this.makeOuter(children[at]!);
        this.makeInner([edges[at - 1]![1], edges[at - 1]![0]]);
      }
  }
}

/**
 * Turns cost-free pairs of participants into the best matching, and says so. If that takes more than `budget` looks at
 * an edge, it stops with `mate` still valid. A count, unlike a deadline, gives the same pairs on every machine.
 */
export const pairExactly = (pool: Pool, mate: Int32Array, budget: number): boolean =>
  new Search(pool, mate).run(budget);
