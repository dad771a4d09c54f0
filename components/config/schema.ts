import { closest } from "fastest-levenshtein";
import { z } from "zod";
import { parseResourceId } from "./resource-id";
import { ianaZone } from "./time-zone";

const ADDRESS = "must be an address like name@example.com";
const address = z.email(ADDRESS).max(254, ADDRESS).toLowerCase();
const guid = z.guid("must be a GUID, like 00000000-0000-0000-0000-000000000000").toLowerCase();
const addressOrId = z.union([address, guid], `${ADDRESS}, or an Entra object id`);
const matching = (pattern: RegExp, fix: string): z.ZodString => z.string(fix).regex(pattern, fix);
const time = matching(/^([01]\d|2[0-3]):[0-5]\d$/, 'must be a time in quotes, like "08:00"');
const whole = (min: number, max: number): z.ZodInt => {
  const fix = `must be a whole number from ${min} to ${max}`;
  return z.int(fix).min(min, fix).max(max, fix);
};
const distinct = <T extends z.ZodType>(item: T): z.ZodArray<T> =>
  z
    .array(item, "must be a list")
    .refine((items) => new Set(items).size === items.length, "lists an entry twice; remove one");

const timeZone = z.string("must be a time zone, like Europe/London").transform((name, context) => {
  const zone = ianaZone(name);
  if (zone) return zone;
  const zones = Intl.supportedValuesOf("timeZone");
  const city = `/${name.replaceAll(" ", "_")}`.toLowerCase();
  const guess = zones.find((known) => known.toLowerCase().endsWith(city)) ?? closest(name, zones);
  context.issues.push({
    code: "custom",
    input: name,
    message: `is an unknown time zone; use an IANA name, like ${guess}`,
  });
  return z.NEVER;
});

const resourceId = (what: string, type?: string): z.ZodString => {
  const shape = `/subscriptions/<id>/resourceGroups/<name>${type ? `/providers/${type}/<name>` : ""}`;
  return z.string().check((context) => {
    const id = parseResourceId(context.value);
    if (id && id.type?.toLowerCase() === type?.toLowerCase()) return;
    const found = id ? `is the id of a ${id.type ?? "resource group"}` : "is not a resource id";
    context.issues.push({
      code: "custom",
      input: context.value,
      message: `${found}; give that of a ${what}: ${shape}`,
    });
  });
};

const schedule = z.strictObject({
  /** The day on which the first round opens. It also fixes the weekday of every later one. */
  firstRound: z
    .string('must be a date in quotes, like "2027-01-04"')
    // YAML turns an unquoted date into a timestamp.
    .transform((text) => text.replace(/T00:00:00(\.0+)?Z$/, ""))
    .pipe(z.iso.date('must be a real date, like "2027-01-04"')),
  /** An IANA or Windows name. */
  timeZone,
  /** @default 4 */
  everyWeeks: whole(2, 26).default(4),
  /** @default "08:00" */
  openAt: time.default("08:00"),
  /** @default 3 */
  joiningDays: whole(1, 21).default(3),
  /** On the day that joining closes. @default "10:00" */
  matchAt: time.default("10:00"),
  /** Days after opening. @default 21, or the cadence if that is shorter */
  feedbackDay: whole(1, 182).optional(),
  /** @default "08:00" */
  feedbackAt: time.default("08:00"),
  /** @default 30 */
  meetingMinutes: whole(10, 120).default(30),
});

