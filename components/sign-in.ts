import * as azuread from "@pulumi/azuread";
import * as pulumi from "@pulumi/pulumi";
import { ORGANISER_ROLE, OUTLOOK_ACTIONS_APP_ID } from "../functions/contracts/routes";
import type { Context } from "./context";
import type { Identities } from "./identities";
import { AZURE_CLI_APP_ID, ORGANISER_ROLE_ID } from "./role-ids";

// An app chooses the ids of its own scopes.
const SCOPE_ID = "b0c4e9a7-52d8-4f36-8e1a-7d93c6f20b54";

export interface SignInArgs extends Context {
  identities: Identities;
}

/** The Entra app that people sign in to and that tokens are issued for. It has no secret. */
export class SignIn extends pulumi.ComponentResource {
  readonly application: azuread.ApplicationRegistration;
  readonly servicePrincipal: azuread.ServicePrincipal;
  /** What a caller asks for a token for. */
  readonly audience: pulumi.Output<string>;
  readonly audiences: pulumi.Input<string>[];
  /** The clients, other than the workflows and the pipeline, that may bring a token. */
  readonly clients: string[];
  private readonly prefix: string;

  constructor(name: string, args: SignInArgs, options: pulumi.ComponentResourceOptions) {
    super("pairup:index:SignIn", name, {}, options);
    this.prefix = name;
    const { domain, deployIdentity } = args.config;
    this.application = new azuread.ApplicationRegistration(
      name,
      {
        displayName: args.names.signIn,
        description: `Sign-in for PairUp ${domain.name}`,
        signInAudience: "AzureADMyOrg",
        requestedAccessTokenVersion: 2,
        implicitIdTokenIssuanceEnabled: true,
      },
      { parent: this },
    );
    const { clientId } = this.application;
    const owners = deployIdentity && [deployIdentity.objectId];
    this.servicePrincipal = new azuread.ServicePrincipal(name, { clientId, owners }, { parent: this });

    this.audience = this.addIdentifier("api", pulumi.interpolate`api://${clientId}`);
    this.audiences = [clientId, this.audience];
    this.clients = [AZURE_CLI_APP_ID];
    if (domain.originator) {
      const uri = domain.originatorAppIdUri ?? pulumi.interpolate`api://auth-am-${domain.originator}/${clientId}`;
      this.audiences.push(this.addIdentifier("card", uri));
      this.clients.push(OUTLOOK_ACTIONS_APP_ID);
    }
    this.preAuthoriseClients();
    this.trustAppIdentity(args);
    this.assignOrganisers(domain.organisers);
    this.registerOutputs({});
  }

  /** Separate from the constructor, because the site needs this app's id and this needs the site's address. */
  allowRedirectTo(baseUrl: pulumi.Input<string>): void {
    const redirectUris = [pulumi.interpolate`${baseUrl}/.auth/login/aad/callback`];
    new azuread.ApplicationRedirectUris(
      this.prefix,
      { applicationId: this.application.id, type: "Web", redirectUris },
      { parent: this },
    );
  }

  private addIdentifier(use: string, identifierUri: pulumi.Input<string>): pulumi.Output<string> {
    const args = { applicationId: this.application.id, identifierUri };
    return new azuread.ApplicationIdentifierUri(`${this.prefix}-${use}`, args, { parent: this }).identifierUri;
  }

  private preAuthoriseClients(): void {
    const applicationId = this.application.id;
    const scope = new azuread.ApplicationPermissionScope(
      this.prefix,
      {
        applicationId,
        scopeId: SCOPE_ID,
        value: "access_as_user",
        type: "Admin",
        adminConsentDisplayName: "Use PairUp",
        adminConsentDescription: "Use PairUp as the signed-in person.",
      },
      { parent: this },
    );
    for (const authorizedClientId of this.clients)
      new azuread.ApplicationPreAuthorized(
        `${this.prefix}-${authorizedClientId}`,
        { applicationId, authorizedClientId, permissionIds: [scope.scopeId] },
        { parent: this },
      );
  }

  private trustAppIdentity({ identities, tenantId }: SignInArgs): void {
    new azuread.ApplicationFederatedIdentityCredential(
      this.prefix,
      {
        applicationId: this.application.id,
        displayName: "app-identity",
        issuer: pulumi.interpolate`https://login.microsoftonline.com/${tenantId}/v2.0`,
        subject: identities.app.principalId,
        audiences: ["api://AzureADTokenExchange"],
      },
      { parent: this },
    );
    // Consent for everyone to sign in, so that no colleague is asked, or told to ask an admin.
    new azuread.ServicePrincipalDelegatedPermissionGrant(
      this.prefix,
      {
        servicePrincipalObjectId: this.servicePrincipal.objectId,
        resourceServicePrincipalObjectId: identities.graphObjectId,
        claimValues: ["openid", "profile", "email"],
      },
      { parent: this },
    );
  }

  private assignOrganisers(organisers: string[]): void {
    const role = new azuread.ApplicationAppRole(
      this.prefix,
      {
        applicationId: this.application.id,
        roleId: ORGANISER_ROLE_ID,
        value: ORGANISER_ROLE,
        displayName: ORGANISER_ROLE,
        description: "Runs the programme from the dashboard.",
        allowedMemberTypes: ["User"],
      },
      { parent: this },
    );
    for (const organiser of organisers) {
      const principalObjectId = organiser.includes("@")
        ? azuread.getUserOutput({ userPrincipalName: organiser }, { parent: this }).objectId
        : organiser;
      new azuread.AppRoleAssignment(
        `${this.prefix}-organiser-${organiser}`,
        { appRoleId: role.roleId, principalObjectId, resourceObjectId: this.servicePrincipal.objectId },
        { parent: this },
      );
    }
  }
}
