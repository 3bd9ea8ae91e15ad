"""Hugging Face's ZeroGPU hardware."""

from dataclasses import replace

from watermark.settings import Settings


def prepare_zero_gpu(settings: Settings) -> Settings:
    """Run the models on the Space's processor.

    ZeroGPU lends its GPU to a forked process, one call at a time. Models that load on first use would be
    loaded anew there, and every changed key or threshold would spend the visitor's daily quota.
    """
    import spaces

    @spaces.GPU
    def required_at_start() -> None:
        """ZeroGPU stops a Space that declares no GPU function."""

    # There torch reports a GPU even outside such a function, so "auto" would choose wrongly.
    return replace(settings, device="cpu")
