import { APP_ROLES, AZURE_ROLES, DIRECTORY_PERMISSIONS } from "../../components/role-ids";

/** To look up Microsoft Graph's service principal and the organisers. */
export const PREVIEW_PERMISSIONS = {
  "Application.Read.All": "9a5d68dd-52b0-4cc2-bd40-abcf44ac3a30",
  "User.Read.All": DIRECTORY_PERMISSIONS["User.Read.All"],
};

/** Also to manage the sign-in app, to consent to sign-in, and to give the app its permissions and the organisers their role. */
export const DEPLOY_PERMISSIONS = {
  ...PREVIEW_PERMISSIONS,
  "Application.ReadWrite.OwnedBy": "18a4783c-866b-4cc7-a460-3d5e5662c884",
  "DelegatedPermissionGrant.ReadWrite.All": "8e8e4742-1d95-4f68-9d56-6ee75648c72a",
  "AppRoleAssignment.ReadWrite.All": "06b708a9-e830-4db3-a914-8e69da51d44f",
};

const limited = (action: string, source: string): string =>
  `((!(ActionMatches{'Microsoft.Authorization/roleAssignments/${action}'})) OR ` +
  `(@${source}[Microsoft.Authorization/roleAssignments:RoleDefinitionId] ForAnyOfAnyValues:GuidEquals ` +
  `{${APP_ROLES.map((role) => AZURE_ROLES[role]).join(", ")}}))`;

/** Lets a deploy identity give and take only the roles that the app uses. */
export const ONLY_APP_ROLES = `${limited("write", "Request")} AND ${limited("delete", "Resource")}`;
