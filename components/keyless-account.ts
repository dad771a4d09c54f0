import type * as storage from "@pulumi/azure-native/storage";

/** A storage account that only Entra identities can use. */
export const KEYLESS_ACCOUNT = {
  kind: "StorageV2",
  allowSharedKeyAccess: false,
  defaultToOAuthAuthentication: true,
  allowBlobPublicAccess: false,
  allowCrossTenantReplication: false,
  enableHttpsTrafficOnly: true,
  minimumTlsVersion: "TLS1_2",
} satisfies Partial<storage.StorageAccountArgs>;
