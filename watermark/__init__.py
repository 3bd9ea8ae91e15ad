"""Watermark finished English and Chinese text, and detect the mark."""

from watermark.errors import WatermarkError
from watermark.settings import Settings
from watermark.watermarker import Watermarker

__all__ = ["Settings", "WatermarkError", "Watermarker"]
