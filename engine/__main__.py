import gc
import sys

from engine_io.cli import main

status = main()
gc.freeze()  # nothing is left to collect at exit
sys.exit(status)
