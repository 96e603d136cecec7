"""`python -m setka` is the `setka` command."""

import sys

from setka.cli import main

sys.exit(main())
