export { ConfigError } from "./config/errors";
export type { DomainArgs, PairUpArgs } from "./config/schema";
export { PairUp, type PairUpOutputs } from "./pairup";
