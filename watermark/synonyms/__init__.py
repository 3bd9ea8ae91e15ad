"""Proposing and scoring substitutes: the only part of marking that needs torch."""
