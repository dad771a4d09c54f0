import { PAGES } from "../contracts/routes";
import type { Settings } from "../contracts/settings";
import type { Values, Words } from "../messages/words";

// Card text is Markdown, so no person's own text goes into a card's lines. Action.Http exists only below version 1.4.
const card = (originator: string | undefined, lines: string[], actions: object[]): object => ({
  $schema: "http://adaptivecards.io/schemas/adaptive-card.json",
  type: "AdaptiveCard",
  version: "1.0",
  originator,
  body: lines.map((text, index) => ({ type: "TextBlock", text, wrap: true, weight: index ? "default" : "bolder" })),
  actions,
});

export const invitationCard = (words: Words, originator: string, url: string, values: Values): object =>
  card(
    originator,
    [words.text("card.heading"), words.text("join.closes", values)],
    [
      {
        type: "Action.Http",
        title: words.text("invitation.button", values),
        method: "POST",
        url,
        headers: [{ name: "Content-Type", value: "application/json" }],
        body: "{}",
      },
    ],
  );

/** Takes the invitation card's place once its button has been pressed. */
export const answerCard = (words: Words, originator: string | undefined, baseUrl: string, answer: string): object =>
  card(
    originator,
    [answer],
    [{ type: "Action.OpenUrl", title: words.text("card.open"), url: baseUrl + PAGES.home.path }],
  );

/**
 * Outlook wants cards signed if they come from several mailboxes. Signing takes a private key, and PairUp keeps none,
 * so only the first sender's mail has a card.
 */
export const originatorFor = ({ originator, senders }: Settings["mail"], sender: string): string | undefined =>
  sender === senders[0] ? originator : undefined;
