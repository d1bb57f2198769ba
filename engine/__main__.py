import sys

from engine_io.cli import main

sys.exit(main())
