"""The unattended pass: inboxes, what changed, alerts, the schedule and the calendar."""
