import * as keyvault from "@pulumi/azure-native/keyvault";
import * as storage from "@pulumi/azure-native/storage";
import * as pulumi from "@pulumi/pulumi";
import type { Context } from "../../components/context";
import { KEYLESS_ACCOUNT } from "../../components/keyless-account";
import { type Stack, STACKS } from "./config";

const KEPT_DAYS = 30;

export interface State {
  account: storage.StorageAccount;
  /** One for each stack, so that UAT's identity cannot touch prod's state. */
  containers: Record<Stack, storage.BlobContainer>;
  vault: keyvault.Vault;
  secretsProvider: pulumi.Output<string>;
}

/** Where Pulumi keeps the stacks' state, and the key with which it would encrypt a secret. */
export function createState(
  { placement, tenantId }: Pick<Context, "placement" | "tenantId">,
  names: Record<"account" | "vault", pulumi.Input<string>>,
): State {
  const precious = { protect: true };
  const { resourceGroupName } = placement;
  const account = new storage.StorageAccount(
    "state",
    { ...placement, ...KEYLESS_ACCOUNT, accountName: names.account, sku: { name: "Standard_LRS" } },
    precious,
  );
  const inAccount = { resourceGroupName, accountName: account.name };
  const undelete = { enabled: true, days: KEPT_DAYS };
  new storage.BlobServiceProperties("state", {
    ...inAccount,
    blobServicesName: "default",
    isVersioningEnabled: true,
    deleteRetentionPolicy: undelete,
    containerDeleteRetentionPolicy: undelete,
  });
  const container = (stack: Stack): [Stack, storage.BlobContainer] => [
    stack,
    new storage.BlobContainer(stack, { ...inAccount, containerName: stack, publicAccess: "None" }, precious),
  ];

  const vault = new keyvault.Vault(
    "state",
    {
      ...placement,
      vaultName: names.vault,
      // With roles in place of access policies, an update to the vault has no policies to overwrite.
      properties: {
        tenantId,
        sku: { family: "A", name: "standard" },
        enableRbacAuthorization: true,
        enablePurgeProtection: true,
      },
    },
    precious,
  );
  const key = new keyvault.Key(
    "state",
    {
      resourceGroupName,
      vaultName: vault.name,
      keyName: "pulumi",
      properties: { kty: "RSA", keySize: 3072, keyOps: ["encrypt", "decrypt"] },
    },
    precious,
  );
  return {
    account,
    containers: Object.fromEntries(STACKS.map(container)) as State["containers"],
    vault,
    secretsProvider: pulumi.interpolate`azurekeyvault://${vault.name}.vault.azure.net/keys/${key.name}`,
  };
}
