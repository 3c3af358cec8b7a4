import sys

from seedlab.cli import main

sys.exit(main())