export const domain = z.strictObject({
  /** Names the domain's resources in Pulumi's state. Changing it replaces them, data included. */
  name: matching(/^[A-Za-z][A-Za-z0-9-]{0,23}$/, "must be up to 24 letters, digits and dashes, like EMEA"),
  /** Part of every Azure name. Changing it replaces the resources, data included. @default the name's first letter */
  code: matching(/^[a-z0-9]+$/, "must be lower-case letters and digits, like em").optional(),
  /** An Azure region with Flex Consumption. Changing it replaces the resources, data included. */
  location: matching(/^[a-z][a-z0-9]+$/, "must be an Azure region's short name, like westeurope"),
  /** Everyone under this person takes part. */
  leader: addressOrId,
  /** The mailboxes that send the mail and own the meetings. One serves 9,800 people. */
  senders: distinct(address).min(1, "must list at least one mailbox").max(20, "may list at most 20 mailboxes"),
  /** Principal names, or the object ids of users or groups. */
  organisers: distinct(addressOrId).default([]),
  schedule,
  matching: z
    .strictObject({
      /** @default "strict" */
      rules: z.enum(["strict", "relaxed"], "must be strict or relaxed").default("strict"),
      /** @default 6 */
      historyRounds: whole(0, 100).default(6),
      /** @default true */
      trios: z.boolean("must be true or false").default(true),
      /** @default 0 */
      seed: whole(0, 2 ** 32 - 1).default(0),
    })
    .prefault({}),
  /** Rounds older than this are deleted. @default 24 */
  retentionMonths: whole(3, 120).default(24),
  /** The provider id from Outlook's Actionable Email dashboard. Turns on the one-click card. */
  originator: guid.optional(),
  /** The provider's AppIdUri. @default api://auth-am-{originator}/{the sign-in app's client id} */
  originatorAppIdUri: matching(/^api:\/\/auth-am-\S+$/, "must start with api://auth-am-").optional(),
  /** An existing resource group to deploy into. Setting it later replaces the resources, data included. */
  resourceGroupId: resourceId("resource group").optional(),
  /** An existing Log Analytics workspace to log to. */
  workspaceId: resourceId("Log Analytics workspace", "Microsoft.OperationalInsights/workspaces").optional(),
  /** An existing Key Vault that gets the Application Insights connection string. */
  keyVaultId: resourceId("Key Vault", "Microsoft.KeyVault/vaults").optional(),
});

const shared = z.strictObject({
  /** Only `prod` writes to colleagues. @default the stack's name */
  environment: matching(/^[a-z][a-z0-9-]{0,23}$/, "must be lower-case letters, digits and dashes, like uat"),
  /** Part of every Azure name. Changing it replaces the resources. @default the environment's first letter */
  environmentCode: matching(/^[a-z0-9]+$/, "must be lower-case letters and digits, like u").optional(),
  /** Ends the names that are unique across Azure. Changing it replaces the data. @default from the subscription id */
  nameSuffix: matching(/^[a-z0-9]+$/, 'must be lower-case letters and digits, in quotes, like "01"').optional(),
  mail: z
    .strictObject({
      /** Outside prod, gets all mail and invitations that are not for a pilot user. */
      redirectTo: address.optional(),
      /** Outside prod, these people get their own mail. */
      pilotUsers: distinct(address).default([]),
      /** `exchange` leaves the grant to an Exchange admin; `tenant` grants every mailbox. @default "exchange" */
      permissions: z.enum(["exchange", "tenant"], "must be exchange or tenant").default("exchange"),
    })
    .prefault({}),
  /** Who is alerted. With none, no alerts are created. */
  alertEmails: distinct(address).default([]),
  /** The pipeline's identity, which may call `pairup doctor`. */
  deployIdentity: z.strictObject({ clientId: guid, objectId: guid }).optional(),
  /** Added to every Azure resource. */
  tags: z
    .record(
      matching(/^[^<>%&\\?/]{1,128}$/, "must be up to 128 characters, without < > % & \\ ? /"),
      z.union([z.string().max(256), z.number(), z.boolean()], "must be text of up to 256 characters").transform(String),
    )
    .default({}),
});

export const pairUpArgs = shared.extend({ domain });
export const stackConfig = shared.extend({
  domains: z.array(domain, "must be a list of domains").min(1, "must list at least one domain"),
});

export type DomainArgs = z.input<typeof domain>;
export type PairUpArgs = z.input<typeof pairUpArgs>;
export type DomainConfig = z.output<typeof domain>;
export type PairUpConfig = z.output<typeof pairUpArgs>;
export type StackConfig = z.output<typeof stackConfig>;
export type SharedConfig = z.output<typeof shared>;
