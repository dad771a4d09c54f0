const MAX_LENGTH = 8192;
const TOKEN = /\s*(\?\[|[\](),]|'(?:[^']|'')*'|\w+)/y;

export interface ActionResult {
  status: string;
  outputs?: { statusCode: number; body?: unknown };
}

export interface Scope {
  triggerBody: unknown;
  results: Record<string, ActionResult>;
  items: Record<string, unknown>;
}

type Evaluate = (scope: Scope) => unknown;

function required<T>(found: T | undefined, what: string): T {
  if (found === undefined) throw new Error(`InvalidTemplate: ${what}`);
  return found;
}

const FUNCTIONS: Record<string, (scope: Scope, args: unknown[]) => unknown> = {
  triggerBody: (scope) => scope.triggerBody,
  actions: (scope, [name]) => required(scope.results[name as string], `${String(name)} has not run.`),
  body: (scope, [name]) =>
    required(scope.results[name as string]?.outputs, `${String(name)} has no outputs.`).body ?? null,
  items: (scope, [name]) => required(scope.items[name as string], `${String(name)} is no enclosing loop.`),
  equals: (_, [a, b]) => a === b,
  not: (_, [given]) => !required(typeof given === "boolean" ? given : undefined, "not() takes a boolean."),
  coalesce: (_, args) => args.find((given) => given !== null) ?? null,
};

function tokensOf(source: string): string[] {
  const tokens: string[] = [];
  for (TOKEN.lastIndex = 0; TOKEN.lastIndex < source.length;) {
    const token = TOKEN.exec(source)?.[1];
    if (token === undefined || source.length > MAX_LENGTH)
      throw new Error(`The expression @${source} is not supported.`);
    tokens.push(token);
  }
  return tokens;
}

function parse(source: string): Evaluate {
  const tokens = tokensOf(source);
  const accept = (token: string): boolean => tokens[0] === token && !!tokens.shift();
  const refuse = (): never => {
    throw new Error(`The expression @${source} is not supported.`);
  };

  function term(): Evaluate {
    const token = tokens.shift() ?? refuse();
    if (token.startsWith("'")) return () => token.slice(1, -1).replaceAll("''", "'");
    if (token === "true" || token === "false") return () => token === "true";
    const run = Object.hasOwn(FUNCTIONS, token) && accept("(") ? FUNCTIONS[token]! : refuse();
    const args: Evaluate[] = [];
    while (!accept(")")) args.push(args.length === 0 || accept(",") ? term() : refuse());

    let evaluate: Evaluate = (scope) =>
      run(
        scope,
        args.map((argument) => argument(scope)),
      );
    while (accept("?[")) {
      const [owner, key] = [evaluate, term()];
      if (!accept("]")) refuse();
      evaluate = (scope) => {
        const object = owner(scope);
        if (typeof object !== "object") throw new Error(`InvalidTemplate: a ${typeof object} has no properties.`);
        return (object as Record<string, unknown> | null)?.[key(scope) as string] ?? null;
      };
    }
    return evaluate;
  }
  const evaluate = term();
  return tokens.length > 0 ? refuse() : evaluate;
}

const parsed = new Map<string, Evaluate>();

/** Any JSON value, in which a string that starts with `@` is an expression. */
export function compile(value: unknown): Evaluate {
  if (typeof value === "string" && (value.startsWith("@") || value.includes("@{"))) {
    if (!parsed.has(value)) parsed.set(value, parse(value.slice(1)));
    return parsed.get(value)!;
  }
  if (typeof value !== "object" || value === null || Array.isArray(value)) return () => value;
  const fields = Object.entries(value).map(([name, field]) => [name, compile(field)] as const);
  return (scope) => Object.fromEntries(fields.map(([name, field]) => [name, field(scope)]));
}
