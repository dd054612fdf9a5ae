cli_sources = files(
  'annotations.c',
  'arguments.c',
  'main.c',
  'plugins_command.c',
  'run_command.c',
)
