"""Start the web app. Hugging Face Spaces runs this file."""

import os
import sys

from watermark import WatermarkError
from watermark.ui.server import serve

if __name__ == "__main__":
    try:
        serve(key=os.environ.get("WATERMARK_KEY") or None)
    except WatermarkError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
