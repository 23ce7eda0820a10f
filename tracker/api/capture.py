from tracker.api.base import Commands


class CaptureCommands(Commands):
    pass
