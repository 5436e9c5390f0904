from mec.catalog.cli import main

main()
