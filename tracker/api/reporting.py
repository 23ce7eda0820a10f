from tracker.api.base import Commands


class ReportingCommands(Commands):
    pass
