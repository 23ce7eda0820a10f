from tracker.api.base import Commands


class NightlyCommands(Commands):
    pass
