import fc from "fast-check";
import { domainNames, NameError, resourceName, suffixOfSubscription } from "../../components/naming";

const parts = { domainCode: "e", environmentCode: "u", suffix: "01" };

test("names follow the pattern, with the suffix only where Azure needs a unique name", () => {
  expect(domainNames(parts)).toMatchObject({
    workspace: "pu-e-u-log-analytics",
    storage: "pueustg01",
    functionApp: "pu-e-u-func-01",
    "s010-request-single-user-to-enroll": "pu-e-u-s010-request-single-user-to-enroll",
  });
  expect(suffixOfSubscription("11111111-2222-3333-4444-555555ABCDEF")).toBe("abcdef");
});

test.each([
  ["storage", 24, "pueu01"],
  ["functionApp", 60, "pu-e-u--01"],
  ["workflow", 43, "pu-e-u-"],
  ["keyVault", 24, "pu-e-u--01"],
  ["workspace", 63, "pu-e-u-"],
] as const)("a %s name may have %i characters, and no more", (kind, most, rest) => {
  expect(resourceName(kind, "x".repeat(most - rest.length), parts)).toHaveLength(most);
  expect(() => resourceName(kind, "x".repeat(most - rest.length + 1), parts)).toThrow(`Azure allows`);
});

test("any parts give either a refusal or a storage name that Azure accepts", () => {
  const part = fc.string({ unit: fc.constantFrom(..."abcdefgh0123A-_"), maxLength: 9 });
  fc.assert(
    fc.property(fc.record({ domainCode: part, environmentCode: part, suffix: part }), (given) => {
      try {
        return /^[a-z0-9]{3,24}$/.test(resourceName("storage", "stg", given));
      } catch (error) {
        return error instanceof NameError;
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});
