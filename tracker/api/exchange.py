from tracker.api.base import Commands


class ExchangeCommands(Commands):
    pass
