from tracker.api.base import Commands


class ImportingCommands(Commands):
    pass
