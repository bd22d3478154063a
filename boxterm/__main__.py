from boxterm.cli import main

main()
