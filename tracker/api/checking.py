from tracker.api.base import Commands


class CheckingCommands(Commands):
    pass
