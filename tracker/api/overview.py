from tracker.api.base import Commands


class OverviewCommands(Commands):
    pass
