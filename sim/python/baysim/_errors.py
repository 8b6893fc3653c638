class Error(RuntimeError):
    """The work broke. The shell would exit 1."""

    __module__ = "baysim"


class InputError(Error, ValueError):
    """A fault in what baysim was given, in the shell's words. The shell would exit 2."""

    __module__ = "baysim"
