import { MAILBOX_PERMISSIONS } from "./role-ids";

/** Quoted for PowerShell, and likewise for a recipient filter. */
const quoted = (text: string): string => `'${text.replaceAll("'", "''")}'`;

/** The commands with which an Exchange admin lets one identity use the sender mailboxes, and no others. */
export function exchangeCommandsFor(name: string, clientId: string, principalId: string, senders: string[]): string {
  const scope = quoted(`${name}-senders`);
  const filter = senders.map((sender) => `PrimarySmtpAddress -eq ${quoted(sender)}`).join(" -or ");
  return [
    "if ((Get-OrganizationConfig).IsDehydrated) { Enable-OrganizationCustomization }",
    `New-ServicePrincipal -AppId ${clientId} -ObjectId ${principalId} -DisplayName ${quoted(name)}`,
    `New-ManagementScope -Name ${scope} -RecipientRestrictionFilter ${quoted(filter)}`,
    // For when the senders have changed and the scope exists.
    `Set-ManagementScope -Identity ${scope} -RecipientRestrictionFilter ${quoted(filter)}`,
    ...Object.keys(MAILBOX_PERMISSIONS).map(
      (permission) =>
        `New-ManagementRoleAssignment -App ${clientId} -Role 'Application ${permission}' -CustomResourceScope ${scope}`,
    ),
  ].join("\n");
}
