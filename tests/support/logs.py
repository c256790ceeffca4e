from seiskrig.core.feedback import Feedback


class Recorder:
    def __init__(self):
        self.infos, self.warnings = [], []
        self.feedback = Feedback(self.infos.append, self.warnings.append)

    @property
    def text(self):
        return "\n".join(self.infos + self.warnings)
