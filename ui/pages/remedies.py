"""The old name of the page "Proposals"."""

from .proposals import ProposalsPage

RemediesPage = ProposalsPage
