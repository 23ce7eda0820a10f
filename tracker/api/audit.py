from tracker.api.base import Commands


class AuditCommands(Commands):
    pass
