cli_sources = files(
  'annotations.c',
  'arguments.c',
  'main.c',
  'new_command.c',
  'plugins_command.c',
  'run_command.c',
  'study/convergence.c',
  'study/perform.c',
  'study/report.c',
  'study/sheet.c',
  'study/study.c',
)

subdir('templates')
subdir('verify')
