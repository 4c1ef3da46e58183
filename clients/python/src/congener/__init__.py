"""Submits batches to a Congener server and reads their results, over REST and with the standard library alone."""

from .client import Client
from .errors import CongenerError, Fault, Refused
from .results import Analysis, Check, FeedEntry, Result

__all__ = ["Analysis", "Check", "Client", "CongenerError", "Fault", "FeedEntry", "Refused", "Result"]
