import { iso } from "../contracts/schedule";
import { type Availability, CELL_MINUTES, type Span } from "../scheduling/availability";
import { type GraphWorkingHours, readWorkingHours } from "../scheduling/working-hours";
import { failedWith, type Graph, type GraphRequest } from "./client";
import { callMailbox, toRecipient } from "./exchange";

export const SCHEDULES_PER_CALL = 20;

const PASSING_ERROR = /Busy|Timeout|Transient|Unavailable|InProgress|ConnectionFailed|TooMany/;

/** An on-premises mailbox is unreadable; a busy server's is worth asking for again. */
export type FreeBusy = Availability | "unreadable" | "try later";
export const wasRead = (calendar: FreeBusy): calendar is Availability => typeof calendar === "object";

interface GraphSchedule {
  scheduleId: string;
  availabilityView?: string | null;
  workingHours?: GraphWorkingHours | null;
  error?: { responseCode?: string } | null;
}

interface GraphEvent {
  id: string;
  transactionId?: string | null;
  onlineMeeting?: { joinUrl?: string | null } | null;
}

export interface Invitation extends Span {
  /** Makes a repeated request return the first one's event. */
  transactionId: string;
  to: string[];
  subject: string;
  html: string;
}

export interface Booking {
  eventId: string;
  joinUrl?: string;
}

const inUtc = (time: number): object => ({ dateTime: iso(time).slice(0, 19), timeZone: "UTC" });
const toBooking = (event: GraphEvent): Booking => ({
  eventId: event.id,
  joinUrl: event.onlineMeeting?.joinUrl ?? undefined,
});

/** Free/busy data, and the events in a sender's calendar. */
export class Calendar {
  constructor(
    private readonly graph: Graph,
    /** Assumed for anyone whose mailbox names no time zone that can be read. */
    private readonly defaultZone: string,
  ) {}

  /** In the order of `addresses`. */
  async availability(sender: string, addresses: string[], span: Span): Promise<FreeBusy[]> {
    const { value } = await this.call<{ value: GraphSchedule[] }>(sender, {
      method: "POST",
      path: "/calendar/getSchedule",
      body: {
        schedules: addresses,
        startTime: inUtc(span.start),
        endTime: inUtc(span.end),
        availabilityViewInterval: CELL_MINUTES,
      },
    });
    return addresses.map((address) => {
      const schedule = value.find(({ scheduleId }) => scheduleId.toLowerCase() === address.toLowerCase());
      if (PASSING_ERROR.test(schedule?.error?.responseCode ?? "")) return "try later";
      if (!schedule?.availabilityView || schedule.error) return "unreadable";
      const hours = readWorkingHours(schedule.workingHours, this.defaultZone, span.start);
      return { from: span.start, view: schedule.availabilityView, hours };
    });
  }

  async book(sender: string, invitation: Invitation): Promise<Booking | { refused: string }> {
    const body = {
      transactionId: invitation.transactionId,
      subject: invitation.subject,
      body: { contentType: "HTML", content: invitation.html },
      start: inUtc(invitation.start),
      end: inUtc(invitation.end),
      attendees: invitation.to.map((address) => ({ ...toRecipient(address), type: "required" })),
      isOnlineMeeting: true,
      onlineMeetingProvider: "teamsForBusiness",
      // Proposals would go to the sender mailbox, which nobody reads. The pages offer another time instead.
      allowNewTimeProposals: false,
    };
    try {
      return toBooking(await this.call<GraphEvent>(sender, { method: "POST", path: "/events", body }));
    } catch (error) {
      if (!failedWith(error, 400)) throw error;
      if (error.code !== "ErrorDuplicateTransactionId") return { refused: error.code };
      // The event exists, but from a request with another body: a deployment reworded it between the two tries.
      const booking = await this.find(sender, invitation.transactionId, invitation);
      if (!booking) throw new Error("The event is not in the calendar yet.", { cause: error });
      return booking;
    }
  }

  async find(sender: string, transactionId: string, span: Span): Promise<Booking | undefined> {
    const during = `startDateTime=${iso(span.start)}&endDateTime=${iso(span.end)}`;
    let path: string | undefined = `/calendarView?${during}&$select=id,transactionId,onlineMeeting&$top=500`;
    while (path) {
      const page: { value: GraphEvent[]; "@odata.nextLink"?: string } = await this.call(sender, {
        method: "GET",
        path,
      });
      const event = page.value.find((found) => found.transactionId === transactionId);
      if (event) return toBooking(event);
      path = page["@odata.nextLink"];
    }
    return undefined;
  }

  async move(sender: string, eventId: string, span: Span): Promise<void> {
    const body = { start: inUtc(span.start), end: inUtc(span.end) };
    await this.call(sender, { method: "PATCH", path: `/events/${encodeURIComponent(eventId)}`, body });
  }

  async offersTeams(sender: string): Promise<boolean> {
    const request = { method: "GET", path: "/calendar?$select=allowedOnlineMeetingProviders" } as const;
    const calendar = await this.call<{ allowedOnlineMeetingProviders?: string[] }>(sender, request);
    return calendar.allowedOnlineMeetingProviders?.includes("teamsForBusiness") ?? false;
  }

  private call<T>(sender: string, request: GraphRequest): Promise<T> {
    return callMailbox<T>(this.graph, sender, "Calendars.ReadWrite", request);
  }
}
