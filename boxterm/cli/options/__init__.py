"""The options and arguments that several subcommands share."""
