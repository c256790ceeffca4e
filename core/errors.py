"""The project's exceptions."""


class SeisKrigError(Exception):
    """Bad input. The message names the file, well or parameter, and the remedy."""


class Cancelled(SeisKrigError):
    """The user stopped the run."""

    def __init__(self, message: str = "The run was cancelled. No output was written.") -> None:
        super().__init__(message)
