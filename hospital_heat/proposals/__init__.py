"""Complete designs for a project, within the limits of its [resources]."""

from .goals import GOALS
from .results import Option, Proposals
from .shortlist import proposals_of, propose

__all__ = ["GOALS", "Option", "Proposals", "proposals_of", "propose"]
