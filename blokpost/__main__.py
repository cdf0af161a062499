import sys

from blokpost.cli import main

sys.exit(main())
