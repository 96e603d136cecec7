#!/usr/bin/env python
"""The `setka` command, for a checkout."""

import sys

from setka.cli import main

if __name__ == "__main__":
    sys.exit(main())
