"""The errors of a numba that cannot build the kernels. It imports nothing heavy."""

# What numba raises for a module, a name or an option that it lacks. No kernel raises these.
MISSING_NAME = (ImportError, AttributeError, KeyError)


class CompilerError(RuntimeError):
    """numba is switched off, or is not a version that the kernels can be built with."""
