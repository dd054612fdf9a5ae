plugin_templates = ['boundary', 'collision', 'indicator']

template_files = ['case.lua', 'project.meson', 'try.lua']
template_plugins = []
foreach role : plugin_templates
  template_files += role + '.c'
  # Built here too, for the linter and the tests.
  template_plugins += shared_module(role, role + '.c', name_prefix: '', dependencies: libm,
    include_directories: public_headers, build_by_default: false)
endforeach

cli_sources += custom_target(output: 'templates.c', input: template_files, capture: true,
  command: [find_program('embed.sh'), '@INPUT@'])
