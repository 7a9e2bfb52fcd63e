import sys

from simplexgui.cli import main

sys.exit(main())
