from frpxl.cli import main

main()
