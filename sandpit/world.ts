import type { Clock } from "./clock";
import type { Tenant } from "./org/tenant";
import type { Estate } from "./program/estate";

/** What all the stand-ins share. A redeployment replaces the estate. */
export interface World {
  clock: Clock;
  tenant: Tenant;
  estate: Estate;
}
