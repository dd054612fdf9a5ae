template_files = ['case.lua', 'project.meson', 'try.lua']
foreach role : ['boundary', 'collision', 'indicator', 'streaming']
  template_files += role + '.c'
  # A target here too, so that the linter sees it.
  shared_module(role, role + '.c', name_prefix: '', dependencies: libm,
    include_directories: public_headers, build_by_default: false)
endforeach

cli_sources += custom_target(output: 'templates.c', input: template_files, capture: true,
  command: [find_program('embed.sh'), '@INPUT@'])
