from tracker.api.base import Commands


class MonitoringCommands(Commands):
    pass
